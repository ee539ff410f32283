package minimize

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/minimize/bounds"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/symmetry"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A level may have symmetries that the question lacks: all workers count the same for a fair load, but each has wishes of their own
// on a lower level. And a listing must keep symmetric models apart. The least cost of the level is the same without those models, though.
// So a deputy finds it: a further minimizer that breaks the level's symmetries, and hands back nothing but models and bounds.
//
// The rules that define the costs of lower levels would spoil the symmetries, so the deputy's theory lacks them. Its lower bounds
// hold all the same. Each of its models is completed by the minimizer's own solver, and is ignored if that fails.

// A levelSearch looks for the symmetries of the leading sums down to the one at hand.
type levelSearch struct {
	symmetrySearch
	place int
}

// newLevelSearch returns nil where no deputy could break more than the minimizer does.
func (m *Minimizer) newLevelSearch(place int) *levelSearch {
	if last := place == len(m.problem.Tree.Leading)-1; !m.breaking.possible || m.breaking.allowed && last {
		return nil
	}
	if m.problem.SolversFor == nil || !m.problem.Control.Allows(stepDeputy) {
		return nil
	}
	return &levelSearch{place: place}
}

// searchLevel runs one stretch of the search for the level's symmetries.
func (m *Minimizer) searchLevel(level *levelSearch, budget sat.Ticks) {
	if level.theory == nil {
		var needed []sat.Lit
		for _, leaf := range m.problem.Tree.Leading[:level.place+1] {
			level.sums, needed = append(level.sums, leaf.Cost), append(needed, leaf.Support()...)
		}
		var gone []sat.Var
		level.theory, gone = m.Theory.Strip(m.problem.Tree.Support(), needed)
		// The variables that have gone would all be symmetric. A sum with a weight of its own for each keeps them in place.
		pins := new(sat.Objective)
		for i, v := range slices.Sorted(slices.Values(gone)) {
			pins.Terms = append(pins.Terms, sat.Term{Lit: v.Pos(), Weight: sat.Weight(i + 1)})
		}
		level.sums = append(level.sums, pins)
	}
	if m.advanceSearch(&level.symmetrySearch, budget); level.done && len(level.found) == 0 {
		m.breaking.possible = false // with further sums there are none either
	}
}

// wantsDeputy reports whether the level's symmetries join half of the choices to others, beyond what the minimizer's own do.
// It takes that many, since a deputy starts afresh and leaves no cores for the lower levels.
func (m *Minimizer) wantsDeputy(level *levelSearch) bool {
	if len(level.found) == 0 || m.breaking.allowed && !m.breaking.done {
		return false
	}
	own, all := m.orbitSizes(m.breaking.found), m.orbitSizes(level.found)
	joined := 0
	for v := range own {
		if all[v] > own[v] {
			joined++
		}
	}
	return joined > 0 && 2*joined >= m.Theory.Choices
}

// orbitSizes returns for each choice how many variables the symmetries can turn it into.
func (m *Minimizer) orbitSizes(symmetries []symmetry.Symmetry) []int {
	orbits, members := graph.NewPartition[sat.Var](m.Theory.Vars), make([]int, m.Theory.Vars)
	for _, s := range symmetries {
		for _, move := range s {
			orbits.Join(move.From, move.To.Var())
		}
	}
	for v := range sat.Var(m.Theory.Vars) {
		members[orbits.Leader(v)]++
	}
	sizes := make([]int, m.Theory.Choices+1)
	for v := range sizes {
		sizes[v] = members[orbits.Leader(sat.Var(v))]
	}
	return sizes
}

// appointDeputy hands the level over, with the bounds as they stand.
func (z *minimization) appointDeputy() {
	m, problem, level := z.m, *z.m.problem, z.level
	problem.Theory, problem.NewSolver = level.theory, m.problem.SolversFor(level.theory)
	problem.NewHelper = func(counters *sat.Counters) sat.Solver { return m.problem.SolversFor(level.theory)(counters) }
	problem.OnBounds, problem.OnCharge, problem.OnModel, problem.Settled = nil, nil, z.adopt, nil
	for _, above := range m.problem.Settled[:level.place] { // their lemmas need not hold of a model's image
		problem.Settled = append(problem.Settled, dominance.Settlement{Least: above.Least, Vars: m.Theory.Vars, Lemmas: theory.Theory{Vars: m.Theory.Vars}})
	}
	d := newMinimizer(&problem, m.counters)
	d.breaking = m.breaking
	d.breaking.allowed, d.breaking.symmetrySearch = true, level.symmetrySearch
	d.guardBreaking(d.Worker)
	for ; d.settling.done < level.place; d.settling.done++ {
		d.load(d.Worker, d.settling.done)
	}
	m.problem.Control.Book(effort.Row{Name: stepDeputy, Ticks: sat.Ticks(level.theory.Words())})
	d.Best = m.Best
	d.Imitate(d.Best)
	z.deputy, z.level = d.startLevel(level.place, bounds.OneLeast), nil
	z.deputy.Bounds.Raise(z.Bounds.Lower())
	z.deputy.Bounds.OnChange = func(lower, _ sat.Weight) { z.Bounds.Raise(lower) }
}

// adopt offers a model with the choices and costs of the deputy's, if the solver soon finds one.
func (z *minimization) adopt(model sat.Assignment) {
	m := z.m
	if z.deputy.m.Theory == m.Theory {
		z.Bounds.Offer(model)
		return
	}
	defer m.book(stepDeputy, m.Spent())
	values := model.Lits()[:m.Theory.Choices+1]
	for _, term := range z.Objective.Terms {
		values = append(values, model.Lit(term.Lit.Var()))
	}
	if m.Canonical != sat.True {
		values = append(values, m.Canonical.Not())
	}
	if m.Guided.Try(adoptionMoments*m.moment(), values...) == sat.Satisfiable {
		z.Bounds.Offer(m.Model())
	}
}

// adoptionMoments is the budget of adopt.
const adoptionMoments = 8

// advanceDeputy lets the deputy work for a turn, and returns its effort. A deputy that has ended is dismissed, even if its last model did not fit.
func (z *minimization) advanceDeputy() sat.Ticks {
	start := z.deputy.run.Spent()
	closed := z.deputy.advance(z.m.Turn)
	spent := z.deputy.run.Spent() - start
	if z.m.Charge(spent); closed {
		z.deputy = nil
	}
	return spent
}
