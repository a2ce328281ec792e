package cache

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newCache(t *testing.T) *Cache {
	t.Helper()
	c, err := openAt(t.TempDir(), os.Stat)
	must(t, err)
	return c
}

func put(t *testing.T, c *Cache, key Key, content []byte) Entry {
	t.Helper()
	scratch, err := c.Scratch()
	must(t, err)
	defer scratch.Remove()
	must(t, os.WriteFile(scratch.Path("file"), content, 0o600))
	entry, err := c.Put(key, scratch.Path("file"), []byte("note"))
	must(t, err)
	return entry
}

func TestKeysSeparateTheirInputs(t *testing.T) {
	if NewKey("ab", "c") == NewKey("a", "bc") {
		t.Error("two lists have one key")
	}
}

func TestDamagedEntryIsAMissAndIsReplaced(t *testing.T) {
	c, key := newCache(t), NewKey("k")
	entry := put(t, c, key, []byte("content"))
	damages := map[string]func(path string) error{
		"emptied":       func(path string) error { return os.Truncate(path, 0) },
		"cut short":     func(path string) error { return os.Truncate(path, 66) },
		"removed":       os.Remove,
		"open to write": func(path string) error { return os.Chmod(path, 0o777) },
	}
	if os.Geteuid() == 0 {
		damages["another user's"] = func(path string) error { return os.Chown(path, 12345, 12345) }
	}
	for name, damage := range damages {
		for _, path := range []string{entry.Path, c.indexPath(key)} {
			put(t, c, key, []byte("content"))
			if got, ok := c.Get(key); !ok || got.Path != entry.Path || string(got.Note) != "note" {
				t.Fatalf("got %v, %v for a new entry", got, ok)
			}
			must(t, damage(path))
			if _, ok := c.Get(key); ok {
				t.Errorf("%s: %s was accepted", name, path)
			}
		}
	}
}

func TestObtainBuildsOnce(t *testing.T) {
	c := newCache(t)
	var builds atomic.Int32
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			_, err := c.Obtain(t.Context(), NewKey("k"), func(file string) error {
				builds.Add(1)
				return os.WriteFile(file, []byte("content"), 0o600)
			})
			if err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	if builds.Load() != 1 {
		t.Errorf("built %d times", builds.Load())
	}
}

func TestSizeIsBoundedAndTheOldestGoFirst(t *testing.T) {
	c := newCache(t)
	c.limit = 1 << 20
	const count = 60
	for i := range count {
		key := NewKey(fmt.Sprint(i))
		entry := put(t, c, key, bytes.Repeat([]byte{byte(i)}, 50<<10))
		then := time.Now().Add(time.Duration(i-count) * time.Hour)
		must(t, os.Chtimes(entry.Path, then, then))
		must(t, os.Chtimes(c.indexPath(key), then, then))

		files, err := os.ReadDir(c.entries())
		must(t, err)
		var total int64
		for _, file := range files {
			info, err := file.Info()
			must(t, err)
			total += info.Size()
		}
		if total > c.limit {
			t.Fatalf("%d bytes after %d entries", total, i+1)
		}
	}
	if _, ok := c.Get(NewKey("0")); ok {
		t.Error("the oldest entry was kept")
	}
	if _, ok := c.Get(NewKey(fmt.Sprint(count - 5))); !ok {
		t.Error("a recent entry was evicted")
	}
}

func TestOnlyAbandonedScratchIsSwept(t *testing.T) {
	c := newCache(t)
	inUse, err := c.Scratch()
	must(t, err)
	defer inUse.Remove()
	abandoned := filepath.Join(c.scratches(), "killed")
	must(t, os.Mkdir(abandoned, 0o700))
	then := time.Now().Add(-time.Hour)
	must(t, os.Chtimes(abandoned, then, then))
	must(t, os.Chtimes(inUse.Dir, then, then))
	must(t, c.Clean())
	if _, err := os.Stat(abandoned); err == nil {
		t.Error("the abandoned folder is still there")
	}
	if _, err := os.Stat(inUse.Dir); err != nil {
		t.Error("the folder in use is gone")
	}
}

func TestOpenFallsBackToPrivateFolders(t *testing.T) {
	temp := t.TempDir()
	t.Setenv("TMPDIR", temp)
	t.Setenv("XDG_CACHE_HOME", "")
	t.Setenv("HOME", os.DevNull)
	lasting := filepath.Join(temp, fmt.Sprint("pocaml-", os.Geteuid()))
	must(t, os.Mkdir(lasting, 0o755))
	c, err := Open()
	must(t, err)
	info, err := os.Stat(c.Dir)
	must(t, err)
	if c.Dir != lasting || c.Temporary || info.Mode().Perm() != 0o700 {
		t.Errorf("opened %+v with mode %v", c, info.Mode())
	}

	must(t, os.RemoveAll(lasting))
	must(t, os.Symlink(t.TempDir(), lasting))
	c, err = Open()
	must(t, err)
	if c.Dir == lasting || !c.Temporary {
		t.Errorf("followed a planted link: %+v", c)
	}
	c.Close()
	if _, err := os.Stat(c.Dir); err == nil {
		t.Error("the temporary cache outlived Close")
	}
}
