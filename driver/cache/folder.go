package cache

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// A Cache is an open cache folder.
type Cache struct {
	Dir string
	// Temporary says that no lasting folder was usable, and that Close removes this one.
	Temporary bool

	limit int64 // in bytes
}

// Open opens the first usable folder of: `pocaml` in the user's cache folder, `pocaml-UID` in the
// temporary folder and in /var/tmp, and a new temporary folder. It prefers one where programs may run.
func Open() (*Cache, error) {
	var noExec *Cache
	usable := func(c *Cache, err error) bool {
		if err == nil && noExec == nil && !c.letsProgramsRun() {
			noExec = c
		}
		return err == nil && c.letsProgramsRun()
	}
	if home, err := os.UserCacheDir(); err == nil {
		if c, err := openAt(filepath.Join(home, "pocaml"), os.Stat); usable(c, err) {
			return c, nil
		}
	}
	// Anyone can put a symbolic link in a temporary folder, so there one is not followed.
	own := fmt.Sprint("pocaml-", os.Geteuid())
	if c, err := openAt(filepath.Join(os.TempDir(), own), os.Lstat); usable(c, err) {
		return c, nil
	}
	if noExec != nil {
		if c, err := openAt(filepath.Join("/var/tmp", own), os.Lstat); usable(c, err) {
			return c, nil
		}
		return noExec, nil
	}
	dir, err := os.MkdirTemp("", "pocaml-")
	if err != nil {
		return nil, fmt.Errorf("no folder to build in: set XDG_CACHE_HOME or TMPDIR to a writable one (%w)", err)
	}
	c, err := openAt(dir, os.Lstat)
	if err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	c.Temporary = true
	return c, nil
}

func (c *Cache) letsProgramsRun() bool {
	var mount unix.Statfs_t
	return unix.Statfs(c.Dir, &mount) != nil || mount.Flags&unix.ST_NOEXEC == 0
}

func openAt(dir string, stat func(string) (fs.FileInfo, error)) (*Cache, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	if err := makePrivate(dir, stat); err != nil {
		return nil, err
	}
	c := &Cache{Dir: dir, limit: defaultLimit}
	for _, sub := range []string{c.entries(), c.scratches()} {
		if err := os.MkdirAll(sub, 0o700); err != nil {
			return nil, err
		}
		if err := makePrivate(sub, os.Lstat); err != nil {
			return nil, err
		}
	}
	const writable = 2 // W_OK
	return c, syscall.Access(c.scratches(), writable)
}

// makePrivate closes a folder of the user's to everyone else, and refuses anyone else's folder.
func makePrivate(dir string, stat func(string) (fs.FileInfo, error)) error {
	info, err := stat(dir)
	switch {
	case err != nil:
		return err
	case !info.IsDir() || !ownedByUser(info):
		return fmt.Errorf("%s is not a folder of this user's", dir)
	case info.Mode()&0o077 == 0:
		return nil
	}
	if err := os.Chmod(dir, 0o700); err != nil {
		return err
	}
	// FAT, and Windows drives under WSL, accept a chmod and keep their modes.
	if info, err = stat(dir); err == nil && info.Mode()&0o077 != 0 {
		return fmt.Errorf("%s cannot be made private", dir)
	}
	return err
}

func ownedByUser(info fs.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && int(stat.Uid) == os.Geteuid()
}

func (c *Cache) entries() string   { return filepath.Join(c.Dir, "entries") }
func (c *Cache) scratches() string { return filepath.Join(c.Dir, "scratch") }

// Close removes a Temporary cache, and leaves any other as it is.
func (c *Cache) Close() {
	if c.Temporary {
		_ = os.RemoveAll(c.Dir)
	}
}

// Clean removes every entry, and what killed builds have left. Builds under way can go on.
func (c *Cache) Clean() error {
	c.sweepScratches()
	files, err := os.ReadDir(c.entries())
	for _, file := range files {
		err = errors.Join(err, os.RemoveAll(filepath.Join(c.entries(), file.Name())))
	}
	return err
}

// A Scratch is a folder for one build's intermediate files. It is locked while it is in use,
// which tells it from one that a killed build has left.
type Scratch struct {
	Dir  string
	lock *os.File
}

// Scratch makes an empty folder on the cache's file system.
func (c *Cache) Scratch() (*Scratch, error) {
	c.sweepScratches()
	dir, err := os.MkdirTemp(c.scratches(), "")
	if err != nil {
		return nil, err
	}
	lock, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	_ = syscall.Flock(int(lock.Fd()), syscall.LOCK_EX) // without locks, nothing is ever swept
	return &Scratch{dir, lock}, nil
}

// Path returns the path of a file in the folder.
func (s *Scratch) Path(name string) string { return filepath.Join(s.Dir, name) }

// Remove deletes the folder. Should that fail, a later build sweeps it.
func (s *Scratch) Remove() {
	_ = os.RemoveAll(s.Dir)
	_ = s.lock.Close()
}

// lockDelay is ample time for a build to lock the folder that it has just made.
const lockDelay = time.Minute

func (c *Cache) sweepScratches() {
	dirs, _ := os.ReadDir(c.scratches())
	for _, dir := range dirs {
		if info, err := dir.Info(); err != nil || time.Since(info.ModTime()) < lockDelay {
			continue
		}
		path := filepath.Join(c.scratches(), dir.Name())
		lock, err := os.Open(path)
		if err != nil {
			continue
		}
		if syscall.Flock(int(lock.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) == nil {
			_ = os.RemoveAll(path)
		}
		_ = lock.Close()
	}
}
