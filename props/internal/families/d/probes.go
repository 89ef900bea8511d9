package d

import (
	"regexp"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/probe"
	"github.com/unwind-lang/unwind/props/internal/words"
)

// signs matches the programs that use each feature.
var signs = map[string]string{
	functions: `Fun`, lets: `Let [^R]`, recursion: `Rec`, records: `[{.]`, state: `Ref|!|:=`, exceptions: `Raise|Try|#`,
	returns: `Return`, loops: `While`, sequences: `; [^a-z]|; \w+($|[^ \w]| [^=])`, texts: `"`, joins: `@`, boundaries: `\d{9}`,
}

func (d dialect) oracle() family.Oracle {
	o := family.Oracle{
		Probes: d.probes, Mistakes: d.mistakes, Lexer: words.Infix, Leaves: []string{"0", "1", "True", "False"}, Same: sameAnswer, Silent: true,
		ErrorFeature: typeErrors, ErrorRules: []string{"Type Mismatch", "Label Not Found"},
		Syntax: signs, Parts: map[string]string{"try": `Try`}, Optional: []string{recursion}, OpenPoints: d.openPoints,
	}
	if !d.has(bookNotation) {
		o.Terminator = ";;"
	}
	return o
}

func (d dialect) probes(family.Options) []family.Probe {
	checked, others := d.forms()
	forms, binders := slices.Concat(checked, others), d.binders()
	topics := [][]family.Probe{
		probe.Topic(d.truthTables()), probe.Topic(probe.IllTyped(checked, d.kinds())),
		probe.Topic(probe.AtEach(forms, "If True Then 1 Else (□)", "y"), unbound()),
		probe.Topic(probe.AtEach(forms, "Fun z -> □", "y")), probe.Topic(d.raising(probe.Reaching(binders, forms))),
		probe.Topic(d.raising(probe.Hiding(binders, probe.FormOf("Let g = (Fun z -> □) In □", "", "g 0"))), d.raising(probe.Escaping(binders, "(□) 0", "(Fun z -> □)"))),
		probe.Topic(probe.AtEach(forms, "□", "(0 0)"), laziness()),
		probe.Topic(integerProbes()), probe.Topic(scopeProbes()), probe.Topic(d.grouping()),
	}
	if d.has(records) {
		topics = append(topics, probe.Topic(recordProbes()))
	}
	if d.has(state) {
		topics = append(topics, probe.Topic(cellProbes()), probe.Topic(effects(forms)))
	}
	if d.has(exceptions) {
		topics = append(topics, probe.Topic(d.raising(exceptionProbes())), probe.Topic(d.raising(bubbling(forms))))
	}
	if d.has(records, joins, texts) {
		topics = append(topics, probe.Topic(appendProbes()))
	}
	if d.has(exceptions, raisedErrors, records, texts) {
		topics = append(topics, probe.Topic(caughtErrors(checked)))
	}
	if d.has(returns, sequences, loops, state, exceptionValues) {
		topics = append(topics, probe.Topic(controlProbes()))
	}
	if d.has(returns, sequences) {
		topics = append(topics, probe.Topic(probe.AtEach(forms, "(Fun z -> (□); 0) 0", "(Return 7)")))
	}
	all := probe.InOrder(topics...)
	for _, form := range []string{records, state, exceptions, returns, sequences, loops, texts, joins} {
		if !d.has(form) { // a topic may use another's forms in passing
			sign := regexp.MustCompile(signs[form])
			all = slices.DeleteFunc(all, func(p family.Probe) bool { return sign.MatchString(p.Source) })
		}
	}
	return all
}

// binders returns every way of binding y.
func (d dialect) binders() []probe.Binder {
	binders := []probe.Binder{
		probe.BinderOf("(Fun y -> □) ◇", "y"), probe.BinderOf("Let y = ◇ In □", "y"), probe.BinderOf("Let Rec h y = □ In h ◇", "y"),
		probe.BinderOf("Let Rec y z = ◇ In □", "(y 0)"), probe.BinderOf("Let Rec y w = If w Then (□) Else ◇ In y True", "(y False)"),
	}
	if d.has(exceptions) {
		binders = append(binders, probe.BinderOf("Let v = ◇ In Try (Raise #B v) With #B y -> □", "y"))
	}
	return binders
}

// forms returns the forms that check the kinds of their operands, and the others.
func (d dialect) forms() (checked, others []probe.Form) {
	checked = []probe.Form{
		probe.FormOf("□ + □", "5", "3"), probe.FormOf("□ - □", "5", "3"), probe.FormOf("□ = □", "1", "1"),
		probe.FormOf("□ And □", "True", "True"), probe.FormOf("□ Or □", "False", "False"), probe.FormOf("Not □", "True"),
		probe.FormOf("If □ Then 1 Else 2", "True"), probe.FormOf("□ 1", "(Fun x -> x)"),
	}
	others = []probe.Form{
		probe.FormOf("If True Then □ Else 2", "1"), probe.FormOf("If False Then 1 Else □", "2"), probe.FormOf("□ □", "(Fun x -> 2)", "1"),
		probe.FormOf("(Fun x -> □) 1", "2"), probe.FormOf("Let x = □ In □", "1", "2"), probe.FormOf("Let Rec f x = □ In f 1", "2"), probe.FormOf("Let Rec f x = 1 In □", "2"),
	}
	if d.has(records) {
		checked, others = append(checked, probe.FormOf("(□).a", "{a = 1}")), append(others, probe.FormOf("{b = □; a = □; c = □}", "1", "2", "3"))
	}
	if d.has(state) {
		checked = append(checked, probe.FormOf("!□", "(Ref 1)"), probe.FormOf("□ := 2", "(Ref 1)"))
		others = append(others, probe.FormOf("Ref □", "1"), probe.FormOf("□ := □", "(Ref 1)", "2"))
	}
	if d.has(exceptions) {
		for _, text := range d.raising([]string{"Try □ With #C x -> 2", "Try (Raise #C □) With #C x -> x", "Try (Raise #C 1) With #C x -> □"}) {
			others = append(others, probe.FormOf(text, "4"))
		}
	}
	add := func(to *[]probe.Form, form probe.Form, needs ...string) {
		if d.has(needs...) {
			*to = append(*to, form)
		}
	}
	add(&checked, probe.FormOf("□ @ □", "{a = 1}", "{b = 2}"), joins)
	add(&checked, probe.FormOf("While □ Do 1", "False"), loops)
	add(&checked, probe.FormOf("Try (Raise □) With #C x -> x", "(#C 1)"), exceptionValues)
	add(&others, probe.FormOf("□; □", "1", "2"), sequences)
	add(&others, probe.FormOf("#C □", "1"), exceptionValues)
	add(&others, probe.FormOf("(Fun x -> Return □) 1", "2"), returns)
	add(&others, probe.FormOf("(Fun x -> While True Do (□; Return 1)) 1", "2"), returns, loops, sequences)
	return checked, others
}

// kinds returns a value of each kind.
func (d dialect) kinds() []string {
	kinds := []string{"0", "True", "(Fun x -> x)"}
	samples := map[string]string{records: "{a = 1}", state: "(Ref 1)", texts: `"s"`, exceptionValues: "(#A 1)"}
	for _, form := range family.FormsAmong(d.Language, records, state, texts, exceptionValues) {
		kinds = append(kinds, samples[form])
	}
	return kinds
}

func (d dialect) truthTables() []string {
	return slices.Concat(d.kinds(), probe.Fill([]string{"True", "False"}, "□ And □", "□ Or □"),
		probe.Fill([]string{"0", "(0 0)"}, "False And □", "True Or □", "□ And False", "□ Or True"),
		probe.Fill([]string{"0", "2", "(0 - 2)"}, "□ = □"), []string{"False", "Not False", "Not 1", "If 1 Then 1 Else 2", "False = False", "True = False", "3 - 5", "(0 - 3) + 1"})
}

func integerProbes() []string {
	return append(probe.Fill([]string{"2147483647", "2147483648", "4294967296", "9007199254740993", "4611686018427387903"},
		"□", "□ + 1", "(0 - □) - 2", "□ = 0", "(□ - 1) = 9007199254740992"), "1000 = 1000", "(999 + 1) = 1000", "4611686018427387903 + 4611686018427387903")
}

func unbound() []string {
	return probe.Fill([]string{"y"}, "□", "If True Then 1 Else □", "If False Then □ Else 1", "(Fun x -> 1) (Fun x -> □)", "Let y = □ In 1",
		"Let Rec f x = □ In 1", "Let Rec f y = 1 In □", "Let Rec f y = 1 In If True Then 1 Else □", "(Let y = 1 In y) + □",
		"If True Then (Let y = 1 In y) Else □", "If True Then ((Fun y -> y) 1) Else □", "If True Then (Let Rec y x = 1 In 2) Else □",
		"Let y = (Fun x -> □) In 1", "Let f = (Fun x -> □) In Let y = 1 In f 2", "Fun x -> □",
		"Fun x -> Let y = □ In 1", "Fun x -> Let Rec f y = 1 In □", "If True Then 1 Else (Let y = □ In 1)")
}

// laziness tells what is evaluated from what is not, by a part that fails.
func laziness() []string {
	return []string{"If True Then 1 Else (0 0)", "If False Then (0 0) Else 1", "If True Then 1 Else False", "(Fun x -> 1) (Fun y -> 1 + True)", "Let Rec f x = 0 0 In 1"}
}

func scopeProbes() []string {
	binders := []string{"(Let x = 2 In □)", "((Fun x -> □) 2)", "(Let Rec f x = □ In f 2)"} // each binds x to 2 around its hole
	return slices.Concat(
		probe.Fill(probe.Fill([]string{"x"}, binders...), "Let x = 1 In □", "(Fun x -> □ + x) 1", "Let Rec g x = □ In g 1"),
		probe.Fill(probe.Fill([]string{"g 0"}, binders...), "Let x = 1 In Let g = (Fun y -> x) In □", "Let x = 1 In Let Rec g y = x In □"),
		[]string{
			"Let x = 1 In Let x = x + 1 In x", "Let Rec f f = f In f 1", "(Let Rec f x = 1 In Fun y -> f y) 0", "Let Rec f x = 1 In Let g = Fun y -> f y In Let Rec f x = 2 In g 0",
			"Fun y -> Let x = x In 1", "(Fun x -> Let x = x In x) 1", "Let f = 1 In Let Rec f x = x In f 2",
			"Let x = 1 In Let Rec f x = 0 In x", "Let y = 1 In Let Rec f x = y In f 2", "(Fun x -> Fun y -> x) 1 2", "(Fun x -> Fun x -> x) 1 2",
			"Let x = 1 In (Let Rec x y = 0 In 2) + x", "Let f = 1 In Let Rec f x = If x Then f False Else 2 In f True",
			"Let Rec f x = If x = 0 Then 0 Else x + f (x - 1) In f 3", "Let Rec f x = If x = 0 Then 0 Else f (x - 1) + x In f 40",
			"Let Rec f x = Let f = 1 In f In f 0", "(Let Rec f x = If x Then f False Else 2 In f) True",
			"Let f = (Fun x -> 1) In Let f = (Fun x -> If x Then f False Else 2) In f True",
			"Let f = (Fun x -> Fun y -> x) In Let g = f 1 In f 2 0 - g 0", "Let x1 = 1 In Let x2 = 2 In x1", "Let xa = 1 In Let xA = 2 In xa", "Let x_y = 1 In Let x = 2 In x_y",
		},
	)
}

// grouping leaves out the brackets that generated programs have.
func (d dialect) grouping() []string {
	texts := []string{
		"5 - 3 - 1", "5 - 3 + 1", "1 + 2 = 3", "3 = 1 + 2", "True Or False And False", "False And False Or True", "1 = 1 And 2 = 2", "False Or 1 = 1",
		"Not True And False", "Not True Or True", "Not 1 = 2", "If True Then 1 Else 2 + 3", "If True Then False Else False Or True", "Let x = 1 In x + x", "Let x = 1 In 2 = x",
		"(Fun x -> 1 + x) 2", "(Fun x -> 1 = x) 2", "(Fun x -> False Or x) True", "(Fun x -> 0) 1 + 2", "1 + (Fun x -> x) 2", "Let Rec f x = x In 1 + f 2",
		"If True Then If False Then 1 Else 2 Else 3",
	}
	if d.has(records) {
		texts = append(texts, "(Fun x -> x + 1) {a = 1}.a", "{a = {b = 1}}.a.b", "{a = (Fun x -> x)}.a 1", "1 + {a = 1}.a")
	}
	if d.has(state) {
		texts = append(texts, probe.Around("Let r = Ref 1 In □", "(r := 2 + 3) - !r", "!r + 1", "Let u = r := 1 = 2 In !r", "Let u = r := Ref 0 := 2 In !r", "Ref 1 + 1")...)
	}
	if d.has(exceptions) {
		texts = append(texts, "Try 1 With #A x -> x + 2")
	}
	if d.has(sequences, loops, state) {
		texts = append(texts, "If True Then 1 Else 2; 3", "Let x = 1 In 2; x", "While False Do 1; 2", "Let r = Ref 0 In r := 1; 2; !r")
	}
	if d.has(tightBang) {
		texts = append(texts, "Let r = Ref (Fun x -> x) In !r(1)")
	}
	return texts
}

func recordProbes() []string {
	return slices.Concat(
		probe.Fill([]string{"{}", "{a = 1}", "{b = 1; a = 2}", "{a = {b = 3}}", "{c = 1; a = 2; b = 3}", "{ab = 1}", "{ab = 1; a = 2}"}, "□", "□.a", "□.b"),
		[]string{"{a = 1; b = (0 0)}.a", "Let a = 1 In {a = 2; b = a}", "Let a = 1 In {a = 2}.a", "{a = {b = {c = 1}}}", "{a = (0 - 1); b = True}", "If True Then 1 Else {a = 1; b = a}"},
	)
}

func cellProbes() []string {
	return slices.Concat(
		probe.Around("Let r = Ref 1 In □", "r := 2", "(r := 2) + (!r)", "(!r) + (r := 2)", "Let s = r In (s := 2) + (!r)", "Let s = Ref 1 In (s := 2) + (!r)",
			"((Fun s -> s := 2) r) + (!r)", "(({a = r}.a) := 2) + (!r)", "((!(Ref r)) := 2) + (!r)", "Let f = (Fun x -> !r) In f (r := 2)",
			"(Fun x -> x + x) (r := (!r) + 1)", "Let x = (r := (!r) + 1) In x + x", "Let x = !r In (r := 2) + x", "(r := True) And (!r)",
			"(If True Then 0 Else (r := 2)) + (!r)", "(If False Then (r := 2) Else 0) + (!r)", "Let x = {a = (r := (!r) + 1)} In x.a + x.a",
			"If False And ((r := 2) = 2) Then 0 Else !r", "If True Or ((r := 2) = 2) Then !r Else 0", "!((Fun x -> r) (r := 2))",
			"{b = (r := 2); a = !r}", "{b = !r; a = (r := 2)}", "{b = (r := (!r) + 1); a = (r := (!r) + 1); c = !r}"),
		[]string{"!(!(Ref (Ref 1)))", "Let f = (Fun x -> Ref 0) In Let r = f 0 In ((f 0) := 1) + (!r)", "Let f = (Fun x -> Ref x) In Let r = f 1 In (!(f 2)) + (!r)"},
	)
}

// effects shows in a cell how often each operand runs, whether what it stores is kept, and which runs last.
func effects(forms []probe.Form) []string {
	const watched = "Let r = Ref 0 In Let u = (□) In !r"
	return slices.Concat(
		probe.AtEach(forms, watched, "(Let u = (r := (!r) + 1) In ◇)"),
		probe.AtAll(forms, watched, "(Let u = (r := □) In ◇)"),
		probe.AtAll(forms, watched, "(Let u = (r := (!r) + □) In ◇)"),
	)
}

// bubbling raises from each position, from all of them, and from behind an operand of the wrong kind.
func bubbling(forms []probe.Form) []string {
	return slices.Concat(
		probe.AtEach(forms, "Try (□) With #A z -> z + 10", "(Raise #A 7)"),
		probe.AtAll(forms, "Try (□) With #A z -> z", "(Raise #A □)"),
		probe.Fill([]string{"(Raise #A 7)"}, "Try True + □ With #A z -> z", "Try True - □ With #A z -> z", "Try True = □ With #A z -> z", "Try 0 □ With #A z -> z",
			"Try 0 @ □ With #A z -> z", "Try 0 And □ With #A z -> z", "Try 0 Or □ With #A z -> z", "Try False And □ With #A z -> z", "Try True Or □ With #A z -> z"),
	)
}

func exceptionProbes() []string {
	return slices.Concat(
		probe.Fill([]string{"3", "(Raise #A 1)", "(Raise #B 2)", "(1 + True)", "{}.a"},
			"□", "Try □ With #A x -> x + 4", "Try (Raise #A 1) With #A x -> □", "Try (Try □ With #A x -> 5) With #B x -> 6",
			"Try □ With #TypeMismatch x -> x", "Try □ With #LabelNotFound x -> x"),
		[]string{
			"Let x = 1 In Try (Raise #A 2) With #A x -> x", "Let x = 1 In Try x With #A x -> 2", "Let x = 1 In (Try (Raise #A 2) With #A x -> 0) + x",
			"Try (Raise #A 1) With #A x -> If x = 1 Then (Raise #A 2) Else 3", "(Try (Fun y -> Raise #A 1) With #A x -> Fun y -> 2) 0",
			"Try (Try (Raise #A 1) With #A x -> 2) With #A x -> 3", "Try (Try (Raise #A 1) With #A x -> Raise #A 2) With #A x -> x",
			"Try (Try 1 With #A x -> 2) + (Raise #A 3) With #A x -> x", "Let f = (Fun y -> Raise #A y) In Try f 1 With #A x -> x + 1",
			"Let y = 1 In Try (Let y = 2 In Raise #A 0) With #A x -> y", "Let x = True In Try (Raise #A x) With #A y -> y",
			"Try (Raise #AB 1) With #A x -> 2", "Try (Raise #A 1) With #AB x -> 2", "Try (Raise #Ab 1) With #AB x -> 2",
			"Try 1 With #A x -> y", "Try x With #A x -> 1", "If True Then 1 Else (Try x With #A x -> 1)",
		},
	)
}

// raising writes each "Raise #N e", where e is one character, as the dialect does: where exceptions are values, Raise takes one.
func (d dialect) raising(texts []string) []string {
	if !d.has(exceptionValues) {
		return texts
	}
	for i, text := range texts {
		pieces := strings.Split(text, "Raise #")
		for j, piece := range pieces[1:] {
			tag, rest, _ := strings.Cut(piece, " ")
			payload := string([]rune(rest)[0])
			pieces[j+1] = tag + " " + payload + ")" + rest[len(payload):]
		}
		texts[i] = strings.Join(pieces, "Raise (#")
	}
	return texts
}

// caughtErrors catches each type error where it arises.
func caughtErrors(checked []probe.Form) []string {
	return append(probe.AtEach(checked, "Try (□) With #TypeMismatch x -> 7", `"s"`), "Try {}.a With #LabelNotFound x -> 7", "Try {}.a With #TypeMismatch x -> 7",
		"Try 1 + True With #LabelNotFound x -> 7", "Raise #A (Raise #B 1)", "Raise #A {a = 1}", `Raise #A "s"`, "Raise #A (0 - 1)")
}

func appendProbes() []string {
	return slices.Concat(
		probe.Fill([]string{"{}", "{a = 1}", "{b = 1}", "{b = 2; a = 1}", "{a = 1; b = 2}"}, "□ @ □", "□ = □"),
		probe.Fill([]string{"1", "2", "True", `"x"`, "{b = 1}"}, "{a = □} = {a = □}"),
		probe.Fill([]string{`""`, `"x"`, `"X"`, `"x y"`}, "□ = □"),
		[]string{
			`""`, `"x  y"`, `"x" @ "y"`, "{a = 1} @ {a = 2}", "({a = 1} @ {a = 2}).a", "{a = 1; b = 2} @ {c = 3; a = 4}", "{a = {b = 1}} @ {a = {c = 2}}",
			"Let x = {a = 1} In Let y = x @ {a = 2} In x", "{a = {b = 1}} = {a = {b = 2}}", "{a = 1; b = 2} = {a = 1; b = 3}", "{a = 1; b = 2} = {a = 3; b = 2}",
			"{a = True} = {a = False}", "{a = (Fun x -> x)} = {a = (Fun x -> x)}", "Let x = {a = (Fun x -> x)} In x = x",
		},
	)
}

func controlProbes() []string {
	return slices.Concat(
		probe.Around("(Fun x -> □ + 10) 0",
			"(Return 1)", "(Return (Return 1))", "(Let y = 0 In Return 1)", "(While True Do Return 1)", "((Return 1); 2)", "(0; Return 1)",
			"(Try (Return 1) With #A y -> 2)", "((Fun y -> Return 1) 0)", "((Fun y -> 2) (Return 1))", "((Return 1) (Return 2))",
			"((Fun y -> Return (Return 1)) 0)", "(Let Rec f y = Return 1 In f 0)"),
		probe.Around("Let r = Ref 0 In (□); !r", "While Not (!r = 3) Do (r := !r + 1)", "While (r := !r + 1) = 1 Do 0", "Try ((r := 1); Raise (#A 0)) With #A x -> x",
			"(Fun x -> (r := 1); Return 0) 0", "Try (Raise (#A 0)) + (r := 1) With #A x -> x", "Try (Raise (#A (r := 1))) With #A x -> x"),
		[]string{
			"1; 2", "(Raise (#A 1)); 2", "#A 1", "#A (#B (0 - 1))", "Return 1", "Try (Raise (#B (Raise (#A 1)))) With #A x -> x", "While False Do 0 0",
			"Try (#A 1) With #A x -> x", "Let x = #A 1 In Try (Raise x) With #A y -> y", "Let r = Ref True In While !r Do (r := False)",
		},
	)
}
