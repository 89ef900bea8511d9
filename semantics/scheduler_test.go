package semantics_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/semantics"
)

type scheduler = semantics.Scheduler[string]

func requireNext(t *testing.T, s *scheduler, want int) {
	t.Helper()
	number, ok := s.Next()
	require.True(t, ok)
	require.Equal(t, want, number)
}

func requireBlocks(t *testing.T, s *scheduler, timed bool) {
	t.Helper()
	_, blocked := s.Await(0, timed)
	require.True(t, blocked)
}

// drain ends each process as its turn comes, and returns their order.
func drain(s *scheduler) (order []int) {
	for number, ok := s.Next(); ok; number, ok = s.Next() {
		order = append(order, number)
		s.Exit()
	}
	return order
}

func TestAWokenProcessJoinsTheBackOfTheQueue(t *testing.T) {
	var s scheduler
	require.Equal(t, []int{2, 3}, []int{s.Spawn(), s.Spawn()})
	requireBlocks(t, &s, false)
	requireNext(t, &s, 2)
	require.True(t, s.Send(1, "a"))
	require.True(t, s.Send(1, "b"))
	s.Exit()
	require.Equal(t, []int{3, 1}, drain(&s))
	require.False(t, s.Send(2, "too late"))
}

func TestDeadlinesPassInOrderAndTiesByAge(t *testing.T) {
	var s scheduler
	for i, timeout := range []float64{5, 1, 5, -3} {
		s.SetDeadline(timeout)
		s.Spawn()
		requireBlocks(t, &s, true)
		requireNext(t, &s, i+2)
	}
	s.Exit()
	require.Equal(t, []int{4, 2, 1, 3}, drain(&s))
}

func TestATimeOutIsReportedOnce(t *testing.T) {
	var s scheduler
	requireBlocks(t, &s, true)
	requireNext(t, &s, 1)
	came, blocked := s.Await(0, true)
	require.False(t, came || blocked)
	requireBlocks(t, &s, false)
	require.Empty(t, drain(&s))
	require.True(t, s.Blocked(1))
}

func TestASignalCancelsADeadline(t *testing.T) {
	var s scheduler
	s.Spawn()
	requireBlocks(t, &s, true)
	requireNext(t, &s, 2)
	s.Send(1, "a")
	s.Exit()
	requireNext(t, &s, 1)
	came, _ := s.Await(0, true)
	require.True(t, came)
	require.Empty(t, drain(&s))
}

func TestTakeKeepsTheOrderOfTheRest(t *testing.T) {
	var s scheduler
	for _, signal := range []string{"a", "b", "c", "d"} {
		s.Send(1, signal)
	}
	require.Equal(t, "c", s.Signal(2))
	s.Take(2)
	require.Equal(t, []string{"a", "b", "d"}, s.Mailbox(1))
}

func TestNotifyReachesEachWatcherOnce(t *testing.T) {
	var s scheduler
	s.Spawn()
	s.Spawn()
	for range 2 {
		require.True(t, s.Link(3))
	}
	require.False(t, s.Link(9))
	requireBlocks(t, &s, false)
	requireNext(t, &s, 2)
	s.Link(3)
	s.Unlink(3)
	requireBlocks(t, &s, false)
	requireNext(t, &s, 3)
	s.Notify("down")
	require.Equal(t, []string{"down"}, s.Mailbox(1))
	require.Empty(t, s.Mailbox(2))
}

func TestACloneGoesItsOwnWay(t *testing.T) {
	var s scheduler
	s.Spawn()
	requireBlocks(t, &s, true)
	clone := s.Clone()
	clone.Send(1, "a")
	require.Equal(t, []int{2, 1}, drain(&clone))
	require.Empty(t, s.Mailbox(1))
	require.True(t, s.Blocked(1))
	require.Equal(t, []int{2, 1}, drain(&s))
}
