package trace

import (
	"cmp"
	"runtime"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

type recorder struct {
	*Run
	// thread is that of the running process.
	*thread
	threads map[int]*thread
	world   *semantics.World
	output  func() []byte
	begun   int

	places map[any]int
	// stored says that a variable has changed since the last step.
	stored bool
	// variables are those of the scope that was last listed.
	listed    Scope
	variables []Variable
}

// A thread is what each process has for itself.
type thread struct {
	// frames has one for each judgement that has begun and not ended, over one for the program's.
	frames   []frame
	calls    *Call
	handlers *Handlers
}

type frame struct {
	// judgement is nil if the frame is hidden, or continues that of another frame.
	judgement *Judgement
	// owner is the index of the frame that this is or continues, and visible that of the nearest with a judgement.
	owner, visible int
	scope          Scope
	// calls and handlers are what the frame started with, and what its end puts back.
	calls    *Call
	handlers *Handlers
	// isCall says that the frame is a call in progress, and replaced that a tail call has taken its place.
	isCall, replaced bool
	// blame is the rule by which a frame above, with no judgement, has thrown.
	blame *Rule
}

func newRecorder(world *semantics.World) *recorder {
	r := &recorder{
		Run: &Run{Root: &Judgement{}, Changed: map[int][]int{}}, world: world, output: func() []byte { return nil },
		threads: map[int]*thread{}, places: map[any]int{},
	}
	r.switchTo(semantics.MainProcess)
	return r
}

func (r *recorder) switchTo(process int) {
	if r.threads[process] == nil {
		r.threads[process] = &thread{frames: []frame{{judgement: r.Root}}}
	}
	r.thread = r.threads[process]
}

func (r *recorder) top() *frame     { return &r.frames[len(r.frames)-1] }
func (r *recorder) owner() *frame   { return &r.frames[r.top().owner] }
func (r *recorder) visible() *frame { return &r.frames[r.top().visible] }

// push adds a frame, whose judgement may be nil.
func (r *recorder) push(j *Judgement, scope Scope) {
	r.stopAt(r.world.Spend(1))
	if r.begun++; r.begun%256 == 0 && runtime.GOARCH == "wasm" {
		runtime.Gosched() // which empties the browser's small stack
	}
	f := frame{judgement: j, owner: len(r.frames), visible: r.top().visible, scope: scope, calls: r.calls, handlers: r.handlers}
	if j != nil {
		conclusion := r.visible().judgement
		conclusion.Premises, f.visible = append(conclusion.Premises, j), len(r.frames)
	}
	r.frames = append(r.frames, f)
}

func (r *recorder) stopAt(failure *semantics.Failure) {
	if failure != nil {
		panic(limit(failure.Reason))
	}
}

func (r *recorder) begin(at semantics.Span, scope Scope) {
	switch current := r.owner().judgement; {
	case at.Source == nil:
		r.push(nil, nil)
	case current != nil && current.About == nil && current.Span == at:
		r.share()
	default:
		r.push(&Judgement{Span: at, InPlace: true}, scope)
	}
}

func (r *recorder) share() {
	owner := r.top().owner
	r.push(nil, nil)
	r.top().owner = owner
}

func (r *recorder) open(at semantics.Span, u Use) {
	if at.Source == nil {
		r.push(nil, nil)
		return
	}
	around := r.visible()
	scope := around.scope
	if around.isCall { // whose scope is the caller's
		scope = nil
	}
	r.push(&Judgement{Span: at, About: &u, InPlace: around.judgement.About == nil && around.judgement.Span == at}, scope)
	r.by(at, u)
}

func (r *recorder) by(at semantics.Span, u Use) {
	j := r.owner().judgement
	if j == nil || u.Is(Minor) && j.By.Rule != nil {
		return
	}
	if j.By = u; u.Is(Chooses | Calls | Performs) {
		r.step(j, u).Span, j.Chosen = cmp.Or(at, j.Span), len(j.Premises)
	}
}

func (r *recorder) call(at semantics.Span, u Use, isTail bool) {
	if r.open(at, u); at.Source == nil {
		return
	}
	caller := r.calls
	if isTail && caller != nil {
		i := len(r.frames) - 1
		for !r.frames[i].isCall {
			i--
		}
		r.frames[i].replaced, r.Steps[len(r.Steps)-1].Tail = true, true
		caller, r.handlers = caller.Caller, r.frames[i].handlers
	}
	r.top().isCall, r.calls = true, &Call{u.values[0], at, 1, caller}
	if caller != nil {
		r.calls.Depth += caller.Depth
	}
	if r.calls.Depth > r.world.Limits().MaxDepth {
		panic(limit(semantics.OutOfDepth))
	}
}

func (r *recorder) recur(at semantics.Span, u Use) {
	mark := Mark(len(r.frames))
	r.open(at, u)
	if r.end(mark, nil, nil); r.owner().isCall {
		r.Steps[len(r.Steps)-1].Tail = true
		r.calls = &Call{u.values[0], at, r.calls.Depth, r.calls.Caller}
	}
}

// end pops the frames from a mark on. They throw the result by a rule, unless that is nil.
func (r *recorder) end(mark Mark, result any, throws *Rule) {
	for len(r.frames) > int(mark) {
		f, rule := r.top(), throws
		if rule.Is(Minor) && f.blame != nil {
			rule = f.blame
		}
		if f.judgement != nil {
			r.conclude(f, result, rule)
		} else if rule != nil && !rule.Is(Minor) {
			r.frames[len(r.frames)-2].blame = rule
		}
		r.calls, r.handlers, r.frames = f.calls, f.handlers, r.frames[:len(r.frames)-1]
	}
}

func (r *recorder) conclude(f *frame, result any, throws *Rule) {
	j := f.judgement
	j.Result, j.Ended, j.Threw = result, true, throws != nil
	// The result of a choice is that of its last premise, whatever that is.
	if keeps := throws == j.By.Rule || throws.Is(Minor) && j.By.Is(Chooses); throws != nil && !keeps {
		j.By = Use{Rule: throws}
	}
	j.Trivial = j.By.Is(Minor) && !j.Threw && lastWorthShowing(j) == nil
	if f.isCall && !f.replaced || !f.isCall && addsAStep(j) {
		s := r.step(j, j.By)
		s.Ends, s.Returns = true, f.isCall
	}
}

// addsAStep reports whether the end of j tells the reader something new.
func addsAStep(j *Judgement) bool {
	if j.By.Rule == nil || j.By.Is(Minor|Chooses|Calls) {
		return false
	}
	last := lastWorthShowing(j)
	repeats := last != nil && last.About != nil && last.Span == j.Span && (j.About == nil || last.Result == nil)
	return j.By.Is(Raises) || !repeats
}

func lastWorthShowing(j *Judgement) *Judgement {
	for _, premise := range slices.Backward(j.Premises) {
		if !premise.Trivial {
			return premise
		}
	}
	return nil
}

func (r *recorder) reopen(result any) {
	f := r.owner()
	first := f.judgement
	if first == nil {
		return
	}
	r.conclude(f, result, nil)
	f.judgement, r.handlers = &Judgement{Span: first.Span, InPlace: true, Premises: []*Judgement{first}}, f.handlers
	siblings := r.frames[r.frames[r.top().owner-1].visible].judgement.Premises
	for i := len(siblings) - 1; i >= 0; i-- { // other processes may have added to the program's premises
		if siblings[i] == first {
			siblings[i] = f.judgement
			return
		}
	}
}

func (r *recorder) step(j *Judgement, u Use) *Step {
	s := Step{
		Use: u, Span: j.Span, Of: j, Known: len(j.Premises), Stores: r.stored,
		Calls: r.calls, Handlers: r.handlers, Variables: r.list(r.visible().scope), Output: len(r.output()), Log: len(r.Log),
	}
	r.Steps, r.stored = append(r.Steps, s), false
	return &r.Steps[len(r.Steps)-1]
}

// list returns the innermost variables of a scope, oldest first. The steps in one scope share them.
func (r *recorder) list(scope Scope) []Variable {
	const mostVariables, mostLinks = 8, 64
	if scope == nil {
		return nil
	}
	if scope != r.listed {
		r.listed, r.variables = scope, nil
		links := 0
		for name, value := range scope.Variables {
			if value != nil && !slices.ContainsFunc(r.variables, func(v Variable) bool { return v.Name == name }) {
				r.variables = append(r.variables, Variable{Name: name, Value: value})
			}
			if links++; links == mostLinks || len(r.variables) == mostVariables {
				break
			}
		}
		slices.Reverse(r.variables)
	}
	return r.variables
}

func (r *recorder) readLine() (line []byte) {
	const lookEvery = 1 << 12
	for next, ok := r.world.Peek(); ok; next, ok = r.world.Peek() {
		r.world.Consume()
		if line = append(line, next); next == '\n' {
			break
		}
		if len(line)%lookEvery == 0 {
			r.stopAt(r.world.Reserve(len(line)))
		}
	}
	r.stopAt(r.world.Failure())
	return line
}

// finish adds the last step, which is where the run has gone wrong, if it has.
func (r *recorder) finish(report semantics.Report) {
	r.Output, r.Report = r.output(), semantics.Report{Stderr: strings.TrimPrefix(report.Stderr, string(r.Log)), Exit: report.Exit}
	last := Step{Of: r.Root, Output: len(r.Output), Log: len(r.Log)}
	if report.Exit == limitExit {
		r.Limit, _, _ = strings.Cut(r.Report.Stderr, "\n")
	} else {
		r.switchTo(semantics.MainProcess)
	}
	if report.Exit != 0 {
		last.Span, last.Calls, last.Handlers = r.visible().judgement.Span, r.calls, r.handlers
		for j := r.Root; j != nil && j.Threw; j = thrower(j) {
			last.Span = j.Span
		}
	}
	r.Steps = append(r.Steps, last)
}

// thrower returns the premise whose exception j passes on, or nil.
func thrower(j *Judgement) *Judgement {
	for _, premise := range slices.Backward(j.Premises) {
		if premise.Threw && premise.Result == j.Result {
			return premise
		}
	}
	return nil
}
