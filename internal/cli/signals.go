package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// watchingPipes is closed once a closed pipe is a write error, which ends a run cleanly. To ask for
// a first signal starts three threads, so that is done while the rest of the process starts.
var watchingPipes = make(chan struct{})

func init() {
	go func() {
		signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
		close(watchingPipes)
	}()
}

// Interruptible returns a context that Ctrl-C, SIGTERM or SIGHUP cancels. A second Ctrl-C ends the process.
func Interruptible(parent context.Context) (context.Context, context.CancelFunc) {
	parent, cancel := context.WithCancel(parent)
	ctx, stop := signal.NotifyContext(parent, append(terminations(), os.Interrupt)...)
	// timeout(1) signals the process and then its group, which must count as one interruption.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second/2, stop) })
	return ctx, func() {
		cancel()
		go stop() // which is slow, and of no use if the process is about to end
	}
}

// terminations returns the signals that ask the process to end. Under nohup, SIGHUP is not one.
func terminations() []os.Signal {
	if hangupIgnored {
		return []os.Signal{syscall.SIGTERM}
	}
	return []os.Signal{syscall.SIGTERM, syscall.SIGHUP}
}

var hangupIgnored = signal.Ignored(syscall.SIGHUP)
