package oracle

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
)

// IgnoreHandout stands for the ids of the known faults in code that a course hands out.
const IgnoreHandout = "handout"

// A nameless finding's id is its symptom and the origin of the program that first
// showed it. So a later run, with any seed, can find the same fault before it starts.
func parseNameless(id string) (kind, origin string, ok bool) {
	parts := regexp.MustCompile(`^(` + strings.Join(symptomKinds, "|") + `)-([0-9a-f]{8}|[0-9a-z]{1,13}-\d{1,9})$`).FindStringSubmatch(id)
	if parts == nil {
		return "", "", false
	}
	return parts[1], parts[2], true
}

// checkIgnored returns an error for an id that no finding could have.
func (o *Oracle) checkIgnored(id string) error {
	manner := o.dialect.Oracle
	_, _, nameless := parseNameless(id)
	form, isForm := strings.CutPrefix(id, lacksPrefix)
	if nameless || id == IgnoreHandout || id == banner || id == tooSlow || id == notAType || isForm && o.forms[form] != nil ||
		id != EveryPoint && CheckPoints([]string{id}, o.dialect) == nil ||
		slices.ContainsFunc(manner.Mistakes(), func(m family.Mistake) bool { return m.ID == id }) ||
		slices.ContainsFunc(manner.Probes(o.campaign.Options), func(p family.Probe) bool { return p.Strain != nil && p.Strain.ID == id }) {
		return nil
	}
	return fmt.Errorf("no finding in %s has the id %q; --ignore takes the ids that are printed with findings, and %s", o.dialect.Language.Name, id, IgnoreHandout)
}

// expectIgnored makes known the causes that are to be ignored.
func (x *examination) expectIgnored(ctx context.Context) error {
	for _, m := range x.mistakes() {
		if slices.Contains(x.Ignore, m.ID) || m.Handout && slices.Contains(x.Ignore, IgnoreHandout) {
			x.admit(x.ofMistake(m, exchange{}))
		}
	}
	for _, id := range x.Ignore {
		kind, origin, _ := parseNameless(id)
		q := x.from(ctx, origin)
		if q == nil {
			continue
		}
		e, err := x.ask(ctx, q)
		if err != nil {
			return err
		}
		if e.wrong && e.symptom().kind == kind { // otherwise that fault has been mended
			if c := x.blame(ctx, e); c != nil {
				c.ignored = true
			}
		}
	}
	return nil
}

// from returns the question that has an origin, or nil.
func (o *Oracle) from(ctx context.Context, origin string) *Question {
	if seedText, beforeText, isGenerated := strings.Cut(origin, "-"); isGenerated {
		seed, errSeed := strconv.ParseUint(seedText, 36, 64)
		before, errBefore := strconv.Atoi(beforeText)
		if errSeed != nil || errBefore != nil {
			return nil
		}
		return o.generated(ctx, int64(seed), before)
	}
	if at := slices.IndexFunc(o.probes(), func(q *Question) bool { return q.origin == origin }); at >= 0 {
		return o.probes()[at]
	}
	return nil
}
