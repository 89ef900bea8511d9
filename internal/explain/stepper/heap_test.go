package stepper

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/lang/extort"
)

func TestAHeapShowsSharingAndWhatAVectorHeldThen(t *testing.T) {
	hoax, err := extort.Language.Family.Dialect("hoax")
	require.NoError(t, err)
	views, titles := ownSteps(t, hoax, "(let ((v (make-vector 2 (box 7)))) (vector-set! v 0 v))")
	require.Equal(t, "box make-vector Let vector-set! value", titles)
	assert.Equal(t, Place{Address: 2, Name: "@2", Holds: "(vector @1 @1)", Points: []int{1}}, views[2].Store[1])
	assert.Equal(t, Place{Address: 2, Name: "@2", Holds: "(vector @2 @1)", Points: []int{2, 1}, Changed: true}, views[3].Store[1])
}

func TestALargeHeapKeepsWhatTheVariablesLeadTo(t *testing.T) {
	jig, err := extort.Language.Family.Dialect("jig")
	require.NoError(t, err)
	views, _ := ownSteps(t, jig, `(define (waste n) (if (zero? n) 0 (begin (box n) (waste (sub1 n)))))
		(let ((kept (cons (box #t) '()))) (begin (waste 50) (car kept)))`)
	last := views[len(views)-2]
	assert.Equal(t, []string{"(box #t)", "(cons @1 '())"}, []string{last.Store[0].Holds, last.Store[1].Holds})
	assert.Equal(t, 52, len(last.Store)+last.Omitted)
}
