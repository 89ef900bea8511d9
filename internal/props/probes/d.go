package probes

import (
	"regexp"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/props/family"
)

var dSyntax = map[string]string{
	"functions": `Fun`, "let": `Let [^R]`, "letrec": `Rec`, "records": `[{.]`, "state": `Ref|!|:=`, "exceptions": `Raise|Try|#`,
	"return": `Return`, "while": `While`, "sequence": `; [^a-z]|; \w+($|[^ \w]| [^=])`, "strings": `"`, "append": `@`, "big-integers": `\d{9}`,
}

var dBinary = []string{"□ + □", "□ - □", "□ = □", "□ And □", "□ Or □"}

func dialect(name string) func(family.Options) []family.Program {
	return func(o family.Options) []family.Program {
		kinds := []string{"0", "2", "True", "False", "(Fun x -> x)"}
		texts := slices.Concat(integers, scopes)
		if name != "fb" {
			kinds, texts = append(kinds, "{a = 1}"), append(texts, records...)
		}
		if name == "d" || name == "fbsr" {
			kinds, texts = append(kinds, "(Ref 1)"), append(texts, cells...)
		}
		if name == "d" || name == "fbrx" {
			texts = append(texts, exceptions(name)...)
		}
		if name == "fbrx" {
			kinds, texts = append(kinds, `"s"`), append(texts, appends...)
		}
		if name == "d" {
			texts = append(texts, control...)
		}
		return programs(o, dSyntax, "", texts, fill(kinds, dBinary...), fill(kinds, "Not □", "If □ Then 1 Else 2", "□ 1"))
	}
}

var integers = slices.Concat(
	fill([]string{"2147483647", "2147483648", "4294967296", "9007199254740993", "4611686018427387903"},
		"□", "□ + 1", "(0 - □) - 2", "□ = 0", "(□ - 1) = 9007199254740992"),
	[]string{"5 - 3 - 1", "5 - 3 + 1", "1 + 2 = 3", "True Or False And False", "(0 - 1) = 1"},
)

// binders each bind x to 2 around their hole.
var binders = []string{"(Let x = 2 In □)", "((Fun x -> □) 2)", "(Let Rec f x = □ In f 2)"}

var scopes = slices.Concat(
	fill([]string{"y"}, "□", "If True Then 1 Else □", "If False Then □ Else 1", "(Fun x -> 1) (Fun x -> □)", "Let y = □ In 1",
		"Let Rec f x = □ In 1", "Let Rec f y = 1 In □", "(Let y = 1 In y) + □", "Let y = (Fun x -> □) In 1", "Fun x -> □"),
	around("Let x = 1 In □", fill([]string{"x"}, binders...)...),
	around("(Fun x -> □ + x) 1", fill([]string{"x"}, binders...)...),
	around("Let x = 1 In Let g = (Fun y -> x) In □", fill([]string{"g 0"}, binders...)...),
	[]string{
		"Let x = 1 In Let x = x + 1 In x", "Let Rec f f = f In f 1", "Let f = 1 In Let Rec f x = x In f 2",
		"Let x = 1 In Let Rec f x = 0 In x", "Let y = 1 In Let Rec f x = y In f 2", "(Fun x -> Fun y -> x) 1 2",
		"Let Rec f x = If x = 0 Then 0 Else x + f (x - 1) In f 3", "Let Rec f x = Let f = 1 In f In f 0",
		"(Fun x -> 1) (1 + True)", "Let x = (1 + True) In 1", "If True Then 1 Else (1 + True)", "If False Then (1 + True) Else 1",
		"If True Then 1 Else False", "(Fun x -> 1) (Fun y -> 1 + True)", "False And (1 1)", "True Or (1 1)",
	},
)

var records = slices.Concat(
	fill([]string{"{}", "{a = 1}", "{b = 1; a = 2}", "{a = {b = 3}}", "1", "True"}, "□", "(□).a", "(□).b"),
	[]string{"{a = 1; b = (1 1)}.a", "Let a = 1 In {a = 2; b = a}", "If True Then 1 Else {a = y}", "If True Then 1 Else y.a"},
)

var cells = slices.Concat(
	fill([]string{"1", "True", "(Ref 1)", "(Ref (Ref 1))"}, "!□", "□ := 2"),
	// The left operand sets the cell and the right one sets it again, so the end shows which ran last.
	around("Let r = Ref 0 In Let u = □ In !r",
		"(r := 1) + (r := 2)", "(r := 1) - (r := 2)", "(r := 1) = (r := 2)", "((r := 1) = 0) And ((r := 2) = 0)", "((r := 1) = 1) Or ((r := 2) = 0)",
		"{b = (r := 1); a = (r := 2)}", "((Fun u -> Fun v -> v) (r := 1)) (r := 2)", "((Fun u -> r) (r := 1)) := (!r) + 1",
		"(Ref 0) := (r := 1)", "!(Ref (r := 1))", "Ref (r := 1)", "Not ((r := 1) = 1)", "{a = (r := 1)}.a", "(Fun x -> r := x) 1",
		"If (r := (!r) + 1) = 1 Then 0 Else 0", "If True Then (r := 1) Else (r := 2)", "If False Then (r := 1) Else 0", "(Fun x -> x + x) (r := (!r) + 1)"),
	[]string{
		"Let r = Ref 1 In Let s = r In (s := 2) + (!r)", "Let r = Ref 1 In Let s = Ref 1 In (s := 2) + (!r)",
		"Let f = (Fun x -> Ref 0) In ((f 0) := 1) + (!(f 0))", "Let r = Ref 1 In (!r) + (r := 2)",
		"If True Then 1 Else Ref y", "If True Then 1 Else !y", "If True Then 1 Else (y := 1)", "If True Then 1 Else ((Ref 1) := y)",
	},
)

func exceptions(dialect string) []string {
	texts := slices.Concat(
		fill([]string{"(Raise #A 1)", "(Raise #B 2)", "True"}, slices.Concat(dBinary, []string{"□ □", "{b = □; a = □}"})...),
		fill([]string{"(Raise #A 1)"}, "Not □", "If □ Then 1 Else 2", "If True Then 1 Else □", "□.a", "Let x = □ In 2", "(Fun x -> 2) □", "Raise #B □"),
		fill([]string{"3", "(Raise #A 1)", "(Raise #B 2)", "(1 + True)", "{}.a"},
			"Try □ With #A x -> x + 4", "Try (Raise #A 1) With #A x -> □", "Try (Try □ With #A x -> 5) With #B x -> 6",
			"Try □ With #TypeMismatch x -> x", "Try □ With #LabelNotFound x -> x"),
		[]string{
			"Let x = 1 In Try (Raise #A 2) With #A x -> x", "Let x = 1 In Try x With #A x -> 2",
			"Try (Raise #A 1) With #A x -> If x = 1 Then (Raise #A 2) Else 3", "(Try (Fun y -> Raise #A 1) With #A x -> Fun y -> 2) 0",
			"Try 1 With #A x -> y", "Try x With #A x -> 1", "If True Then 1 Else (Raise #A y)",
		},
	)
	if dialect == "d" { // there Raise takes an exception value
		for i, text := range texts {
			texts[i] = raising.ReplaceAllString(text, "Raise ($1)")
		}
		texts = slices.DeleteFunc(texts, func(text string) bool { return strings.HasPrefix(text, "Raise #B (") })
	}
	return texts
}

var raising = regexp.MustCompile(`Raise (#\w \w)`)

var appends = slices.Concat(
	fill([]string{"{}", "{a = 1}", "{b = 2; a = 3}", "{a = 3; b = 2}", "{a = True}", `"x"`, "1"}, "□ @ □", "□ = □"),
	[]string{`""`, `"x" @ "y"`, `"x" = "y"`, "{a = {b = 1}} = {a = {b = 2}}", "{a = (Fun x -> x)} = {a = (Fun x -> x)}"},
)

var control = slices.Concat(
	around("(Fun x -> □ + 10) 0",
		"(Return 1)", "(Return (Return 1))", "(Let y = 0 In Return 1)", "(While True Do Return 1)", "((Return 1); 2)", "(0; Return 1)",
		"(Try (Return 1) With #A y -> 2)", "((Fun y -> Return 1) 0)", "((Fun y -> 2) (Return 1))", "((Return 1) (Return 2))"),
	[]string{
		"1; 2", "(Raise (#A 1)); 2", "Raise 1", "#A 1", "#A (#B (0 - 1))", "Return 1", "Raise (#B (Raise (#A 1)))", "While False Do 1 1", "While 0 Do 1",
		"Let r = Ref 0 In (While Not (!r = 3) Do (r := !r + 1)); !r", "Let r = Ref 0 In (Try ((r := 1); Raise (#A 0)) With #A x -> x); !r",
		"Let r = Ref 0 In Try (r := !r + 1) With #A x -> x",
	},
)

// dToken matches a string, the start of a function, a label, a cell, a word, or any other character.
var dToken = regexp.MustCompile(`(?s)"(?:[^"\\]|\\.)*"|<(?i:fun\w*|closure)[^>]*>|[\w']+\s*=|<Cell[^>]*>|#?[\w']+|\S`)

var dCell = regexp.MustCompile(`^(c\d+|<Cell[^>]*>)$`)

// normaliseD drops white space, parentheses, a leading ==>, the numbers of cells
// and, as its end cannot be told without parsing it, all from the first function on.
func normaliseD(stdout string) string {
	var kept []string
	for _, token := range dToken.FindAllString(strings.TrimPrefix(strings.TrimSpace(stdout), "==>"), -1) {
		switch {
		case token == "(" || token == ")":
		case dCell.MatchString(token):
			kept = append(kept, "<cell>")
		case token == "Fun" || token == "Function" || token == "Let" || len(token) > 1 && token[0] == '<':
			return strings.Join(kept, "") + "<function>"
		case token[0] == '"':
			kept = append(kept, token)
		default:
			kept = append(kept, strings.Join(strings.Fields(token), ""))
		}
	}
	return strings.Join(kept, "")
}
