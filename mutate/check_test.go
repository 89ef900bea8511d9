package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyAReportedFailureIsACatch(t *testing.T) {
	none, one := firstBytes(`{"failures": []}`), firstBytes(`{"failures": [{"property": "all agree"}]}`)
	for _, c := range []struct {
		ending
		want fate
	}{
		{ending{stdout: none}, survived},
		{ending{exit: 1, stdout: one}, caught},
		{ending{exit: 1, stdout: none}, crashed},
		{ending{exit: 2}, crashed},
		{ending{exit: 3, stdout: none}, crashed},
		{ending{exit: 1, stdout: one, overran: true}, overran},
	} {
		got, _, _ := readCheck(c.ending)
		assert.Equal(t, c.want, got, "exit %d with %s", c.exit, c.stdout)
	}
}

func TestCodeIsUnreachedOnlyInsideABlockThatNeverRan(t *testing.T) {
	blocks := []block{{position{1, 10}, position{2, 8}, 5}, {position{2, 8}, position{4, 2}, 0}}
	assert.Equal(t, 5, timesRun(blocks, position{2, 4}))
	assert.Zero(t, timesRun(blocks, position{2, 8}))
	assert.Positive(t, timesRun(blocks, position{9, 1}))
	assert.Positive(t, timesRun(nil, position{1, 1}))
}
