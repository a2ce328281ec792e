package cache

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
)

// A Key names an entry. It is a digest of everything that the entry was made from.
type Key [sha256.Size]byte

// NewKey returns the key for a list of inputs. Where one ends and the next begins counts too.
func NewKey(inputs ...string) Key {
	hash := sha256.New()
	for _, input := range inputs {
		fmt.Fprint(hash, len(input), ":", input)
	}
	return Key(hash.Sum(nil))
}

// Digest returns the digest of a file's content.
func Digest(content []byte) Key { return sha256.Sum256(content) }

func (k Key) String() string { return hex.EncodeToString(k[:]) }
