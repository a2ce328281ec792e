package repl

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"syscall"
	"time"
)

// A host is the process that runs phrases. builtins/control/session.c describes what the pipes carry.
type host struct {
	process  *exec.Cmd
	requests *os.File
	replies  *os.File
	ended    chan struct{}
}

// A reply says what became of a shared object.
type reply struct {
	steps     int    // how many ran to their end
	complaint string // why it could not be loaded
	unread    []byte // what has been read ahead of standard input
}

// A crash is the end of a host by a signal.
type crash struct{ signal syscall.Signal }

func (c *crash) Error() string {
	return fmt.Sprintf("the process that runs phrases has ended (%v)\n"+
		"A new one takes its place, without the definitions so far.", c.signal)
}

func startHost(executable string) (*host, error) {
	hostReads, requests, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer hostReads.Close()
	replies, hostWrites, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, requests.Close())
	}
	defer hostWrites.Close()

	h := &host{requests: requests, replies: replies, ended: make(chan struct{}), process: &exec.Cmd{
		Path: executable, Args: os.Args[:1],
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, ExtraFiles: []*os.File{hostReads, hostWrites},
		SysProcAttr: &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL},
	}}
	if err := h.process.Start(); err != nil {
		h.closePipes()
		if errors.Is(err, syscall.ENOEXEC) {
			return nil, errors.New("this machine cannot run what POCAML_CC builds, as the REPL must")
		}
		return nil, fmt.Errorf("cannot start the process that runs phrases: %w", err)
	}
	go func() {
		_ = h.process.Wait() // outcome reads the state
		h.closePipes()
		close(h.ended)
	}()
	var ready uint64
	if binary.Read(replies, binary.NativeEndian, &ready) != nil {
		<-h.ended
		return nil, fmt.Errorf("the process that runs phrases ended at once (%v)", h.process.ProcessState)
	}
	return h, nil
}

func (h *host) closePipes() {
	_ = h.requests.Close()
	_ = h.replies.Close()
}

// run has the host load and run a shared object. If the host ends instead, the error is an Exit or
// a crash. It is killed if ctx ends.
func (h *host) run(ctx context.Context, object string, ahead []byte) (reply, error) {
	defer context.AfterFunc(ctx, h.kill)()
	var request []byte
	for _, text := range [][]byte{[]byte(object), ahead} {
		request = append(binary.NativeEndian.AppendUint64(request, uint64(len(text))), text...)
	}
	_, err := h.requests.Write(request)
	number := func() (n uint64) {
		if err == nil {
			err = binary.Read(h.replies, binary.NativeEndian, &n)
		}
		return n
	}
	text := func() (bytes []byte) {
		if length := number(); err == nil {
			bytes, err = io.ReadAll(io.LimitReader(h.replies, int64(length)))
		}
		return bytes
	}
	r := reply{int(number()), string(text()), text()}
	if err != nil {
		return reply{unread: ahead}, h.outcome()
	}
	return r, nil
}

// outcome waits for the host to end.
func (h *host) outcome() error {
	<-h.ended
	status, _ := h.process.ProcessState.Sys().(syscall.WaitStatus)
	switch {
	case !status.Signaled():
		return Exit(status.ExitStatus())
	case status.Signal() == syscall.SIGPIPE: // nobody reads the answers any more
		return signalled(syscall.SIGPIPE)
	}
	return &crash{status.Signal()}
}

// finish lets the host end as a program does, with its at_exit functions.
func (h *host) finish(ctx context.Context) error {
	defer context.AfterFunc(ctx, h.kill)()
	_ = h.requests.Close()
	err := h.outcome()
	if crashed, ok := errors.AsType[*crash](err); ok {
		return signalled(crashed.signal)
	}
	return err
}

func (h *host) signal(s syscall.Signal) { _ = h.process.Process.Signal(s) } // it may have ended

// keepWaking ends the host's waits, so that it sees a signal that came just before one, until stop
// is closed.
func (h *host) keepWaking(stop <-chan struct{}) {
	for ticks := time.Tick(50 * time.Millisecond); ; {
		select {
		case <-ticks:
			h.signal(syscall.SIGURG)
		case <-stop:
			return
		}
	}
}

func (h *host) kill() {
	h.signal(syscall.SIGKILL)
	<-h.ended
}

// folder returns a path of the host's working folder.
func (h *host) folder() string { return fmt.Sprint("/proc/", h.process.Process.Pid, "/cwd") }
