package cli

import (
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestTheGuardSeesLiveMemory(t *testing.T) {
	const ceiling = 256 << 20
	tripped := make(chan struct{})
	go func() { awaitLiveMemory(ceiling); close(tripped) }()
	require.Never(t, func() bool { runtime.GC(); return isClosed(tripped) }, 250*time.Millisecond, 50*time.Millisecond)
	held := make([]byte, 2*ceiling)
	require.Eventually(t, func() bool { runtime.GC(); return isClosed(tripped) }, time.Minute, 50*time.Millisecond)
	runtime.KeepAlive(held)
}

func isClosed(c chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}
