package derive

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/lang"
	s "github.com/unwind-lang/unwind/semantics"
)

// An Inference is a rule in words.
type Inference struct {
	Name string `json:"name"`
	// Premises are the judgements, and then the side conditions.
	Premises   []string `json:"premises"`
	Conclusion string   `json:"conclusion"`

	judgements []judgement
	conditions []string
	conclusion judgement
}

// A judgement has no stores in a language that has none.
type judgement struct {
	term, before, result, after string
	// typing is as in a [Node].
	typing bool
}

// relation returns what comes before the result.
func (j judgement) relation() string {
	if j.typing {
		return ": "
	}
	return arrowText
}

func (j judgement) String() string {
	if j.before == "" {
		return j.term + " " + j.relation() + j.result
	}
	return "<" + j.term + ", " + j.before + "> ==> <" + j.result + ", " + j.after + ">"
}

// Inferences returns the core's rules for a language: for each entry of its catalogue, the schema that [Check] matches.
func Inferences(language *lang.Language) (all []Inference) {
	c := newCatalogue(language)
	for _, r := range c.rules {
		all = append(all, c.inference(r))
	}
	return all
}

// RulesText returns each rule with its premises over a line, and its side conditions under it.
func RulesText(rules []Inference) string {
	const widest = 100
	blocks := make([]string, len(rules))
	for i, r := range rules {
		above := r.Premises[:len(r.judgements)]
		if row := strings.Join(above, "    "); len(above) > 1 && fitsIn(row, widest) {
			above = []string{row}
		}
		width := utf8.RuneCountInString(r.Conclusion)
		for _, premise := range above {
			blocks[i], width = blocks[i]+premise+"\n", max(width, utf8.RuneCountInString(premise))
		}
		blocks[i] += strings.Repeat("-", width) + " (" + r.Name + ")\n" + r.Conclusion + "\n"
		if r.conditions != nil {
			blocks[i] += "    where " + strings.Join(r.conditions, ",\n      and ") + "\n"
		}
	}
	return strings.Join(blocks, "\n")
}

// A catalogue is what all the rules of a language are written with.
type catalogue struct {
	notation.Notation
	rules                []s.Rule
	hasStore, hasReturns bool
	// tag is the metavariable for the name of an exception.
	tag string
	// raisesAnything says that an exception is shown as any value, and not as a tag with a field.
	raisesAnything bool
}

func newCatalogue(language *lang.Language) catalogue {
	c := catalogue{Notation: notation.Notation{Language: language}}
	if language.Rules != nil {
		c.rules = language.Rules()
	}
	untagged := false
	for _, r := range c.rules {
		c.hasReturns = c.hasReturns || r.Name == s.RuleApplyReturn
		switch e := r.Form.(type) {
		case *s.Try:
			c.tag, untagged = cmp.Or(e.Tag, c.tag), untagged || e.Tag == ""
		case *s.Raise:
			untagged = untagged || e.NotData == nil
		case *s.Primitive: // one with no name stands for every operation
			c.hasStore = c.hasStore || e.Prim.Name == "" || storeRules[e.Prim.Op] != nil
		}
	}
	c.raisesAnything = c.FromSource() || untagged && c.tag == ""
	return c
}

func (c catalogue) show(e s.Term) string {
	if p, ok := e.(*s.Primitive); ok && p.Prim.Name == "" { // it stands for every operation, which only the core can write
		e, c.Core = &s.Primitive{Prim: &s.Prim{Name: "op"}, Args: p.Args}, true
	}
	return c.Marked(e, nil).Text
}

func metavariable(name string) s.Term { return &s.Var{Name: name} }

// data shows the exception with a tag and fields, or the Raise of it. A
// printer takes only values there, so unlikely integers stand in for the fields.
func (c catalogue) data(end s.End, tag string, fields ...string) string {
	const unlikely = 987_654_320
	data, standIns := &s.Data{Tag: tag}, []string{}
	for i, field := range fields {
		data.Fields, standIns = append(data.Fields, s.Int(unlikely+i)), append(standIns, strconv.Itoa(unlikely+i), field)
	}
	return strings.NewReplacer(standIns...).Replace(c.Result(end, data, 0))
}

// exception shows any exception, or the Raise of it, with a metavariable for what it carries.
func (c catalogue) exception(end s.End, tag string, carries value) string {
	switch {
	case !c.raisesAnything:
		return c.data(end, cmp.Or(tag, "Name"), string(carries))
	case end == s.Raised:
		return c.show(&s.Raise{Exn: metavariable(string(carries))})
	}
	return string(carries)
}

// isShared reports whether another form than r's own fails by the rule r.
func (c catalogue) isShared(r s.Rule) bool {
	return slices.ContainsFunc(c.rules, func(other s.Rule) bool {
		return c.show(other.Form) != c.show(r.Form) && slices.ContainsFunc(s.Faults(other.Form), func(f *s.Fault) bool { return f.Rule == r.Name })
	})
}
