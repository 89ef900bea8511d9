package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

func (r *deriveRun) checkWritten(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return errors.New("give one FILE with a derivation")
	}
	language, err := r.writtenLanguage(args[0])
	options, badOptions := r.source.Options()
	limits, badLimits := r.limits.Limits()
	if err := errors.Join(err, badOptions, badLimits, r.format.Settle()); err != nil {
		return err
	}
	if language.PrintTerm == nil {
		return fmt.Errorf("derivations in %s leave out steps, so they cannot be checked", language.Title)
	}
	name, data, err := r.source.read(args[0])
	if err != nil {
		return err
	}
	text := textfile.Decode(data)
	if typed := typedFlags(r.source.Known); typed != "" && !hasTypes(language) && derive.IsTyping(text) {
		return fmt.Errorf("this looks like a typing derivation, but %s has no typing rules; use %s", language.Title, typed)
	}
	ctx, stop := r.limits.Start(cmd.Context())
	defer stop()
	verdict, err := derive.Mark(ctx, &semantics.Source{Name: name, Text: text}, derive.Marking{
		Language: language, Options: options, Strict: r.strict, Input: cancellableReader{ctx, os.Stdin}, Fuel: limits.Fuel,
	})
	if err != nil {
		return err
	}
	if err := r.sayVerdict(language, verdict); err != nil || verdict.Flaw == nil {
		return err
	}
	return Status(ExitFailed)
}

// writtenLanguage returns the language that --lang names, or the one in a name such as answer.fbrx.txt, or the first.
func (r *deriveRun) writtenLanguage(path string) (*lang.Language, error) {
	if r.source.Language == "" {
		if l, err := r.source.Known.Detect(strings.TrimSuffix(path, filepath.Ext(path)), nil); err == nil {
			return l, nil
		}
	}
	return r.source.Known.NamedOrFirst(r.source.Language)
}

func (r *deriveRun) sayVerdict(language *lang.Language, v derive.Verdict) error {
	report := map[string]any{}
	if v.Flaw != nil {
		report = remark(*v.Flaw)
		Warn(lang.Diagnostics{*v.Flaw}.Error() + "\n")
	}
	for _, list := range []struct {
		field   string
		remarks lang.Diagnostics
	}{{"notes", v.Notes}, {"not_shown", v.NotShown}} {
		var items []map[string]any
		for _, d := range list.remarks {
			items = append(items, remark(d))
		}
		if items != nil {
			report[list.field] = items
			Warn(list.remarks.Error() + "\n")
		}
	}
	report["version"], report["lang"], report["right"] = JSONVersion, language.Name, v.Flaw == nil
	switch {
	case r.format.Format == "json":
		return SayJSON(report)
	case v.Flaw != nil:
		return nil
	case len(v.NotShown) == 1:
		return Say("The derivation is right, but 1 premise is not shown.\n")
	case len(v.NotShown) > 1:
		return Say(fmt.Sprintf("The derivation is right, but %d premises are not shown.\n", len(v.NotShown)))
	}
	return Say("The derivation is right.\n")
}

func remark(d lang.Diagnostic) map[string]any {
	line, column := d.Span.Position()
	return map[string]any{"line": line, "column": column, "message": d.Message}
}
