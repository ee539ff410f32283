package solve

import (
	"cmp"
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/sccs"
)

// A prepared program is an input that has been divided into components, with the means to solve them.
// It never changes, and holds nothing of a search.
type prepared struct {
	Input
	Means
	plan    *prepare.Plan
	control effort.Control
	// For a loaded program, open is the plan without the assumptions of this call, and each component has a memory.
	open     *prepare.Plan
	memories []memory

	largeVars, largeTeam int // the least size of a large component, and the threads of each
}

// newPrepared prepares an input for the questions that the needs allow.
func newPrepared(ctx context.Context, input Input, means Means, needs prepare.Needs) *prepared {
	p := &prepared{Input: input, Means: means, control: means.control()}
	p.plan = prepare.New(ctx, prepare.Request{
		Program: input.Program, Criteria: input.Criteria, Statement: input.Statement, Measured: input.Measured,
		Needs: needs, Exclusions: means.Budgets.Exclusions, Control: p.control,
	})
	p.planTeams()
	return p
}

// newProblem returns a component as the two solvers see it. They unwind when ctx ends.
func (p *prepared) newProblem(ctx context.Context, id int) *dominance.Problem {
	component := &p.plan.Components[id]
	problem := p.problemOn(ctx, component.Theory)
	problem.Tree, problem.Hints, problem.Threads, problem.Seed = component.Tree, component.Hints, p.teamSize(id), p.seedOf(id)
	problem.NewSolver, problem.NewHelper = p.taught(id, problem.NewSolver), p.taught(id, problem.NewHelper)
	problem.HintsBind = len(p.plan.Binding) > 0
	return problem
}

// seedOf gives each component a seed of its own, so that components of the same shape do not all get the same values.
func (p *prepared) seedOf(id int) uint64 {
	const odd = 0x9e3779b97f4a7c15
	return p.Seed * (2*uint64(id)*odd + 1)
}

// problemOn returns a problem that still lacks its order.
func (p *prepared) problemOn(ctx context.Context, t *theory.Theory) *dominance.Problem {
	solvers := func(t *theory.Theory) func(*sat.Counters) sat.Solver {
		return sccs.Solvers(t, func(vars int, counters *sat.Counters) sat.Solver { return p.Engine(ctx, vars, counters) })
	}
	return &dominance.Problem{
		Theory:     t,
		NewSolver:  solvers(t),
		SolversFor: solvers,
		NewHelper:  func(counters *sat.Counters) sat.Solver { return solvers(t)(counters) },
		Budgets:    p.Budgets.Search,
		Control:    p.control,
	}
}

// turn returns the length of a technique's shortest turn, by which other budgets go too.
func (p *prepared) turn() sat.Ticks { return cmp.Or(p.Budgets.Search.Turn, technique.DefaultTurn) }

// scaled shrinks an amount of effort as much as the turn is shorter than the default.
func (p *prepared) scaled(effort sat.Ticks) sat.Ticks {
	return effort * p.turn() / technique.DefaultTurn
}

// componentsBySize puts small components first: they show soonest that there is no answer, and are the
// cheapest to vary.
func (p *prepared) componentsBySize() []int {
	order := make([]int, len(p.plan.Components))
	for id := range order {
		order[id] = id
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Compare(p.plan.Components[a].Theory.Vars, p.plan.Components[b].Theory.Vars)
	})
	return order
}

// smallComponent is a number of variables. Components below it are quick to search again, so if there
// are many they do not keep their solvers.
const smallComponent = 200

// keepsSolver reports whether a component keeps its solver while it waits among so many.
func (p *prepared) keepsSolver(id, waiting int) bool {
	return waiting <= p.Budgets.Solvers || p.plan.Components[id].Theory.Vars >= smallComponent
}

// mayTakeLong reports whether a component may need much work between its first model and an optimum.
func (p *prepared) mayTakeLong(id int) bool {
	component := &p.plan.Components[id]
	return !component.Tree.Indifferent && component.Theory.Vars > p.Budgets.QuickVars
}

// largeFraction is how much smaller than the largest a component may be, and still count as large.
const largeFraction = 4

// planTeams divides the threads among the large components. It goes by their sizes alone, so that the
// answers do not depend on which component happens to end first.
func (p *prepared) planTeams() {
	largest, large := 0, 0
	for i := range p.plan.Components {
		largest = max(largest, p.plan.Components[i].Theory.Vars)
	}
	p.largeVars = max(largest/largeFraction, 2)
	for i := range p.plan.Components {
		if p.plan.Components[i].Theory.Vars >= p.largeVars {
			large++
		}
	}
	p.largeTeam = min(p.Threads/max(large, 1), maxTeam)
}

// maxTeam bounds the memory of a team, whose members each have a copy of the component.
const maxTeam = 32

// teamSize returns how many solvers may work on a component at once.
func (p *prepared) teamSize(id int) int {
	if p.plan.Components[id].Theory.Vars < p.largeVars {
		return 1
	}
	return p.largeTeam
}
