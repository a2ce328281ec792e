// Package cache keeps built files between runs, in a folder private to the user.
//
// An entry is two files: the content, named by its own digest, and a small index, named by the
// entry's key, that gives that digest. Each appears by an atomic rename and is verified when it
// is read. So processes need not take turns, and a killed build or a damaged file costs a
// rebuild and nothing more.
package cache

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"time"
)

// An Entry is a cached file.
type Entry struct {
	Path string
	Note []byte // whatever was given to Put
}

// Get returns the entry for a key, if there is one and it is whole.
func (c *Cache) Get(key Key) (Entry, bool) {
	var index bytes.Buffer
	if !readOwn(c.indexPath(key), &index) || index.Len() < 2*len(Key{}) {
		return Entry{}, false
	}
	if check := Key(index.Next(len(Key{}))); Digest(index.Bytes()) != check {
		return Entry{}, false
	}
	digest, content := Key(index.Next(len(Key{}))), sha256.New()
	path := c.contentPath(digest)
	if !readOwn(path, content) || Key(content.Sum(nil)) != digest {
		return Entry{}, false
	}
	return Entry{path, index.Bytes()}, true
}

// Put moves a file from a Scratch folder into the cache, with a note. The index holds the file's
// digest and the note, after a digest of those two.
func (c *Cache) Put(key Key, file string, note []byte) (Entry, error) {
	content, err := os.ReadFile(file)
	if err != nil {
		return Entry{}, err
	}
	digest := Digest(content)
	rest := append(digest[:], note...)
	check := Digest(rest)
	index := file + ".index"
	if err := os.WriteFile(index, append(check[:], rest...), 0o600); err != nil {
		return Entry{}, err
	}
	c.makeRoom(int64(len(content) + len(note)))
	path := c.contentPath(digest)
	if err := os.Chmod(file, 0o700); err != nil {
		return Entry{}, err
	}
	if err := os.Rename(file, path); err != nil {
		return Entry{}, err
	}
	return Entry{path, note}, os.Rename(index, c.indexPath(key))
}

// PutNote adds an entry that is only a note.
func (c *Cache) PutNote(key Key, note []byte) error {
	scratch, err := c.Scratch()
	if err != nil {
		return err
	}
	defer scratch.Remove()
	if err := os.WriteFile(scratch.Path("empty"), nil, 0o600); err != nil {
		return err
	}
	_, err = c.Put(key, scratch.Path("empty"), note)
	return err
}

// Obtain returns the entry for a key, and first has build write it to a file if it is missing.
// Other processes that want the same entry meanwhile wait for it, instead of repeating the work.
// The file's folder is empty, and build may use it.
func (c *Cache) Obtain(ctx context.Context, key Key, build func(file string) error) (Entry, error) {
	if entry, ok := c.Get(key); ok {
		return entry, nil
	}
	unlock, err := c.lock(ctx, key)
	if err != nil {
		return Entry{}, err
	}
	defer unlock()
	if entry, ok := c.Get(key); ok {
		return entry, nil
	}
	scratch, err := c.Scratch()
	if err != nil {
		return Entry{}, err
	}
	defer scratch.Remove()
	file := scratch.Path("result")
	if err := build(file); err != nil {
		return Entry{}, err
	}
	return c.Put(key, file, nil)
}

// Show returns the path of a read-only file with a given name and content, for people to open.
func (c *Cache) Show(name string, content []byte) (string, error) {
	path := filepath.Join(c.entries(), fmt.Sprintf("%.16s", Digest(content)), name)
	if present := new(bytes.Buffer); readOwn(path, present) && bytes.Equal(present.Bytes(), content) {
		return path, nil
	}
	scratch, err := c.Scratch()
	if err != nil {
		return "", err
	}
	defer scratch.Remove()
	err = errors.Join(os.WriteFile(scratch.Path(name), content, 0o400), os.MkdirAll(filepath.Dir(path), 0o700))
	if err != nil {
		return "", err
	}
	return path, os.Rename(scratch.Path(name), path)
}

// IsShown reports whether a path has the form of those that Show returns.
func IsShown(path string) bool {
	dir := filepath.Dir(path)
	_, err := hex.DecodeString(filepath.Base(dir))
	return err == nil && len(filepath.Base(dir)) == 16 && filepath.Base(filepath.Dir(dir)) == "entries"
}

// lock only saves work, so a file system that has no locks is not an error. The kernel releases
// the lock of a process that is killed.
func (c *Cache) lock(ctx context.Context, key Key) (unlock func(), err error) {
	file, err := os.OpenFile(filepath.Join(c.entries(), key.String()+".lock"), os.O_CREATE|os.O_RDWR, 0o600)
	if err != nil {
		return nil, err
	}
	unlock = func() { _ = file.Close() }
	for errors.Is(syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB), syscall.EWOULDBLOCK) {
		select {
		case <-ctx.Done():
			unlock()
			return nil, ctx.Err()
		case <-time.After(10 * time.Millisecond):
		}
	}
	return unlock, nil
}

func (c *Cache) indexPath(key Key) string {
	return filepath.Join(c.entries(), key.String()+".index")
}

func (c *Cache) contentPath(digest Key) string {
	return filepath.Join(c.entries(), digest.String())
}

// readOwn copies out a file, if only this user can have written it, and marks it as recently used.
func readOwn(path string, to io.Writer) bool {
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NOFOLLOW|syscall.O_NONBLOCK, 0)
	if err != nil {
		return false
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() || !ownedByUser(info) || info.Mode()&0o022 != 0 {
		return false
	}
	if now := time.Now(); now.Sub(info.ModTime()) > time.Minute {
		_ = os.Chtimes(path, now, now) // at worst the entry is evicted early
	}
	_, err = io.Copy(to, io.LimitReader(file, info.Size())) // the limit keeps the buffer small
	return err == nil
}
