package bigstep

import (
	"testing"

	"github.com/stretchr/testify/require"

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
