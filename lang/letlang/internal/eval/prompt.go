package eval

import (
	"iter"
	"slices"

	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

// A Prompt runs entries one after another, all in one main process that never ends.
type Prompt struct {
	main  *process
	scope scope
}

// NewPrompt returns a prompt at which nothing has been entered.
func NewPrompt() *Prompt {
	w := &world{modules: map[string]*module{}}
	w.processes = []*process{{world: w, number: 1}}
	return &Prompt{main: w.processes[0]}
}

// Scope returns the names that the entries so far have bound or declared, and their lets.
func (s *Prompt) Scope() (variables []string, constraints []*parse.Node) {
	for name := range s.scope.variables.Variables {
		variables = append(variables, name)
	}
	return variables, s.scope.constraints
}

// Enter runs the propositions of a file, or its main. The file must also have all earlier imports and declarations.
func (s *Prompt) Enter(b *definitional.Budget, file *parse.File, host Host) semantics.Report {
	p, w := s.main, s.main.world
	w.Budget, w.Host, w.log, w.running = b, host, nil, nil
	defer s.tidy()
	s.scope.module = w.load(file)
	finished := false
	p.resume, p.drop = iter.Pull(func(pause func(struct{}) bool) {
		p.pause, p.handlers = pause, nil
		p.crash = s.run(file)
		// The clock stands still while a person types, so what waits for a later entry does not time out.
		finished, w.clockStopped = true, !slices.ContainsFunc(file.Declarations, (*parse.Declaration).IsMain)
		pause(struct{}{})
	})
	w.queue = append(w.queue, p)
	w.schedule()
	w.running = nil
	return p.report(finished)
}

// run keeps the bindings of each proposition that ends well.
func (s *Prompt) run(file *parse.File) *abrupt {
	p := s.main
	if len(file.Propositions) == 0 {
		return p.runFile(s.scope.module)
	}
	var v value
	for _, proposition := range file.Propositions {
		var err *abrupt
		ρ := s.scope
		if v, err = p.eval(proposition, &ρ); err != nil {
			return err
		}
		s.scope = ρ
	}
	p.Write(p.show(v), "\n")
	return nil
}

// tidy makes ready for the next entry, however this one has ended. A limit ends the process that was running.
func (s *Prompt) tidy() {
	p, w := s.main, s.main.world
	if w.running != nil && w.running != p {
		w.running.ended = true
	}
	if p.drop != nil {
		p.drop()
	}
	p.blocked, w.clockStopped = false, false
	w.queue = slices.DeleteFunc(w.queue, func(queued *process) bool { return queued == p })
}
