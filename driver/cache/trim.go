package cache

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

const (
	defaultLimit = 512 << 20
	tallyUnit    = 8 << 10 // the bytes of entries for which the tally grows by one byte
)

// makeRoom keeps the cache under its limit as an entry of some size is added. Listing the folder
// on every build would be slow, so a tally counts what was added since the last trim, which left
// a quarter of the room free. Appending to a file is a count that needs no lock.
func (c *Cache) makeRoom(size int64) {
	tally, err := os.OpenFile(filepath.Join(c.Dir, "tally"), os.O_CREATE|os.O_WRONLY|os.O_APPEND, 0o600)
	if err != nil {
		return
	}
	defer tally.Close()
	_, err = tally.Write(make([]byte, 1+size/tallyUnit))
	added, _ := tally.Seek(0, io.SeekEnd)
	if err != nil || added*tallyUnit > c.limit/4 {
		_ = tally.Truncate(0)
		c.trim(c.limit*3/4 - size)
	}
}

// trim keeps the most recently used files that fit in some room. Half an entry is just a miss.
func (c *Cache) trim(room int64) {
	names, _ := os.ReadDir(c.entries())
	var files []fs.FileInfo
	for _, name := range names {
		if info, err := name.Info(); err == nil {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, file := range files {
		const block = 4 << 10 // the least room that a file takes
		if room -= max(file.Size(), block); room < 0 {
			_ = os.RemoveAll(filepath.Join(c.entries(), file.Name()))
		}
	}
}
