package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

type typeRun struct {
	source   SourceFlags
	program  programFlag
	format   FormatFlags
	printing printFlags
	options  derive.Options
	columns  int
	derive   bool
}

func hasTypes(l *lang.Language) bool { return l.Types != nil }

// typedFlags lists the ways to name a language that has types.
func typedFlags(known languages.Set) string {
	var flags []string
	for _, l := range known {
		if hasTypes(l) {
			flags = append(flags, "--lang "+l.Name)
		}
	}
	return strings.Join(flags, " or ")
}

func typeCommand(known languages.Set) *cobra.Command {
	r := typeRun{source: SourceFlags{Known: known, unchecked: true}}
	cmd := &cobra.Command{
		Use:     "type FILE",
		Short:   "Print a program's type, or its typing derivation",
		Long:    "Print a program's type. The exit status is 1 if it has none, and 2 if it does not parse.",
		Example: "  unwind type --lang efb -e 'Fun f -> f 1'\n  unwind type --derive --format latex answer.tfbsrx",
		RunE:    r.run,
	}
	r.source.addTextFlags(cmd)
	r.source.addTypingFlag(cmd)
	r.program.addTo(cmd)
	r.format.AddTo(cmd, "text", "bars", "latex", "html", "json")
	r.printing.addWidthTo(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&r.derive, "derive", false, "print the typing derivation, and any equations with their solution")
	flags.IntVar(&r.options.Depth, "depth", 0, "show only so many levels of the derivation; 0 is all")
	flags.IntVar(&r.columns, "columns", derive.PageColumns, "the width in characters of the LaTeX page, or of a tree with bars")
	return cmd
}

func (r *typeRun) run(_ *cobra.Command, args []string) error {
	if err := errors.Join(r.format.Settle(), r.printing.settle(false, deriveWidth), checkTreeSize(r.options.Depth, r.columns)); err != nil {
		return err
	}
	asText, asJSON := r.format.Format == "text", r.format.Format == "json"
	if !r.derive && !asText && !asJSON {
		return fmt.Errorf("--format %s goes with --derive", r.format.Format)
	}
	f, err := r.source.LoadOne(args)
	if err != nil {
		return err
	}
	if !hasTypes(f.Language) {
		return fmt.Errorf("%s has no typing rules; use %s", f.Language.Title, typedFlags(r.source.Known))
	}
	programs := f.Programs
	if r.derive || asJSON || r.program != 0 {
		only, err := r.program.choose(f)
		if err != nil {
			return err
		}
		programs = []*semantics.Program{only}
	}
	r.options.Language, r.options.Width = f.Language, r.printing.width
	for _, p := range programs {
		system := f.Language.Types
		if err := r.say(system.Check(p.Body, typing.Setting{Variations: system.Variants[r.source.typing]})); err != nil {
			return err
		}
	}
	return nil
}

func (r *typeRun) say(result *typing.Result) (err error) {
	report := result.Report()
	var shown *derive.Typing
	if r.derive && report.Exit != ExitLimit {
		if shown, err = derive.ShowTyping(result, r.options); err != nil {
			return Limit(err)
		}
	}
	switch {
	case r.format.Format == "json":
		err = SayJSON(r.object(result, report, shown))
	case shown != nil:
		err = Say(r.format.tree(shown.Tree(r.options), r.columns))
	default:
		err = Say(report.Stdout)
	}
	if err != nil {
		return err
	}
	Warn(report.Stderr)
	return Status(report.Exit)
}

func (r *typeRun) object(result *typing.Result, report semantics.Report, shown *derive.Typing) map[string]any {
	object := map[string]any{"version": JSONVersion, "lang": r.options.Language.Name}
	switch report.Exit {
	case ExitOK:
		object["type"] = strings.TrimSuffix(report.Stdout, "\n")
	case ExitFailed:
		failure := remark(lang.Diagnostic{Span: result.Error.Span, Message: result.Error.Message})
		failure["rule"], failure["types"] = result.Error.Rule, append([]string{}, result.Error.Types...)
		object["error"] = failure
	}
	if shown != nil {
		object["derivation"] = shown.Root
		if r.options.Language.Types.Infers {
			object["equations"], object["solution"] = append([]string{}, shown.Equations...), append([]string{}, shown.Solution...)
		}
	}
	return object
}
