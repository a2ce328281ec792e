package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// interruptible does work that must clear up after itself if a signal ends the process.
func interruptible(work func(context.Context) error) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup, which the program must inherit
			signal.Notify(signals, s)
		}
	}
	received := make(chan os.Signal)
	go func() {
		s := <-signals
		signal.Stop(signals) // a second one need not wait
		cancel()
		received <- s
	}()

	err := work(ctx)
	signal.Stop(signals)
	close(signals)
	if s, ok := (<-received).(syscall.Signal); ok {
		// Dying of the signal, not just exiting, is what stops a shell's loop.
		_ = syscall.Kill(os.Getpid(), s)
		time.Sleep(time.Second)
		return context.Canceled
	}
	return err
}
