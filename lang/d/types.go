package d

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/d/internal/types"
	"github.com/unwind-lang/unwind/lang/internal/family"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// typeSystem returns nil for a dialect with no types.
func (d *dialect) typeSystem() (system *typing.System) {
	switch {
	case d.Has(annotations):
		system = types.Checking()
	case d.Has(inference):
		system = types.Inferring()
	default:
		return nil
	}
	system.Read = d.readType
	return system
}

// checkTypes refuses programs of which one has no type.
func (d *dialect) checkTypes(programs []*tree.Expr, o lang.Options) error {
	for _, program := range programs {
		if err := d.types.Check(d.lower(program, o), typing.Setting{Variations: d.types.Variants[o.Typing]}).Error; err != nil {
			return lang.Diagnostics{{Span: err.Span, Message: err.Message, Limit: err.Limit}}
		}
	}
	return nil
}

var (
	// typeWord matches a word of a type, with its colon if it is a label.
	typeWord = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?:[\pL\pN_']+|[⊥*])(?:\s*:)?`) })
	// bottomWord matches what people write for "any type".
	bottomWord = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?i:t?bot(?:tom)?|any|[⊥*]|(?:τ|t|tau|'\w)[\d']*)$`)
	})
	// typeSyntax is a dialect that has every token of a type.
	typeSyntax = &dialect{Dialect: family.Dialect{Row: family.Row{Forms: []string{annotations, records, cells}}}}
)

// readType is [typing.System.Read]. Any word but a keyword is a variable, if the dialect has those.
func (d *dialect) readType(text string, variables map[string]*typing.Type) *typing.Type {
	named := map[string]*typing.Type{}
	plain := typeWord().ReplaceAllStringFunc(strings.NewReplacer("→", "->", ",", ";").Replace(text), func(word string) string {
		name := "t" + strconv.Itoa(len(named))
		switch lower := strings.ToLower(word); {
		case strings.HasSuffix(word, ":"):
			return word
		case lower == "int" || lower == "bool" || lower == "ref":
			return strings.ToUpper(lower[:1]) + lower[1:]
		case d.Has(inference):
			if variables[word] == nil {
				variables[word] = typing.Variable(word)
			}
			named[name] = variables[word]
		case bottomWord().MatchString(word):
			named[name] = typing.Bottom
		default:
			return "?"
		}
		return name
	})
	p := typeSyntax.termParser(plain)
	p.namedTypes = named
	t, _ := p.onlyType() // a text that is no type gives nil
	return t
}

// onlyType parses the whole text as a type.
func (p *parser) onlyType() (_ *typing.Type, err error) {
	defer syntax.Recover(&err)
	p.advance()
	t := p.anyType()
	p.expect(endToken)
	return t, nil
}
