package api

import (
	"encoding/json"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/explain/stepper"
	"github.com/unwind-lang/unwind/internal/samples"
	"github.com/unwind-lang/unwind/lang"
)

func TestTokens(t *testing.T) {
	known := append(samples.Languages(), &lang.Language{Name: "own", Phrases: []string{"when _ then\n  _"}})
	for _, c := range []struct {
		language, text string
		want           []string
	}{
		{"fbrx", `(* 😀 If *) If x1 Then n-1 Else "In`, []string{"comment (* 😀 If *)", "keyword If", "keyword Then", "number 1", "keyword Else", `literal "In`}},
		{"extort", `(zero? #\;) ; if`, []string{"keyword zero?", `literal #\;`, "comment ; if"}},
		{"trinket", `if iffy: 1 else: 2 #"`, []string{"keyword if", "number 1", "keyword else", "number 2", `comment #"`}},
		{"letlang", `throw @'do' # do`, []string{"keyword throw", "literal @'do'", "comment # do"}},
		{"erda", `(if-not if-only -3 #:alert)`, []string{"keyword if-not", "number -3", "keyword #:alert"}},
		{"own", "when x then 12", []string{"keyword when", "keyword then", "number 12"}},
	} {
		language, err := known.Named(c.language)
		require.NoError(t, err)
		var got []string
		for _, token := range Tokens(language, c.text) {
			got = append(got, token.Kind+" "+string(utf16.Decode(utf16.Encode([]rune(c.text))[token.Start:token.End])))
		}
		require.Equal(t, c.want, got)
	}
}

func ask(t *testing.T, s *Service, route string, question reply) []byte {
	t.Helper()
	encoded, err := json.Marshal(question)
	require.NoError(t, err)
	answer, err := s.Answer(t.Context(), route, encoded)
	require.NoError(t, err, question)
	return answer
}

type practice struct {
	View     stepper.View
	Practice struct {
		Redexes []stepper.Candidate
		Rules   []ruleCandidate
	}
}

func TestPracticeHasOneRightAnswer(t *testing.T) {
	const mostSteps = 12
	remembering, forgetting := &Service{Known: samples.Languages(), Remember: true}, &Service{Known: samples.Languages()}
	for i, sample := range samples.Programs(t, 20, 1, 6) {
		for step := range mostSteps {
			question := reply{"lang": sample.Language.Name, "source": sample.Source, "step": step, "names": true, "core": i%6 == 0, "practice": true}
			answer := ask(t, remembering, "step", question)
			if step%5 == 1 {
				require.Equal(t, string(ask(t, forgetting, "step", question)), string(answer))
			}
			var got practice
			require.NoError(t, json.Unmarshal(answer, &got))
			if got.View.End != "" {
				break
			}
			var right []string
			for _, c := range got.Practice.Redexes {
				if c.WhyNot == "" {
					right = append(right, c.Redex)
				}
			}
			for _, c := range got.Practice.Rules {
				if c.WhyNot == "" {
					right = append(right, c.Name)
				}
			}
			require.Equal(t, []string{got.View.Redex, got.View.Rule}, right, question)
		}
	}
}

func TestPracticeSaysWhyNot(t *testing.T) {
	const adding = "Let add = Function a -> Function b -> a + b In "
	for _, c := range []struct {
		language, source string
		step             int
		choice, says     string
	}{
		{"d", "If True Then 1 + 2 Else 3", 0, "1 + 2", "does not need its value first"},
		{"d", "If True Then 1 + 2 Else 3", 0, "If False", "is about this form, but it needs"},
		{"d", "(Function x -> 1 + 2) (3 + 4)", 0, "Let", "has another form"},
		{"fb", adding + "add 1 (2 + 3)", 2, "add 1", "a result already"},
		{"fb", adding + "add 1 2", 2, "add 1", "a result already"},
		{"letlang", "1 + 2 * 3;", 0, "1 + 2 * 3", "a part inside it"},
		{"letlang", "1 + 2 * 3;", 1, "2 * 3", "had its turn at step 0"},
	} {
		var got practice
		question := reply{"lang": c.language, "source": c.source, "step": c.step, "names": true, "practice": true}
		require.NoError(t, json.Unmarshal(ask(t, &Service{Known: samples.Languages()}, "step", question), &got))
		reasons := map[string]string{}
		for _, redex := range got.Practice.Redexes {
			reasons[redex.Redex] = redex.WhyNot
		}
		for _, rule := range got.Practice.Rules {
			reasons[rule.Name] = rule.WhyNot
		}
		require.Contains(t, reasons[c.choice], c.says, c)
	}
}

func TestDerivationIsHTMLUnlessATreeIsAskedFor(t *testing.T) {
	s := &Service{Known: samples.Languages()}
	require.Contains(t, string(ask(t, s, "derivation", reply{"lang": "d", "source": "1 + 2"})), `{"html":`)
	long := "Let Rec down n = If n = 0 Then 0 Else down (n - 1) In down 1000"
	require.Contains(t, string(ask(t, s, "derivation", reply{"lang": "d", "source": long, "names": true, "tree": true})), `"cut":true`)
}
