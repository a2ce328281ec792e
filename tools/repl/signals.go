package repl

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"syscall"

	"golang.org/x/sys/unix"
)

// signals turns signals into the ends of contexts, so that the session can clear up after itself.
type signals struct {
	alive    context.Context // ends with an Exit as its cause
	arriving chan os.Signal

	mutex     sync.Mutex
	interrupt func(syscall.Signal) // nil if there is nothing to interrupt
	// A terminal sends the signals of its keys to the host as well.
	fromTerminal bool
}

// signalled returns the status that a shell gives a process that a signal has ended.
func signalled(s syscall.Signal) Exit { return Exit(128 + int(s)) }

func watchSignals(fromTerminal bool) *signals {
	alive, end := context.WithCancelCause(context.Background())
	s := &signals{alive: alive, arriving: make(chan os.Signal, 4), fromTerminal: fromTerminal}
	watched := []os.Signal{syscall.SIGINT, syscall.SIGQUIT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGPIPE}
	for _, number := range watched {
		if !signal.Ignored(number) { // as under nohup
			signal.Notify(s.arriving, number)
		}
	}
	go func() {
		defer end(nil)
		for arrived := range s.arriving {
			switch number := arrived.(syscall.Signal); {
			case number == syscall.SIGINT || number == syscall.SIGQUIT:
				s.deliver(number)
			case number != syscall.SIGPIPE || outputIsBroken():
				end(signalled(number))
			}
		}
	}()
	return s
}

// outputIsBroken tells a reader of the answers that has gone from a host or a tool that has.
func outputIsBroken() bool {
	outputs := []unix.PollFd{{Fd: int32(syscall.Stdout)}, {Fd: int32(syscall.Stderr)}}
	broken, _ := unix.Poll(outputs, 0)
	return broken > 0
}

func (s *signals) stop() {
	signal.Stop(s.arriving)
	close(s.arriving)
}

// fatal returns the Exit that a signal has asked for, or nil.
func (s *signals) fatal() error { return context.Cause(s.alive) }

func (s *signals) deliver(number syscall.Signal) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.interrupt != nil {
		s.interrupt(number)
	}
}

// interruptible returns a context that Ctrl-C ends, until done is called. The signal reaches the
// host too, if one is given.
func (s *signals) interruptible(h *host) (_ context.Context, done func()) {
	ctx, cancel := context.WithCancel(s.alive)
	set := func(interrupt func(syscall.Signal)) {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.interrupt = interrupt
	}
	finished := make(chan struct{})
	if h != nil {
		context.AfterFunc(ctx, func() { h.keepWaking(finished) })
	}
	set(func(number syscall.Signal) {
		cancel()
		if h != nil && !s.fromTerminal {
			h.signal(number)
		}
	})
	return ctx, func() { set(nil); close(finished); cancel() }
}
