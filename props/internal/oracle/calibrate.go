package oracle

import (
	"context"
	"slices"

	"github.com/unwind-lang/unwind/props/internal/check"
)

// A Calibration is what an implementation makes of the open points, and its bugs.
type Calibration struct {
	// Agreed names the points on which it takes unwind's side, and Open the rest.
	Agreed, Open []string
	// Report is that of an oracle which is strict on just the agreed points.
	Report *check.Report
	// Sound is false if it is wrong so often that its side of a point means nothing.
	Sound bool
}

// Calibrate finds the points on which an implementation agrees with unwind. It tries each point's
// examples, and then the whole series, again and again until that opens no more. The receiver's
// own strictness is not used. If ctx ends, the result is incomplete.
func (o *Oracle) Calibrate(ctx context.Context, implementation Implementation, most int) (c Calibration, err error) {
	for _, point := range o.dialect.OpenPoints() {
		x := o.strictOn(point.ID).examine(implementation)
		agrees := !slices.Contains(o.Ignore, point.ID)
		for _, example := range point.Examples {
			q := x.poseProbe(ctx, example)
			if q == nil || o.NoInput && example.Input != "" {
				continue
			}
			e, err := x.ask(ctx, q)
			if err != nil {
				return c, err
			}
			agrees = agrees && !e.wrong
		}
		if agrees {
			c.Agreed = append(c.Agreed, point.ID)
		}
	}
	for settled := false; !settled; {
		var findings []Finding
		if c.Report, findings, err = o.strictOn(c.Agreed...).Test(ctx, implementation, most); err != nil {
			return c, err
		}
		before := len(c.Agreed)
		c.Agreed = slices.DeleteFunc(c.Agreed, func(id string) bool {
			return slices.ContainsFunc(findings, func(f Finding) bool { return f.OpenPoint == id })
		})
		settled = len(c.Agreed) == before || ctx.Err() != nil
		c.Sound = 2*c.Report.Failed < c.Report.Programs && !slices.ContainsFunc(findings, func(f Finding) bool { return f.ID == tooSlow || f.ID == banner || f.ID == notAType })
	}
	for _, point := range o.dialect.OpenPoints() {
		if !slices.Contains(c.Agreed, point.ID) {
			c.Open = append(c.Open, point.ID)
		}
	}
	return c, nil
}

func (o *Oracle) strictOn(points ...string) *Oracle {
	settings := o.Settings
	settings.Strict = slices.Clone(points)
	strict, _ := New(o.dialect, o.campaign, settings) // the ids are the dialect's own, or were checked when o was made
	return strict
}
