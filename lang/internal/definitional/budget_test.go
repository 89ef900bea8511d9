package definitional_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/semantics"
)

func TestARunEndsAtEachLimitAndKeepsItsOutput(t *testing.T) {
	for reason, use := range map[string]func(*definitional.Budget){
		semantics.OutOfFuel:   func(b *definitional.Budget) { b.Spend(1000) },
		semantics.OutOfDepth:  (*definitional.Budget).Enter,
		semantics.OutOfMemory: func(b *definitional.Budget) { b.Allocate(1000) },
	} {
		got := definitional.Run(0, func(b *definitional.Budget) semantics.Report {
			for b.Write("begun"); ; {
				use(b)
			}
		})
		assert.Equal(t, semantics.Report{Stdout: "begun", Stderr: reason + "\n", Exit: 3}, got)
	}
}

func TestAFaultIsNotTakenForALimit(t *testing.T) {
	assert.PanicsWithValue(t, "fault", func() {
		definitional.Run(1, func(*definitional.Budget) semantics.Report { panic("fault") })
	})
}
