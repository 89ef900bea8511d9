package command

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/props/internal/config"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/oracle"
)

// calibratedName is the file that calibrate writes where there is an unwind.toml already.
const calibratedName = "unwind-calibrated.toml"

type calibrateRun struct {
	oracleRun
	out string
}

func calibrateCommand(known family.Registry) *cobra.Command {
	r := calibrateRun{oracleRun: newOracleRun(known)}
	cmd := &cobra.Command{
		Use:   "calibrate [--lang L -- COMMAND...]",
		Short: "Fit the oracle to a teacher's own solution",
		Long: "Test a solution as the oracle does, and report its bugs. Then write a file of settings\n" +
			"that is strict on just the open points where the solution agrees with unwind. No file is overwritten.",
		Example: "  unwind calibrate --lang fbrx -- ./solution {}",
		RunE:    r.run,
	}
	r.addSharedFlags(cmd, 10)
	cmd.Flags().StringVarP(&r.out, "output", "o", "", "the file to write (default "+config.Name+" or, if that exists, "+calibratedName+")")
	return cmd
}

func (r *calibrateRun) run(cmd *cobra.Command, words []string) error {
	if err := r.settle(cmd, words); err != nil {
		return err
	}
	exists := func(path string) bool { _, err := os.Lstat(path); return err == nil }
	if r.out == "" {
		if r.out = filepath.Join(r.subject.folder, config.Name); exists(r.out) {
			r.out = filepath.Join(r.subject.folder, calibratedName)
		}
	}
	if exists(r.out) { // a run may be long, so find out first
		return fmt.Errorf("%s exists; remove it, or name another file with -o", r.out)
	}
	if _, err := os.Stat(filepath.Dir(r.out)); err != nil {
		return err
	}
	d, campaign, o, err := r.oracle(cmd)
	if err != nil {
		return err
	}
	ctx, stop := cli.Interruptible(cmd.Context())
	defer stop()
	subject, end, err := r.subject.start(ctx, r.limits.Timeout)
	if err != nil {
		return err
	}
	defer end()
	c, err := o.Calibrate(ctx, subject(d), r.failures)
	if err != nil {
		return err
	}
	if ctx.Err() != nil {
		return cli.Limit(errors.New("calibration was interrupted, so nothing was written"))
	}
	verdict := r.sayReport(cmd, d, campaign, c.Report, " --strict="+strings.Join(c.Agreed, ","))
	if !c.Sound {
		cli.Remark("nothing was written, because too few of the answers are right")
		return cmp.Or(verdict, cli.Status(cli.ExitLimit))
	}
	text, err := config.Text(r.settings(cmd, d, c)...)
	if err == nil {
		err = newFile{r.out, text}.create()
	}
	if err != nil {
		return err
	}
	return cmp.Or(cli.Say(fmt.Sprintf("\nStrict:    %s\nLeft open: %s\nwrote %s\n", listed(c.Agreed), listed(c.Open), r.out)), verdict)
}

func listed(ids []string) string { return cmp.Or(strings.Join(ids, ", "), "none") }

func (r *calibrateRun) settings(cmd *cobra.Command, d *family.Dialect, c oracle.Calibration) []config.Setting {
	ignore := slices.Clone(r.ignore)
	for _, failure := range c.Report.Failures {
		if failure.Handout && !slices.Contains(ignore, oracle.IgnoreHandout) {
			ignore = append(ignore, oracle.IgnoreHandout)
		} else if failure.Lacks != "" {
			ignore = append(ignore, failure.ID)
		}
	}
	settings := []config.Setting{{Key: "lang", Value: d.Language.Name, Comment: "Written by `calibrate`. A flag overrides the key of the same name."}}
	if r.generator.features != nil {
		settings = append(settings, config.Setting{Key: "features", Value: r.generator.features})
	}
	settings = append(settings,
		config.Setting{Key: "strict", Value: c.Agreed, Comment: "The open points on which the solution agrees with unwind.\nLeft open: " + listed(c.Open)},
		config.Setting{Key: "ignore", Value: ignore, Comment: "Faults in the course's own code, and forms that the solution lacks. Its bugs are not added."},
		config.Setting{Key: config.Command, Value: r.subject.words, Comment: "How to run the solution."},
	)
	if r.subject.build != nil {
		settings = append(settings, config.Setting{Key: config.Build, Value: r.subject.build})
	}
	if r.subject.batch {
		settings = append(settings, config.Setting{Key: "batch", Value: true})
	}
	if cmd.Flags().Changed("timeout") {
		settings = append(settings, config.Setting{Key: "timeout", Value: r.limits.Timeout.String()})
	}
	return settings
}
