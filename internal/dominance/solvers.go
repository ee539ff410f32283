package dominance

import (
	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A Problem is one component, with an order on its models.
type Problem struct {
	Theory *theory.Theory
	Tree   *Node
	// NewSolver returns a solver whose models are the stable models of the theory.
	NewSolver func(*sat.Counters) sat.Solver
	// SolversFor, if not nil, returns such a function for another theory.
	SolversFor func(*theory.Theory) func(*sat.Counters) sat.Solver
	// Hints steer the search for a first model. If HintsBind, they also steer a listing of models that are all equally good.
	Hints     []sat.Hint
	HintsBind bool
	// Suggest, if not nil, is asked before each descent for a model to start from. It may return nil, or one that is ruled out.
	Suggest func() sat.Assignment
	// Seed, if not 0, sends the search another way.
	Seed uint64
	// OnBounds, if not nil, hears of bounds on the least cost of each leading sum, once those before it are settled.
	OnBounds func(place int, lower, upper sat.Weight)
	// OnModel, if not nil, hears of each model that the candidate solver keeps on its way to an optimum.
	// The model must not be changed, and stays valid.
	OnModel func(sat.Assignment)
	// OneOptimum says that only the first candidate will be asked for, with no restriction and no ties.
	OneOptimum bool
	// Pruned says that the solvers lack some models of the theory, so that a move might lead to none.
	Pruned bool
	// OnCharge, if not nil, hears now and then of the work that techniques do outside the solvers of one thread.
	OnCharge func(sat.Ticks)
	// Threads is how many solvers may work on a hard search at once. NewHelper makes the further ones,
	// and may be called from any goroutine.
	Threads   int
	NewHelper func(*sat.Counters) sat.Solver
	Budgets   Budgets
	// Control says which techniques may run, and records what they do.
	Control effort.Control
	// Settled holds the leading sums that some solver has minimized.
	Settled []Settlement
}

// Budgets say when the solvers turn to heavier means. Tests make them tiny, so that small problems get there.
type Budgets struct {
	// Turn is the effort for which one way to minimize a sum runs at a time; 0 is the default.
	Turn sat.Ticks
	// PlainBlocks is how many points are blocked by plain clauses, before a trie takes over.
	PlainBlocks int
}

// A Settlement is the least cost of a leading sum, with what was learnt on the way to it.
type Settlement struct {
	Least sat.Weight
	// Lemmas extend the problem's theory by some variables. They lose no model of that cost.
	Lemmas theory.Theory
	// Vars counts the variables of that theory.
	Vars int
	// Implied says that they allow no dearer model either.
	Implied bool
	// Prover names the technique that found the proof, where the lemmas do not hold it. It may help later searches at that cost.
	Prover effort.Name
}

// Candidates propose models that may be optimal.
type Candidates interface {
	// Begin looks for any model in which the literals hold, for OnModel, and reports whether there is one.
	// It restricts nothing. It may be left out, and must otherwise be the first call.
	Begin(lits []sat.Lit) bool
	// Settle works on the leading sums, and returns false if one of them is still open after about so many ticks.
	// It may be left out, since the calls below finish that work first.
	Settle(budget sat.Ticks) bool
	// Restrict keeps the candidates in which one of the literals holds.
	Restrict(clause ...sat.Lit)
	// Confine keeps the candidates in which the formula holds.
	Confine(formula.Formula)
	// Seek is Restrict, and leans the search towards making many of the literals true.
	Seek(clause []sat.Lit)
	// Propose finds a candidate, if one is left.
	Propose() bool
	// Model returns the candidate. It is valid until the next proposal.
	Model() sat.Assignment
	// Proven reports whether candidates are optimal by the way in which they are found.
	Proven() bool
	// OnePoint reports whether all candidates lie at the same point.
	OnePoint() bool
	// Refute takes a model that dominates the candidate. It rules out all that this counterexample
	// dominates, and whatever the same change would improve.
	Refute(counterexample sat.Assignment)
	// EachTie calls visit with one candidate at the point of the last one, which must be optimal,
	// for each assignment to the projection. It reports whether visit always returned true.
	EachTie(projection []sat.Var, visit func(sat.Assignment) bool) bool
	// Retire rules out the point of the candidate, which must be optimal, and all that it dominates.
	Retire()
	// Shuffle sends the search elsewhere, where the engine allows that.
	Shuffle(seed uint64)
}

// An Oracle sees every model, whatever the candidates are restricted to.
type Oracle interface {
	// Dominator looks for a model that dominates a candidate.
	Dominator(candidate sat.Assignment) (counterexample sat.Assignment, found bool)
}
