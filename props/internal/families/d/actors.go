package d

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/internal/race"
	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// The features of a dialect with actors.
const (
	pairs    = "pairs"
	lists    = "lists"
	variants = "variants"
	actors   = "actors"
)

// withActors returns a dialect whose programs all come from a grammar of deep ones.
func (d dialect) withActors() *family.Dialect {
	features := append(family.FormsAmong(d.Language, texts, pairs, lists, variants, actors), boundaries, typeErrors)
	return &family.Dialect{
		Language: d.Language, Features: features, Defaults: features, Draw: drawActors, Oracle: actorOracle(),
		Laws: []family.Law{
			{Name: "well-typed programs do not go wrong", Check: checkSoundness},
			{Name: "a race happens on the engines as it was found", Check: d.checkRaces},
		},
		Programs: 6_000, Leaves: map[string][]string{expression: {"0", "1", "True", "False", "[]"}},
	}
}

func drawActors(dice *family.Dice, o family.Options) family.Program {
	features := maps.Clone(o.Features)
	features[typeErrors] = features[typeErrors] && dice.OneIn(5)
	return family.Program{Tree: actorGrammar().Draw(dice, o.Size, features), WellTyped: !features[typeErrors]}
}

// checkRaces replays each run that a short search reports, so that the search and the lowering test each other.
func (d dialect) checkRaces(ctx context.Context, t family.Trial) error {
	report, err := d.Races(ctx, t.Source, t.Options, race.Bounds{Deliveries: 50, States: 100, Fuel: 200_000})
	if err != nil {
		return err
	}
	for _, run := range report.Runs {
		o := t.Options
		o.Order = run.Order
		programs, err := d.Lower(t.Source, o)
		if err != nil {
			return err
		}
		outcome := t.Run(programs[0])
		if run.Unfinished || outcome.End == semantics.Limited {
			continue
		}
		got := programs[0].Report(ctx, outcome, semantics.Limits{})
		if got.Stdout = outcome.Output + got.Stdout; got != (semantics.Report{Stdout: run.Stdout, Stderr: run.Stderr, Exit: run.Exit}) {
			return fmt.Errorf("in the order %v the search finds %+v, but a run gives %+v", run.Order, run, got)
		}
		if !report.HasRace() && report.Bound == "" && outcome.Output != t.Outcome.Output {
			return fmt.Errorf("the search finds no race, but the order %v changes the output", run.Order)
		}
	}
	return nil
}

var actorGrammar = sync.OnceValue(func() *deep.Grammar {
	return &deep.Grammar{
		Program: "□\n□", NodeSort: expression,
		Let: "(Let • = □ In □)", If: "(If □ Then □ Else □)", Equal: "(□ = □)",
		Add: "(□ + □)", Subtract: "(□ - □)", Triple: "(Let t = □ In t + t + t)", Wrap: "□",
		Call: "(□ □)", Comma: " ",
		Local: func(_ *family.Dice, group []deep.Function) string {
			f := group[0]
			return "(Let " + f.Name + " = fix (Fun " + strings.Join(slices.Insert(slices.Clone(f.Params), 0, f.Name), " -> Fun ") + " -> □) In □)"
		},
		Sorts: actorSorts(), Rules: actorRules(),
		Library: []deep.Declaration{
			{Name: "total", Text: "Let total = fix (Fun go -> Fun l -> If l = [] Then 0 Else Head l - go (Tail l)) In"},
			{Name: "logger", Text: "Let logger = Fun me -> fix (Fun go -> Fun n -> Fun m -> Print (n - m); go m) In"},
			{Name: "relay", Text: "Let relay = Fun me -> fix (Fun go -> Fun to -> Fun m -> (to <- (m + 1)); go to) In"},
			{Name: "fix", Text: "Let fix = Fun f -> (Fun s -> s s) (Fun s -> Fun x -> f (s s) x) In"},
		},
	}
})

// Every actor takes integers, and sends only to older actors or counts down, so each run ends.
func actorSorts() []deep.Sort {
	of := func(templates ...string) []string { return templates }
	return []deep.Sort{
		{Name: deep.Int, Leaves: of("1", "0", "2", "7", "‹small›"), Digest: "•", Next: of("(• + 1)", "(• - ‹int›)")},
		{Name: deep.Count, Digest: "•"},
		{Name: deep.Bool, Leaves: of("True", "False", "(‹small› = ‹small›)", "(‹$count› = ‹small›)"), Digest: "(If • Then 5 Else 8)", Next: of("(Not •)")},
		{Name: "small", Leaves: of("0", "1", "2"), Digest: "•", Next: of("(If • = 2 Then 0 Else • + 1)", "(2 - •)")},
		{Name: "big", Needs: boundaries, Leaves: bigIntegers, Digest: "•", Next: of("(• + •)", "(0 - •)")},
		{Name: "fun", Active: true, Leaves: of("(Fun x# -> ‹int fun x#:int›)"), Digest: "(• 3)", Next: of("(Let k# = • ‹int› In Fun x# -> k# - x#)")},
		{Name: "text", Needs: texts, Leaves: of(`"a"`, `""`, `"a\n\"b\\"`), Digest: `(If • = "a" Then 1 Else 2)`},
		{Name: "pair", Needs: pairs, Leaves: of("(‹int›, ‹int›)", "(0, ‹small›)"), Digest: "(Fst • + Fst • - Snd •)", Next: of("(Snd •, Fst • + ‹int›)")},
		{
			Name: "list", Needs: lists, Leaves: of("[]", "[0 + ‹small›]", "[‹int›; ‹int›; 1]"),
			Digest: "(If • = [] Then 0 Else Head •)", Whole: "(total •)", Next: of("(‹int› :: •)", "(‹int› :: Tail •)"),
		},
		{
			Name: "variant", Needs: variants, Leaves: of("(`A ‹int›)", "(`A ‹small›)", "(`B ‹bool›)", "(`C (`A ‹int›))"),
			Digest: "(Match • With `A x -> x | `B b -> (If b Then 1 Else 2) | `C v -> Match v With `A x -> 0 - x)",
		},
		// A datum is anything but a function, and is only printed or compared.
		{Name: "datum", Needs: pairs + " " + lists + " " + variants, Digest: "(If [•] = [0] Then 1 Else 2)", Leaves: of(
			"‹small›", "(0 - ‹small›)", "‹bool›", "‹pair›", "‹list›", "‹variant›",
		)},
		{Name: "actor", Needs: actors, Active: true, Digest: "(• <- 3)", Leaves: of("(Create(logger, ‹int›))", "(Create(logger, ‹small›))")},
	}
}

// A datum holds at most one other, or a loop could make one whose text is vast.
func actorRules() []deep.Rule {
	rules := deep.Rules
	return []deep.Rule{
		rules(deep.Int, "", 4, "(‹int› + ‹int›)", "(‹int› - ‹int›)", "(‹fun› ‹int›)", "(‹int› + ‹big›)", "(Fst ‹pair›)", "(Snd ‹pair›)", "(Head (‹int› :: ‹list›))"),
		rules(deep.Bool, "", 2, "(Not ‹bool›)", "(‹bool› And ‹bool›)", "(‹bool› Or ‹bool›)", "(‹int› = ‹int›)", "(‹bool› = ‹bool›)", "(‹text› = ‹text›)",
			"(‹pair› = ‹pair›)", "(‹list› = ‹list›)", "(‹variant› = ‹variant›)", "(‹actor› = ‹actor›)", "(‹$actor› = ‹$actor›)", "((‹datum›, 1) = (‹datum›, 1))"),
		rules(deep.Bool, lists, 1, "([‹$fun›] = [‹$fun›])"),
		rules("list", "", 2, "(Tail ‹list›)", "(‹int› :: ‹list›)"),
		rules("datum", "", 4, "(‹datum›, ‹variant›)", "(‹pair›, ‹datum›)", "[‹list›; ‹datum›]", "(`D ‹datum›)", "(‹datum› :: ‹list›)", "(`T ‹text›)", "(‹actor›, [‹actor›])"),
		rules("*", "", 3, "(Match ‹variant› With `A x# -> ‹* x#:int› | `B (b#) -> ‹= b#:bool› | `A y# -> ‹= y#:int› | `C v# -> ‹= v#:variant›)"),
		rules("*", actors, 3, "(Print ‹int›; ‹*›)", "(Print ‹datum›; ‹*›)", "(Print ‹text›; ‹*›)", "(Print ‹actor›; ‹*›)", "((‹actor› <- ‹int›); ‹*›)"),
		rules(deep.Int, "", 8, "(‹actor› <- ‹int›)", "(Let a# = ‹actor› In (a# <- ‹int›) + (a# <- ‹int›))"),
		rules("actor", "", 3, "(Create(relay, ‹actor›))",
			"(Create((Fun me# -> fix (Fun go# -> Fun n# -> Fun m# -> go# (Let r# = ‹int often n#:int m#:int› In Print r#; r#))), ‹int›))",
			"(Create((Fun me# -> Fun d# -> (me# <- d#); fix (Fun go# -> Fun n# -> Fun m# -> If n# = 0 Then go# 0 Else (Print m#; (me# <- (m# + n#)); go# (n# - 1))) ‹small›), ‹int›))"),
		rules(deep.Int, typeErrors, 1, "(‹int› + ‹datum›)", "(‹datum› ‹int›)", "(Fst ‹datum›)", "(Snd ‹datum›)", "(Head ‹list›)", "(Head (Tail ‹datum›))",
			"(Head (1 :: ‹datum›))", "(Match ‹variant› With `A x# -> x#)", "(Match ‹datum› With `B x# -> 0 | `A x# -> x#)", "(If ‹datum› = ‹datum› Then 1 Else 0)",
			"(If ‹datum› = 1 Then 1 Else 0)", "(If ‹fun› = ‹fun› Then 1 Else 0)", "(If ‹actor› = ‹datum› Then 1 Else 0)"),
		rules(deep.Int, typeErrors+" "+actors, 1, "(‹datum› <- 1)", "(Create(‹fun›, 0) <- 1)", "(Create(‹int›, 0) <- 1)",
			"(Let a# = Create((Fun me# -> Fun d# -> Fun m# -> Print m#), 0) In (a# <- 1) + (a# <- 2))"),
	}
}
