package command

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/props/internal/config"
	"github.com/unwind-lang/unwind/props/internal/family"
)

type initRun struct {
	known            family.Registry
	course, language string
	features         []string
	gradescope       bool
}

func initCommand(known family.Registry) *cobra.Command {
	r := initRun{known: known}
	cmd := &cobra.Command{
		Use:   "init --course C --lang L",
		Short: "Prepare your course's folder for the oracle",
		Long: "Write " + config.Name + " in the current folder, and the scripts that build and run your implementation.\n" +
			"Then the oracle needs no arguments. No file is overwritten.\n\n" + r.courseList(),
		Example: "  unwind init --course fbdk --lang fb",
		Args:    cobra.NoArgs,
		RunE:    r.run,
	}
	cli.AddLanguageFlag(cmd, &r.language, known.Languages())
	cmd.Flags().StringVar(&r.course, "course", "", "the course whose layout the folder has")
	cmd.Flags().StringSliceVar(&r.features, "features", nil, "the parts of the language to test, in place of its usual ones")
	cmd.Flags().BoolVar(&r.gradescope, "gradescope", false, "also write setup.sh and run_autograder, for a teacher's autograder")
	return cmd
}

func hasCourses(known family.Registry) bool {
	return slices.ContainsFunc(known, func(d *family.Dialect) bool { return len(d.Courses) > 0 })
}

func (r *initRun) courseList() string {
	var names []string
	languages := map[string][]string{}
	for _, d := range r.known {
		for _, course := range d.Courses {
			if languages[course.Name] == nil {
				names = append(names, course.Name)
			}
			for alias := range d.DefaultsAs {
				languages[course.Name] = append(languages[course.Name], alias)
			}
			if ladder := d.Language.Family; ladder != nil {
				all := ladder.Names()
				languages[course.Name] = []string{fmt.Sprintf("every rung and assignment, from %s to %s", all[0], all[len(all)-1])}
			} else {
				languages[course.Name] = append(languages[course.Name], d.Language.Name)
			}
		}
	}
	text := "The courses, with their languages, are:"
	for _, name := range names {
		text += fmt.Sprintf("\n  %-8s %s", name, strings.Join(languages[name], ", "))
	}
	return text
}

func (r *initRun) run(cmd *cobra.Command, _ []string) error {
	if r.gradescope && r.course == "" && r.language == "" { // the teacher has settings of their own
		if _, err := config.Load(config.Name); err != nil {
			return fmt.Errorf("give --course and --lang, or first write %s with the command to grade: %w", config.Name, err)
		}
		if err := createAll(gradescopeFiles(family.Course{})); err != nil {
			return err
		}
		return cli.Say(gradescopeAdvice)
	}
	if r.course == "" || r.language == "" {
		return errors.New("give both --course and --lang. " + r.courseList())
	}
	d, err := r.known.Named(r.language)
	if err != nil {
		return err
	}
	at := slices.IndexFunc(d.Courses, func(c family.Course) bool { return strings.EqualFold(c.Name, r.course) })
	if at < 0 {
		return fmt.Errorf("there is no course %q for %s. %s", r.course, d.Language.Name, r.courseList())
	}
	if l := d.Language; l.Family != nil && len(r.features) > 0 { // the dialect's name now says what is added and dropped
		r.features = slices.DeleteFunc(r.features, func(word string) bool { return slices.Contains(strings.Split(l.Name, ",")[1:], word) })
		if len(r.features) == 0 {
			r.features = nil
		}
	}
	if _, err := d.Options(family.DefaultSize, r.features); err != nil {
		return err
	}
	course := d.Courses[at]
	files, err := glueFiles(course)
	if err != nil {
		return cli.Fault(err)
	}
	parts := slices.DeleteFunc(slices.Clone(course.Parts), func(part family.Part) bool { return !isHere(part, d) })
	laidOut := len(parts) > 0
	if !laidOut {
		parts = course.Parts
	}
	advice := ""
	for i, part := range parts {
		name, flag := config.Name, ""
		if i > 0 {
			name = "unwind-" + part.Name + ".toml"
			flag = " --config " + name
		}
		text, err := config.Text(r.settings(d, course, part)...)
		if err != nil {
			return cli.Fault(err)
		}
		files = append(files, newFile{name, text})
		advice += fmt.Sprintf("To test your %s, run: %s oracle%s\n", part.Name, cmd.Root().Name(), flag)
	}
	if r.gradescope {
		files, advice = append(files, gradescopeFiles(course)...), advice+gradescopeAdvice
	}
	if err := createAll(files); err != nil {
		return err
	}
	if !laidOut {
		cli.Remark(fmt.Sprintf("this folder has no %s yet; these files belong in the folder that has your work", withLanguage(parts[0].Signs[0], d)))
	}
	return cli.Say(advice)
}

func glueFiles(course family.Course) (files []newFile, err error) {
	entries, err := fs.ReadDir(course.Glue, "glue")
	for _, entry := range entries {
		text, err := fs.ReadFile(course.Glue, "glue/"+entry.Name())
		if err != nil {
			return nil, err
		}
		files = append(files, newFile{entry.Name(), string(text)})
	}
	return files, err
}

func isHere(part family.Part, d *family.Dialect) bool {
	return slices.ContainsFunc(part.Signs, func(sign string) bool {
		found, _ := filepath.Glob(withLanguage(sign, d))
		return len(found) > 0
	})
}

func (r *initRun) settings(d *family.Dialect, course family.Course, part family.Part) []config.Setting {
	features := config.Setting{Key: "features", Value: r.features,
		Comment: "The parts of the language to test. Take out any that you have not written yet.\nThere are: " + strings.Join(d.Features, ", ")}
	if r.features == nil {
		// Written out, the usual features would hold --lang to this language's.
		features.Value, features.Off = d.Defaults, true
		features.Comment = "To test only some parts of the language, take away the # below, and the parts that you have not written yet."
	}
	settings := []config.Setting{
		{Key: "lang", Value: d.Language.Name, Comment: "Settings for `unwind oracle`. A flag overrides the key of the same name."},
		features,
		{Key: "ignore", Value: course.Ignore, Comment: "The ids of findings to pass over."},
		{Key: config.Build, Value: part.Build, Comment: "How to build your " + part.Name + ", and how to run it. {build} is a temporary folder."},
		{Key: config.Command, Value: part.Command},
		{Key: "batch", Value: part.Batch},
	}
	if course.TestExtensions != nil {
		settings = append(settings, config.Setting{Key: "course", Value: course.Name, Comment: "`unwind test` reads folders of tests as this course does."})
	}
	return settings
}
