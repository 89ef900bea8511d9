package cxx

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	identifier = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[A-Za-z_]\w*$`) })
	// qualified also takes names such as std::string and unsigned long.
	qualified = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[A-Za-z_:][\w:<>, *]*$`) })
	notInName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\W`) })
	keywords  = strings.Fields(`alignas alignof and and_eq asm assert auto bitand bitor bool break case catch char char16_t char32_t class
		compl const const_cast constexpr continue decltype default delete do double dynamic_cast else enum explicit export extern false
		float for friend goto if inline int long main mutable namespace new noexcept not not_eq nullptr operator or or_eq private
		protected public register reinterpret_cast return short signed sizeof static static_assert static_cast struct switch template
		this thread_local throw true try typedef typeid typename union unsigned using virtual void volatile wchar_t while xor xor_eq`)
)

// cName returns the C++ spelling of a name, which may still be no identifier.
func cName(name string, a ast.Annotations) string {
	if a.CName != "" {
		return a.CName
	}
	if stem, ok := strings.CutSuffix(name, "?"); ok {
		name = "is_" + stem
	} else if stem, ok := strings.CutSuffix(name, "="); ok {
		name = stem + "_equal"
	}
	if stem, ok := strings.CutPrefix(name, "->"); ok {
		name = "to_" + stem
	}
	return strings.NewReplacer("->", "_to_", "-", "_").Replace(strings.TrimSuffix(name, "!"))
}

func foreignName(b ast.Binder, a ast.Annotations) string {
	name := cName(b.Name, a)
	if !qualified().MatchString(name) {
		syntax.Stopf(b.Span, "%q is no C++ name; give one with (foreign c-name)", name)
	}
	return name
}

func (t *translator) exportedName(b ast.Binder, a ast.Annotations) string {
	name := cName(b.Name, a)
	if name == "main" {
		name = "erda_main"
		t.warning = b.Span.Diagnose("warning: C++ keeps the name main for itself, so this function is " + name + " there")
	}
	if !identifier().MatchString(name) || slices.Contains(keywords, name) {
		syntax.Stopf(b.Span, "%q cannot name a C++ function; give a name with (export c-name)", name)
	}
	return name
}

// quoted returns text as a C++ string literal. Octal escapes have a fixed length, and "?" could begin a trigraph.
func quoted(text string) string {
	var out strings.Builder
	for _, b := range []byte(text) {
		switch {
		case b < ' ' || b > '~':
			fmt.Fprintf(&out, `\%03o`, b)
		case b == '"' || b == '\\' || b == '?':
			out.WriteString(`\` + string(b))
		default:
			out.WriteByte(b)
		}
	}
	return `"` + out.String() + `"`
}

// spell returns a literal of a type.
func spell(e *ast.Literal, t *typ) string {
	t = t.find()
	text, plain := fmt.Sprint(e.Value), fmt.Sprint(e.Value)
	switch e.Value.(type) {
	case semantics.Bool:
		return plain
	case semantics.Void:
		return "ErdaVoid()"
	case semantics.Int:
	case semantics.String:
		plain = quoted(text)
	case semantics.Symbol:
		if plain = "mgl_SYMBOL(" + quoted(text) + ")"; t.is("AlertName") {
			return "AlertName(" + quoted(text) + ")"
		}
	default:
		syntax.Stopf(e.Span, "a quoted list cannot be translated")
	}
	if name := t.cxx(e.Span); t.defined == nil {
		syntax.Stopf(e.Span, "type error: this is a literal of a foreign type, but %s is expected here", t)
	} else if t.defined.Annotations.Literal != nil {
		return spellAs(t.defined.Annotations.Literal, e.Value, name)
	}
	return plain
}

func spellAs(parts []ast.LiteralPart, datum semantics.Value, typeName string) (out string) {
	for _, part := range parts {
		var what semantics.Value = semantics.String(part.Text)
		switch part.What {
		case "datum":
			what = datum
		case "type-id":
			what = semantics.Symbol(typeName)
		}
		if text := fmt.Sprint(what); part.Style == "cxx-str" || (part.Style == "write" || part.Style == "print") && what.Kind() == semantics.StringKind {
			out += quoted(text)
		} else {
			out += text
		}
	}
	return out
}
