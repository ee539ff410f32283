package clasp

import (
	"slices"
	"strconv"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/reified"
)

type format uint8

const (
	textFormat format = iota
	competitionFormat
	jsonFormat
	noFormat
)

// A quietness says for which answers something is printed.
type quietness uint8

const (
	printAll  quietness = iota
	printLast           // or, in a listing of optima, for each of those
	printNone
)

type style struct {
	format       format
	atoms, costs quietness
	affixes               // of atoms
	variable     *affixes // or nil, for the usual ones
	separator    string
	notation     notation
	variables    int // of a formula

	terse, stats, hideAuxiliary bool
	hasQuietness, hasAtomFormat bool // the command line has set them
}

// affixes are the text around a name.
type affixes struct{ before, after string }

// A notation is the kind of problem, as far as it changes the output.
type notation uint8

const (
	ofPrograms notation = iota
	ofClauses
	ofPseudoBoolean
)

var defaultStyle = style{separator: " "}

// settle applies the defaults of the competitions' formats.
func (s *style) settle(n notation) {
	competes := n == ofPrograms && s.format == competitionFormat
	if s.notation = n; competes && !s.hasQuietness {
		s.atoms, s.costs = printLast, printLast
	}
	if competes && !s.hasAtomFormat {
		s.after = "."
	}
	if n == ofPseudoBoolean && s.format != jsonFormat && !s.hasQuietness {
		s.atoms = printLast
	}
	if n == ofPseudoBoolean && s.variable == nil {
		s.variable = &affixes{before: "x"}
	}
}

// values returns the true literal of each variable of a formula. Of consequences, only those that hold are wanted.
func (s *style) values(m model) (literals []int) {
	holding := m.atoms
	for variable := 1; variable <= s.variables; variable++ {
		if len(holding) > 0 && holding[0] == strconv.Itoa(variable) {
			literals, holding = append(literals, variable), holding[1:]
		} else if !m.consequences {
			literals = append(literals, -variable)
		}
	}
	return literals
}

// A model is what the tool prints as an answer.
type model struct {
	number       int64
	atoms        []string
	costs        []reified.Weight
	consequences bool
	counted      int // of the consequences
}

// A layout appends the parts of one format to a buffer.
type layout interface {
	header(b []byte, title string, inputs []string) []byte
	solving(b []byte) []byte
	nextStep(b []byte) []byte
	model(b []byte, m model, atoms, costs bool) []byte
	summary(b []byte, t *tally, s output.Summary) []byte
}

// A tally is what has been found so far.
type tally struct {
	plan             *plan // nil until the input is accepted
	threads          int
	models, optimal  int64
	last             model
	proven, finished bool // the last costs are least; there are no more answers

	// All but these are about the step at hand.
	earlierSteps, earlierModels int64
}

// A report prints answers as the style says. Its state is guarded by its stream.
type report struct {
	tally
	style   style
	layout  layout
	stream  *output.Stream
	pending bool // the last model may have to be printed at the end

	// The header waits until the kind of problem is known. The title is empty once it has been printed.
	title  string
	inputs []string
}

func newReport(call *Call, stream *output.Stream, monitor *aspex.Monitor, title string, inputs []string) *report {
	r := &report{style: call.style, stream: stream, tally: tally{threads: call.Solve.Threads}, title: title, inputs: inputs}
	switch r.layout = (&textLayout{&r.style}); call.style.format {
	case jsonFormat:
		r.layout = &jsonLayout{style: &r.style}
	case noFormat:
		stream.Mute()
	}
	if call.Frame != nil {
		r.style.atoms, r.style.costs, r.style.stats = printAll, printAll, true
		r.layout = &framedLayout{jsonLayout{style: &r.style}, call.Frame, r, monitor}
	}
	return r
}

func (r *report) begin(n notation) { r.stream.Print(func(b []byte) []byte { return r.header(b, n) }) }

func (r *report) header(b []byte, n notation) []byte {
	if r.title != "" {
		r.style.settle(n)
		b, r.title = r.layout.header(b, r.title, r.inputs), ""
	}
	return b
}

func (r *report) start(p *plan, variables int) {
	r.stream.Print(func(b []byte) []byte {
		if r.plan != nil {
			b = r.layout.nextStep(r.printPending(b))
			r.tally = tally{threads: r.threads, earlierSteps: r.earlierSteps + 1, earlierModels: r.earlierModels + r.models}
		}
		r.plan, r.style.variables = p, variables
		return r.layout.solving(b)
	})
}

// improve takes a model if it costs less than the last. It returns the number of models.
func (r *report) improve(m model) (models int64) {
	r.stream.Print(func(b []byte) []byte {
		hasRoom := r.plan.opt != oneOptimum || r.plan.models == 0 || r.models < int64(r.plan.models)
		if hasRoom && !r.proven && (r.models == 0 || slices.Compare(m.costs, r.last.costs) < 0) {
			b = r.add(b, m, false)
		}
		models = r.models
		return b
	})
	return models
}

// prove says that the last model is optimal. Further answers are numbered from 1 again.
func (r *report) prove() {
	r.stream.Print(func(b []byte) []byte {
		r.proven = true
		return b
	})
}

func (r *report) answer(m model) {
	r.stream.Print(func(b []byte) []byte { return r.add(b, m, r.proven && r.plan.opt == allOptima) })
}

func (r *report) add(b []byte, m model, optimal bool) []byte {
	r.models++
	if m.number = r.models; optimal {
		r.optimal++
		m.number = r.optimal
	}
	r.last, r.pending = m, !optimal
	prints := func(q quietness) bool { return q == printAll || q == printLast && optimal }
	return r.layout.model(b, m, prints(r.style.atoms), prints(r.style.costs) && len(m.costs) > 0)
}

func (r *report) complete() {
	r.stream.Print(func(b []byte) []byte {
		r.finished = true
		return b
	})
}

func (r *report) printPending(b []byte) []byte {
	atoms, costs := r.style.atoms == printLast, r.style.costs == printLast && len(r.last.costs) > 0
	if r.pending && (atoms || costs) {
		b = r.layout.model(b, r.last, atoms, costs)
	}
	r.pending = false
	return b
}

func (r *report) hasModels() (has bool) {
	r.stream.Print(func(b []byte) []byte {
		has = r.models > 0
		return b
	})
	return has
}

func (r *report) finish(s output.Summary) (answers int64, complete bool, err error) {
	err = r.stream.Close(func(b []byte) []byte {
		b = r.printPending(r.header(b, ofPrograms))
		r.finished = r.finished && s.Ending == output.Regular
		answers, complete = r.models, r.finished
		return r.layout.summary(b, &r.tally, s)
	})
	return answers, complete, err
}

func (t *tally) hasCosts() bool { return t.models > 0 && t.plan.opt != ignoreCosts }

// hasOptimum follows the tool in counting a whole listing within bounds, which holds the optima too.
func (t *tally) hasOptimum() bool { return t.hasCosts() && (t.proven || t.finished) }

func (t *tally) result(s output.Summary) string {
	switch {
	case s.Ending == output.Failed, t.models == 0 && !t.finished:
		return "UNKNOWN"
	case t.models == 0:
		return "UNSATISFIABLE"
	case t.hasOptimum():
		return "OPTIMUM FOUND"
	default:
		return "SATISFIABLE"
	}
}

// consequenceKey returns the summary's key for consequences, or nothing if there are none to speak of.
func (t *tally) consequenceKey() string {
	switch {
	case t.models == 0 || !t.plan.wantsConsequences():
		return ""
	case t.plan.enum == brave:
		return "Brave"
	default:
		return "Cautious"
	}
}

func yesOrUnknown(known bool) string {
	if known {
		return "yes"
	}
	return "unknown"
}

// bounds returns those of an optimization that has not ended, level by level. Without a model, only the first has one, from below.
func (t *tally) bounds(s output.Summary) (lower, upper []reified.Weight) {
	switch {
	case t.plan == nil || !t.plan.optimizes() || t.proven || t.finished || s.Ending == output.Failed:
	case t.models == 0 && s.Status.Bounds != nil:
		lower = []reified.Weight{s.Status.Bounds.Lower}
	case t.models > 0:
		upper = t.last.costs
		for _, level := range s.Levels[:min(len(s.Levels), len(upper))] {
			lower = append(lower, level.Lower)
		}
	}
	return lower, upper
}
