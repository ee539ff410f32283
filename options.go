package aspex

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/gophersat"
	"github.com/aspex-solver/aspex/internal/solve"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// Options say what [Solve] looks for. The zero value lists every optimal answer set.
type Options struct {
	// Order is the dominance relation, made for the same program.
	// Nil stands for the order of the zero [order.Spec]; make it yourself to see its warnings.
	Order *order.Order
	// Limit ends the listing after so many answers; 0 is no limit.
	Limit int
	// Query keeps the optimal answer sets in which all these literals hold.
	// It never restricts the answer sets that dominate. [reified.Program.Lookup] finds a literal by name.
	Query []reified.Lit
	// Assume solves as if constraints demanded these literals. Unlike a query, that also restricts the answer sets that dominate.
	// If there is no answer set, [Core] says which of them are to blame.
	Assume []reified.Lit
	// Solver, if not nil, keeps the program loaded from one call to the next.
	Solver *Solver
	// Mode chooses between answer sets and their consequences.
	Mode Mode
	// Project says which answer sets count as the same answer.
	Project Projection
	// Share keeps one of several disjoint shards of the answers. It does not apply to consequences.
	Share Share
	// Engine is the SAT engine under both solvers.
	Engine Engine
	// Threads is how many solvers may work at once, on independent components or together on one; 0 is 1.
	Threads int
	// Verify proves each answer again, independently of the search, and within a budget also that none is missing.
	// A failure is an [ErrVerify]. [Monitor.Claims] says what has been proved.
	Verify bool
	// Gap, if not 0, ends the search with [ErrGap] once the first cost of the best answer set is proved
	// to exceed the least by at most so many percent. A single count or sum must come first in the order.
	Gap float64
	// Monitor, if not nil, starts afresh and follows this search.
	Monitor *Monitor
	// Ceiling leaves out, as a constraint would, the answer sets that cost more than it. Their costs are the sums of the
	// minimize terms by level, greater levels first, whatever the order. They are compared lexicographically.
	Ceiling []reified.Weight
	// LevelSums appends those sums to the costs of each answer. They take no part in the order.
	LevelSums bool
	// Techniques, if not empty, names the only search techniques to run, such as "cores". A name with a "-" before it
	// switches one technique or step of preparation off instead. The optima stay the same. Names may come and go
	// between releases, so an unknown one only gives a warning.
	Techniques []string
	// Start has known answers, such as those of [ReadAnswers], at which the search begins. Of several it takes the best,
	// and for a front all. If one is no longer an answer set, the search begins near it, with a warning.
	// A start changes which answer comes first and how soon, and never what is optimal.
	Start []Answer
	// Heuristics, if not empty, decide the first answer set, as under clasp's --heuristic=Domain. Of the atoms that are open, one
	// of the highest level is decided next, with its sign. To bind the program's own, pass [reified.Program.Heuristics]; otherwise those
	// are dropped where they do not pay. They never change what is optimal. A start overrules them, and [Gophersat] cannot follow them.
	Heuristics []reified.Heuristic
	// Seed, if not 0, sends the search another way. The same seed gives the same answers in the same order.
	Seed uint64
	// OnAnswerSet, if not nil, gets the whole answer set, hidden atoms included, just before an answer is made of it.
	// That includes the answers of the monitor. It takes a pass over the program each time.
	OnAnswerSet func(holds func(reified.Atom) bool)
	// Warn, if not nil, is called once with each warning of the search. The calls come one at a time, from any goroutine.
	Warn func(text string)
}

// A Mode is a question about the optimal answer sets.
type Mode uint8

// The modes. Brave and Cautious give one answer, without costs, if there is an optimal answer set.
const (
	Enumerate = Mode(solve.Enumerate) // the answer sets themselves
	Brave     = Mode(solve.Brave)     // the shown atoms that hold in some of them
	Cautious  = Mode(solve.Cautious)  // the shown atoms that hold in all of them
)

// A Projection says which optimal answer sets count as the same answer.
type Projection uint8

// The projections.
const (
	ProjectNone      = Projection(solve.ProjectNone)      // none do, even if they differ only in hidden atoms
	ProjectShow      = Projection(solve.ProjectShow)      // those with the same shown atoms
	ProjectDirective = Projection(solve.ProjectDirective) // those that agree on the atoms of #project
	ProjectOrder     = Projection(solve.ProjectOrder)     // those with the same value under every criterion
)

// A Share is the Index-th of Count shards, with Index from 1. The zero value is the whole.
type Share struct {
	Index, Count int
}

// An Engine is a SAT engine.
type Engine uint8

// The engines.
const (
	Native    Engine = iota // the fast one
	Gophersat               // an independent one, whose SAT calls run one at a time in the process
)

// requestAboutAll is request for the questions that need all answers.
func (o Options) requestAboutAll(program *reified.Program) (solve.Request, error) {
	if o.Mode != Enumerate || o.Share.Count > 1 || o.Gap != 0 || o.LevelSums {
		return solve.Request{}, fmt.Errorf("%w: counts, samples, ranks and explanations do not go with consequences, shards, a gap or level sums", ErrUnsupported)
	}
	return o.request(program)
}

// request checks the options, and fills in their defaults.
func (o Options) request(program *reified.Program) (request solve.Request, err error) {
	if program == nil {
		return request, fmt.Errorf("%w: the program is nil", ErrUnsupported)
	}
	if err := cmp.Or(program.Err(), o.validate(program)); err != nil {
		return request, err
	}
	if o.Order == nil {
		if o.Order, err = order.New(program, order.Spec{}); err != nil {
			return request, err
		}
	}
	solved, criteria, statement, report := order.Expand(o.Order)
	request = solve.Request{
		Input: solve.Input{
			Given: program, Program: solved, Order: o.Order, Criteria: criteria, Statement: statement, Report: report,
			Ceiling: slices.Clone(o.Ceiling), Terms: len(program.Terms()),
		},
		Question: solve.Question{
			Limit:   o.Limit,
			Query:   slices.Concat(o.Query, program.Queries()),
			Assume:  append(guardsOf(program), o.Assume...),
			Mode:    solve.Mode(o.Mode),
			Project: solve.Projection(o.Project),
			Shard:   solve.Shard(o.Share),
			Verify:  o.Verify,
			Gap:     o.Gap,

			Heuristics: slices.Clone(o.Heuristics),
		},
		Means: o.means(),
	}
	if o.Gap > 0 && len(criteria) > 0 && !statement.LeadsWithSum {
		return request, fmt.Errorf("%w: a gap needs a single count or sum that comes first in the order", ErrUnsupported)
	}
	if report != nil && (o.LevelSums || len(o.Ceiling) > 0) {
		return request, fmt.Errorf("%w: under a preference statement, minimize terms have no sums to report or to bound", ErrUnsupported)
	}
	if request.Start, err = startsFor(program, o.Start); err != nil {
		return request, err
	}
	if o.LevelSums {
		request.MeasureLevels()
	}
	return request, nil
}

// means returns how to search. It gives the warnings about the names of techniques.
func (o Options) means() solve.Means {
	means := solve.Means{Engine: cdcl.New, Threads: o.Threads, Seed: o.Seed, Budgets: solve.DefaultBudgets, Monitor: &cmp.Or(o.Monitor, new(Monitor)).search}
	if means.OnAnswerSet = o.OnAnswerSet; o.Solver != nil && o.Share.Count <= 1 { // all shards must take the same steps
		means.Loaded = &o.Solver.loaded
	}
	if o.Engine == Gophersat {
		means.Engine = gophersat.New
	}
	var mutex sync.Mutex
	var given []string
	means.Warn = func(text string) {
		mutex.Lock()
		defer mutex.Unlock()
		if o.Warn != nil && !slices.Contains(given, text) {
			given = append(given, text)
			o.Warn(text)
		}
	}
	techniques, steps := solve.Techniques()
	switches, warnings := effort.Choose(o.Techniques, techniques, steps)
	for _, text := range warnings {
		means.Warn(text)
	}
	means.Switches = switches
	return means
}

func (o Options) validate(program *reified.Program) error {
	_, projects := program.Projection()
	unknownAtom := func(l reified.Lit) bool { return l.Atom() <= 0 || int(l.Atom()) > program.NumAtoms() }
	var problem string
	switch share := o.Share; {
	case o.Order != nil && !o.Order.Fits(program):
		problem = "the order was made for another program, or before its last change"
	case o.Limit < 0 || o.Threads < 0:
		problem = "the limit and the number of threads cannot be negative"
	case o.Gap < 0 || math.IsNaN(o.Gap):
		problem = "the gap must be a percentage from 0 up"
	case o.Gap > 0 && o.Mode != Enumerate:
		problem = "consequences have no costs, and so no gap"
	case o.Mode > Cautious || o.Project > ProjectOrder || o.Engine > Gophersat:
		problem = "unknown mode, projection or engine"
	case o.Project == ProjectDirective && !projects && o.Mode == Enumerate:
		problem = "the program has no #project statement to project on"
	case slices.ContainsFunc(o.Query, unknownAtom):
		problem = "the query names an atom that the program does not have"
	case slices.ContainsFunc(o.Assume, unknownAtom):
		problem = "an assumption names an atom that the program does not have"
	case slices.ContainsFunc(o.Heuristics, func(h reified.Heuristic) bool {
		return h.Modifier > reified.ModifyFalse || h.Atom < 0 || unknownAtom(h.Atom.Pos()) || slices.ContainsFunc(h.Condition, unknownAtom)
	}):
		problem = "a heuristic has an unknown modifier, or names an atom that the program does not have"
	case share != Share{} && (share.Index < 1 || share.Index > share.Count):
		problem = fmt.Sprintf("there is no shard %d of %d", share.Index, share.Count)
	case share.Count > 1 && o.Mode != Enumerate:
		problem = "consequences cannot be divided into shards"
	default:
		return nil
	}
	return fmt.Errorf("%w: %s", ErrUnsupported, problem)
}
