package minimize

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
)

// Settle keeps only the models that are least in the leading sums. Those least costs are the same in
// all optima. It starts from the best model, if there is one.
//
// The first solver of a problem to settle a sum leaves its proof with the problem, and the others load that.
func (m *Minimizer) Settle() {
	p := m.problem
	for place, leaf := range p.Tree.Leading {
		if place < len(p.Settled) {
			m.load(leaf.Cost, &p.Settled[place])
			continue
		}
		if m.Best == nil && !m.FindAny(leaf.Cost) {
			break
		}
		if place == 0 && len(p.Tree.Leading) > fewLevels {
			m.descendAllLevels()
		}
		search := m.newSettling(leaf.Cost, p.OneOptimum && m.Tree.Indifferent && place == len(p.Tree.Leading)-1)
		if place == 0 {
			search.listener = p.OnBounds
		}
		if search.minimize(); search.single {
			m.Spent = true
			return
		}
		p.Settled = append(p.Settled, search.concludeTogether())
	}
	m.Imitate(m.Best)
}

func (m *Minimizer) newSettling(objective *sat.Objective, single bool) *sumSearch {
	search := &sumSearch{Minimizer: m, objective: objective, sum: m.Encoder.Sum(objective), final: true, single: single}
	if !single {
		search.lemmas = newRecorder(m.Solver, m.theory.Vars)
	}
	return search
}

// fewLevels is a number of leading sums for which a better model on each costs little.
const fewLevels = 4

// descendAllLevels looks for a model that is minimal on all levels at once, by deciding their literals
// false in order, the heaviest of each level first. It is often least on most of them. Otherwise each level would need a model of its own,
// which assigns all variables, and the time would be quadratic.
func (m *Minimizer) descendAllLevels() {
	if m.Guided == nil {
		return
	}
	leading := m.problem.Tree.Leading
	var tiers [][]sat.Lit
	for _, leaf := range leading {
		tiers = append(tiers, heaviestFirst(leaf.Cost.Terms)...)
	}
	m.Guided.Force(tiers)
	if m.Guided.Try(4*m.spent()+sat.Ticks(len(leading))*m.turn) == sat.Satisfiable {
		if model := m.Model(); !m.problem.Tree.Dominates(dominance.At(m.Best), dominance.At(model)) {
			m.Keep(model)
		}
	}
	m.Guided.Force(nil)
}

// concludeTogether takes the lemmas of the member whose cores have come furthest, for the whole team.
func (s *sumSearch) concludeTogether() dominance.Settlement {
	if s.colleagues == nil {
		return s.conclude()
	}
	furthest := slices.MaxFunc(s.colleagues, func(a, b *sumSearch) int { return cmp.Compare(a.boundOf(byCores), b.boundOf(byCores)) })
	furthest.colleagues = s.colleagues
	settlement := furthest.conclude()
	for _, other := range s.colleagues {
		if other != furthest {
			other.dropBounds()
			other.load(s.objective, &settlement)
		}
	}
	s.team.settled++
	return settlement
}

func (s *sumSearch) dropBounds() {
	if s.sum.DropProbes(); s.cores != nil {
		s.cores.dropResidue()
	}
}

// conclude holds the sum at its least cost for good.
func (s *sumSearch) conclude() dominance.Settlement {
	s.dropBounds()
	if c := s.cores; c != nil {
		c.relaxPending()
		s.lemmas.bound(c.failures(), s.upper-c.lower)
	}
	settlement := dominance.Settlement{Least: s.upper, Lemmas: s.lemmas.theory, Implied: s.cores != nil && s.cores.lower == s.upper}
	for _, search := range append([]*sumSearch{s}, s.colleagues...) {
		if a := search.accountsOf(search.sum); !settlement.Implied {
			settlement.Relaxed = settlement.Relaxed || a.favoursRelaxation()
			settlement.Covered = settlement.Covered || a.bestBranching() == byCovering
		}
	}
	s.hold(s.objective, &settlement)
	return settlement
}

// hold bounds a settled sum where its lemmas do not, with the means that its proof needed.
func (m *Minimizer) hold(objective *sat.Objective, settlement *dominance.Settlement) {
	if settlement.Implied {
		return
	}
	sum := m.Encoder.Sum(objective)
	m.Solver.AddClause(sum.AtMost(settlement.Least))
	if settlement.Relaxed {
		m.linear.proven = sum
	}
	if settlement.Covered {
		c := newCover(m.theory, sum.Terms())
		c.guard, c.bound = sat.True, settlement.Least
		m.Guided.AddPropagator(c)
	}
}

func (m *Minimizer) load(objective *sat.Objective, settlement *dominance.Settlement) {
	names := make([]sat.Lit, settlement.Lemmas.Vars-m.theory.Vars)
	for i := range names {
		names[i] = m.Solver.NewVar().Pos()
	}
	rename := func(l sat.Lit) sat.Lit {
		if place := int(l.Var()) - m.theory.Vars; place >= 0 {
			return names[place].NotIf(l.Negative())
		}
		return l
	}
	var renamed []sat.Lit
	for _, clause := range settlement.Lemmas.Clauses.All() {
		renamed = renamed[:0]
		for _, l := range clause {
			renamed = append(renamed, rename(l))
		}
		m.Solver.AddClause(renamed...)
	}
	for _, pb := range settlement.Lemmas.PBs {
		pb.Terms = slices.Clone(pb.Terms)
		pb.Rename(rename)
		m.Solver.AddPB(m.Solver.NewSum(pb.Terms), pb.Guard, pb.Bound)
	}
	m.hold(objective, settlement)
}
