package cache

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
)

// A Key names an entry. It is a digest of everything that the entry was made from.
type Key [sha256.Size]byte

// NewKey returns the key for a list of inputs. Where one ends and the next begins counts too.
func NewKey(inputs ...string) Key {
	var all []byte
	for _, input := range inputs {
		all = append(binary.AppendUvarint(all, uint64(len(input))), input...)
	}
	return Digest(all)
}

// Digest returns the digest of a file's content.
func Digest(content []byte) Key { return sha256.Sum256(content) }

func (k Key) String() string { return hex.EncodeToString(k[:]) }
