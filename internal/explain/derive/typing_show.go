package derive

import (
	"html"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/prooftext"
	"github.com/unwind-lang/unwind/internal/typing"
)

// A Typing is a typing derivation as a reader sees it, with its equations and their solution, if it has any.
type Typing struct {
	Root                *TypingNode
	Equations, Solution []string
	// solved is the type that the solution gives.
	solved string
}

// A TypingNode is a typing judgement with its premises.
type TypingNode struct {
	Environment string `json:"environment"`
	Term        string `json:"term"`
	// Type is "?" if the term has none.
	Type string `json:"type"`
	// Equations is a set in braces, where types are inferred.
	Equations string `json:"equations,omitempty"`
	Rule      string `json:"rule"`
	// Failure and Cut are as in a [Node].
	Failure  string        `json:"failure,omitempty"`
	Cut      bool          `json:"cut,omitempty"`
	Premises []*TypingNode `json:"premises,omitempty"`
}

// ShowTyping puts in words what a check has found. The error is [ErrTooLarge].
func ShowTyping(r *typing.Result, o Options) (*Typing, error) {
	s := typingShower{shower: shower{Options: o}, result: r}
	s.equations = s.showEquations(r.Equations)
	t := &Typing{Root: s.node(r.Root, 1), Equations: withoutRepeats(s.equations), Solution: s.showEquations(r.Solution)}
	if r.Type != nil && o.Language.Types.Infers {
		t.solved = s.showType(r.Type)
	}
	if s.isFull() {
		return nil, ErrTooLarge
	}
	return t, nil
}

type typingShower struct {
	shower
	result    *typing.Result
	equations []string
}

func (s *typingShower) showType(t *typing.Type) string {
	if s.isFull() {
		return ""
	}
	text, _ := s.Language.Types.Print(t, mostText) // one that is cut fills all the room
	s.text += len(text)
	return text
}

func (s *typingShower) showEquations(all []typing.Equation) (texts []string) {
	for _, e := range all {
		texts = append(texts, s.showType(e.Left)+" = "+s.showType(e.Right))
	}
	return texts
}

// withoutRepeats drops an equation that one rule has added twice.
func withoutRepeats(equations []string) []string { return slices.Compact(slices.Clone(equations)) }

func (s *typingShower) node(j *typing.Judgement, depth int) *TypingNode {
	var bindings []string
	for _, b := range j.Env.Bindings() {
		bindings = append(bindings, b.Name+" : "+s.showType(b.Type))
		s.text += len(b.Name)
	}
	n := &TypingNode{Environment: strings.Join(bindings, ", "), Term: s.Term(j.Term), Type: "?", Rule: j.Rule.Name}
	n.Cut = depth == s.Depth && j.Premises != nil
	if last := len(j.Premises) - 1; j.Type != nil {
		n.Type = s.showType(j.Type)
	} else if n.Rule = ""; n.Cut || last < 0 || j.Premises[last].Type != nil {
		n.Failure = s.result.Error.Message
	}
	if j.Type != nil && s.Language.Types.Infers {
		n.Equations = "{" + strings.Join(withoutRepeats(s.equations[j.First:j.End]), ", ") + "}"
	}
	s.text += len(n.Term) + len(n.Equations) + indentWidth*depth
	for i := 0; i < len(j.Premises) && !n.Cut && !s.isFull(); i++ {
		n.Premises = append(n.Premises, s.node(j.Premises[i], depth+1))
	}
	return n
}

// Tree returns the derivation for [Text], [Bars], [LaTeX] or [HTML].
func (t *Typing) Tree(o Options) *Node {
	root := t.Root.tree()
	root.style, root.width = o.Style(), o.Width
	for _, l := range []list{{equationsTitle, t.Equations}, {solutionTitle, t.Solution}, {typeTitle, []string{t.solved}}} {
		if len(l.lines) > 0 && l.lines[0] != "" {
			root.lists = append(root.lists, l)
		}
	}
	return root
}

func (n *TypingNode) tree() *Node {
	node := &Node{Term: strings.TrimSpace(n.Environment + " ⊢ " + n.Term), Result: n.Type, Rule: n.Rule, Failure: n.Failure, Cut: n.Cut, typing: true}
	if n.Equations != "" {
		node.Result += ` \ ` + n.Equations
	}
	for _, premise := range n.Premises {
		node.Premises = append(node.Premises, premise.tree())
	}
	return node
}

// A list is some lines that follow a tree, under a title.
type list struct {
	title string
	lines []string
}

const equationsTitle, solutionTitle, typeTitle = "equations", "solution", "type"

func (l list) text() string {
	newLine := "\n" + strings.Repeat(" ", indentWidth)
	return "\n" + l.title + newLine + strings.Join(l.lines, newLine) + "\n"
}

func (l list) html() string {
	var out strings.Builder
	out.WriteString("<details open><summary><i>" + l.title + "</i></summary>\n")
	for _, line := range l.lines {
		out.WriteString("<p>" + html.EscapeString(line) + "</p>\n")
	}
	return out.String() + "</details>\n"
}

func typingRules(system *typing.System) (all []Inference) {
	split := func(text string) judgement {
		term, written, _ := prooftext.CutType(text)
		return judgement{term: term, result: written, typing: true}
	}
	for _, r := range system.Rules {
		in := Inference{Name: r.Name, Premises: append([]string{}, r.Premises()...), Conclusion: r.Conclusion, conclusion: split(r.Conclusion)}
		for _, premise := range in.Premises {
			if strings.Contains(premise, "⊢") {
				in.judgements = append(in.judgements, split(premise))
			} else {
				in.conditions = append(in.conditions, premise)
			}
		}
		all = append(all, in)
	}
	return all
}
