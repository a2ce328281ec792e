package runtime_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
)

const (
	mountV2 = "30 20 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n"
	mountV1 = "31 20 0:27 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu\n" +
		"32 20 0:28 /docker/abc /sys/fs/cgroup/my\\040memory rw shared:5 - cgroup cgroup rw,blkio,memory\n"
	limit     = "67108864\n"
	noLimitV1 = "9223372036854771712\n"
)

func TestTheHeapFitsTheMachine(t *testing.T) {
	program := build(t, "machine.c", false, "-Wl,--wrap=fopen,--wrap=mmap,--wrap=mprotect")
	for name, c := range map[string]struct {
		files       map[string]string
		env         []string
		least, most int // megabytes
	}{
		"no limit": {least: 160, most: 160, files: map[string]string{
			"proc/self/cgroup": "0::/a\n", "proc/self/mountinfo": mountV2, "sys/fs/cgroup/a/memory.max": "max\n",
			"sys/fs/cgroup/b/memory.max": limit, "proc/sys/vm/overcommit_memory": "0\n",
		}},
		"v2 in a container": {least: 40, most: 56, files: map[string]string{
			"proc/self/cgroup": "0::/\n", "proc/self/mountinfo": mountV2, "sys/fs/cgroup/memory.max": limit,
		}},
		"v2 on a parent": {least: 40, most: 56, files: map[string]string{
			"proc/self/cgroup": "0::/user.slice/a.scope\n", "proc/self/mountinfo": mountV2,
			"sys/fs/cgroup/user.slice/a.scope/memory.max": "max\n", "sys/fs/cgroup/user.slice/memory.max": limit,
		}},
		"v1 under a mount of its parent": {least: 40, most: 56, files: map[string]string{
			"proc/self/cgroup": "5:cpu:/x\n4:blkio,memory:/docker/abc/job\n0::/\n", "proc/self/mountinfo": mountV1,
			"sys/fs/cgroup/my memory/job/memory.limit_in_bytes": noLimitV1,
			"sys/fs/cgroup/my memory/memory.limit_in_bytes":     limit,
		}},
		"v1 on a parent that is out of sight": {least: 40, most: 56, files: map[string]string{
			"proc/self/cgroup": "4:memory:/docker/abc\n", "proc/self/mountinfo": mountV1,
			"sys/fs/cgroup/my memory/memory.limit_in_bytes": noLimitV1,
			"sys/fs/cgroup/my memory/memory.stat":           "cache 0\nhierarchical_memory_limit " + limit,
		}},
		"strict overcommit": {
			least: 64, most: 120, env: []string{"COMMIT_MB=128"},
			files: map[string]string{"proc/sys/vm/overcommit_memory": "2\n"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			command := exec.CommandContext(t.Context(), program)
			command.Dir, command.Env = t.TempDir(), c.env
			for file, text := range c.files {
				path := filepath.Join(command.Dir, file)
				if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
					t.Fatal(err)
				}
				if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			output, err := command.CombinedOutput()
			if got, _ := strconv.Atoi(string(output)); err != nil || got < c.least || got > c.most {
				t.Errorf("took %q MB (%v), want %d to %d", output, err, c.least, c.most)
			}
		})
	}
}
