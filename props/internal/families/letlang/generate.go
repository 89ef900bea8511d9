package letlang

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// The marks around the sort of a hole.
const holeStart, holeEnd = "‹", "›"

type generator struct {
	*family.Dice
	// uses holds the features of this one program.
	uses map[string]bool
	// functions are those generated so far.
	functions []string
}

func draw(dice *family.Dice, o family.Options) family.Program {
	if deep.Wanted(dice, o, 6) {
		return family.Program{Tree: deepGrammar().Draw(dice, o.Size, o.Features)}
	}
	g := &generator{Dice: dice, uses: map[string]bool{always: true}}
	// A program with a few features is dense in them. Those with few to choose from get more.
	for _, feature := range features {
		g.uses[feature] = o.Features[feature] && (feature == effects || g.Below(len(o.Features)) < 3)
	}
	var defined []*tree.Node
	size := o.Size / 2 // a form here is several nodes of syntax
	for range 1 + g.Below(2) {
		name, share := fmt.Sprint("f", len(g.functions)+1), size/4
		defined = append(defined, tree.Form("declaration", "func "+name+"(n: number) -> number { □ }", g.node(number, share)))
		g.functions, size = append(g.functions, name), size-share
	}
	body := g.fill(script, g.choose(forms[script]), size+1)
	frame := "□\nn := 2;\n□;\n"
	if !o.Portable && g.OneIn(2) {
		frame, body = g.frame(), g.amongTrials(body)
	}
	declared := g.declare(tree.List("\n", append(slices.Clone(defined), body)...).String())
	program := family.Program{Tree: tree.Form("program", frame, tree.List("\n", append(declared, defined...)...), body)}
	if strings.Contains(frame, "main") {
		program.Options.Arguments = []string{"-x", "", "é 2"}[:g.Below(4)]
	}
	if g.uses[input] {
		program.Input = g.input(o.Portable)
	}
	return program
}

// frame is the text of a file, with holes for its declarations and its propositions.
func (g *generator) frame() string {
	if g.OneIn(3) {
		return g.choose(programFrames)
	}
	return "□\n□\n"
}

// amongTrials shows some trials and then the value of body. What a last trial throws is not caught, so that its place is seen.
func (g *generator) amongTrials(body *tree.Node) *tree.Node {
	propositions := []*tree.Node{tree.Form("proposition", "n := 2")}
	for range 1 + g.Below(3) {
		propositions = append(propositions, g.node(shownTrial, 0))
	}
	return tree.List(";\n", append(propositions, tree.Form("proposition", "show(□)", body), g.node(trial, 0))...)
}

// declare returns the declarations that text needs.
func (g *generator) declare(text string) (needed []*tree.Node) {
	for _, d := range slices.Concat(trialDeclarations, declarations) {
		if strings.Contains(text, d.name) && slices.Contains(strings.FieldsFunc(text, func(r rune) bool { return r < 'a' || r > 'z' }), d.name) {
			needed = append(needed, g.fill("declaration", d.text, 0))
			text += " " + needed[len(needed)-1].String()
		}
	}
	slices.Reverse(needed)
	return needed
}

func (g *generator) input(portable bool) (text []byte) {
	pieces := []string{"one\n", "\n", "two\r\n", "last", "\r", " \"\t"}
	if !portable {
		pieces = append(pieces, "é\n", "\x00\xff")
	}
	for range g.Below(4) {
		text = append(text, pieces[g.Below(len(pieces))]...)
	}
	return text
}

// node makes a text of a sort, with about size nodes.
func (g *generator) node(sort string, size int) *tree.Node {
	const largestType = 3
	if sort == someType || sort == pattern {
		size = min(size, 1+g.Below(largestType))
	}
	switch {
	case sort == function && len(g.functions) > 0 && g.Below(4) > 0:
		return tree.Form(sort, g.functions[g.Below(len(g.functions))])
	case trialLeaves[sort] != nil:
		return g.fill(sort, g.choose(trialLeaves[sort]), 0)
	case size <= 1 || forms[sort] == nil:
		return g.fill(sort, g.choose(leaves[sort]), 0)
	case sort == number && g.uses[mistakes]:
		return g.fill(sort, g.choose(slices.Concat(forms[sort], wrongUses)), size)
	}
	return g.fill(sort, g.choose(forms[sort]), size)
}

// fill makes a node of text. Its first hole, where a block has its body, gets a double share of the size.
func (g *generator) fill(sort, text string, size int) *tree.Node {
	pieces := strings.Split(text, holeStart)
	sorts, shares := make([]string, len(pieces)-1), 1
	for i := range sorts {
		sorts[i], pieces[i+1], _ = strings.Cut(pieces[i+1], holeEnd)
		if forms[sorts[i]] != nil {
			shares++
		}
	}
	parts, left, portion := make([]*tree.Node, len(sorts)), size-1, 2
	for i, inner := range sorts {
		share := 0
		if forms[inner] != nil {
			share = (left*portion + shares - 1) / shares
			left, shares, portion = left-share, shares-portion, 1
		}
		parts[i] = g.node(inner, share)
	}
	return tree.Form(sort, strings.Join(pieces, tree.Hole), parts...)
}

// choose picks by weight among the texts whose feature is in use.
func (g *generator) choose(choices []choice) string {
	weight := func(c choice) int {
		if !g.uses[c.feature] {
			return 0
		}
		return c.weight * len(c.texts)
	}
	total := 0
	for _, c := range choices {
		total += weight(c)
	}
	point := g.Below(total)
	for ; point >= weight(choices[0]); choices = choices[1:] {
		point -= weight(choices[0])
	}
	return choices[0].texts[point/choices[0].weight]
}
