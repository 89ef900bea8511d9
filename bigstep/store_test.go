package bigstep

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/semantics"
)

func TestOldStoresNeverChange(t *testing.T) {
	const size = 700 // four levels of the trie
	old := &store{}
	for address := 1; address <= size; address++ {
		old = old.extend([]semantics.Value{semantics.Int(address), semantics.Nil{}})
	}
	changed := old
	for address := 1; address <= size; address++ {
		changed = changed.update(address, 1, semantics.Int(-address))
	}
	for address := 1; address <= size; address++ {
		require.Equal(t, []semantics.Value{semantics.Int(address), semantics.Nil{}}, old.Contents(address))
		require.Equal(t, []semantics.Value{semantics.Int(address), semantics.Int(-address)}, changed.Contents(address))
	}
}

func TestFilterKeepsJustSomeRows(t *testing.T) {
	const size = 700
	s := &store{}
	for address := 1; address <= size; address++ {
		s = s.extend([]semantics.Value{semantics.Int(address)})
	}
	rows := func(s *store, keep func(address int) bool) (kept *store, count int) {
		return s.filter(func(address int, row []semantics.Value) bool {
			require.Equal(t, []semantics.Value{semantics.Int(address)}, row)
			count++
			return keep(address)
		}), count
	}
	few, count := rows(s, func(address int) bool { return address%100 == 0 })
	require.Equal(t, size, count)
	none, count := rows(few, func(int) bool { return false })
	require.Equal(t, size/100, count)
	require.Equal(t, &store{size: size}, none)
}

// Four cells are made just before a loop that collects, and each is then held in another way.
func TestCollectionKeepsWhatCanBeReached(t *testing.T) {
	o, err := Run(t.Context(), coretest.Program(`
		(rec churn (n) (if (< n 1) 0 (do (ref n) (churn (- n 1))))
		     loop (n kept) (if (< n 1) kept (do (ref n) (loop (- n 1) kept)))
		  (let old (ref 0)
		    (tuple (ref 1)
		           (do (set old (ref 2)) (do (churn 70000) old))
		           (let later (ref 3) (loop 70000 later))
		           (let captured (ref 4) ((loop 70000 (fun () captured)))))))`), semantics.Config{})
	require.NoError(t, err)
	held := 0
	o.Heap.(*store).filter(func(int, []semantics.Value) bool { held++; return true })
	require.Less(t, held, fewestToCollect)
	require.Subset(t, o.Canonical().Values, []string{"1", "2", "3", "4"})
}
