// Package ladder finds the numbers that a sum hides, and restates the sum in them.
//
// A program states a number as a choice of exactly one atom among many, and gives each its own cost, directly or through
// what it implies. A solver learns nothing of that cost until the choice is made. So the costs of such a domain become
// a ladder: the least is paid in any case, and a new literal for each further step says that the cost is at least so
// much. That is the order encoding, as Bofill, Coll, Suy and Villaret (2017) use it for sums.
//
// A ladder is also made where at most one of a set of costs can be avoided. All but the dearest of those must be paid,
// which would otherwise take a core for each to find out (Ignatiev, Morgado and Marques-Silva, 2019).
package ladder

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/conflict"
)

// A Plan restates one sum. It serves any solver that has the same models as the one on which it was made.
type Plan struct {
	// Base is paid in every model.
	Base    sat.Weight
	ladders []ladder
	terms   []sat.Term // as given, with the weights that no ladder has taken
}

// A ladder is a set of literals of which at most one holds, the heaviest first. In a domain one does hold, and costs
// its weight. Otherwise the one that holds saves its weight.
type ladder struct {
	rungs    []sat.Term
	isDomain bool
}

// New probes the terms for about so many ticks, and for longer while it finds exclusions.
// It returns nil if it has nothing to restate.
func New(w *technique.Worker, terms []sat.Term, budget sat.Ticks) *Plan {
	p := &planner{Plan: Plan{terms: slices.Clone(terms)}, worker: w, placeOf: make(map[sat.Var]int, len(terms))}
	for place, term := range terms {
		p.placeOf[term.Lit.Var()] = place
	}
	w.Conflicts().Domains(w.Theory, w.Guided, budget, conflict.Wish{Counts: p.isTerm, Takes: p.takeDomain})
	p.takeSavings(budget)
	if p.Base == 0 && len(p.ladders) == 0 {
		return nil
	}
	return &p.Plan
}

type planner struct {
	Plan
	worker  *technique.Worker
	placeOf map[sat.Var]int // among the terms
}

func (p *planner) isTerm(v sat.Var) bool {
	_, isTerm := p.placeOf[v]
	return isTerm
}

func (p *planner) term(l sat.Lit) *sat.Term { return &p.terms[p.placeOf[l.Var()]] }

func (p *planner) weightOf(l sat.Lit) sat.Weight { return p.term(l).Weight }

func (p *planner) addLadder(rungs []sat.Term, isDomain bool) {
	slices.SortStableFunc(rungs, sat.ByFallingWeight)
	p.ladders = append(p.ladders, ladder{rungs, isDomain})
}

// takeDomain moves the terms that a domain settles into a ladder, if there are several.
func (p *planner) takeDomain(domain conflict.Domain) bool {
	var taken []*sat.Term
	var always sat.Weight
	costs := map[sat.Lit]sat.Weight{}
	for _, value := range domain.Values {
		if p.isTerm(value.Var()) {
			term := p.term(value)
			if taken, costs[value] = append(taken, term), term.Weight; term.Lit != value {
				always, costs[value] = always+term.Weight, -term.Weight
			}
		}
	}
	for _, settled := range domain.Settled {
		if p.isTerm(settled.Var) {
			term, causes := p.term(settled.Var.Pos()), settled.IfTrue
			if taken = append(taken, term); term.Lit.Negative() {
				causes = settled.IfFalse
			}
			for _, value := range causes {
				costs[value] += term.Weight
			}
		}
	}
	if len(taken) < 2 {
		return false
	}
	rungs := make([]sat.Term, len(domain.Values))
	for i, value := range domain.Values {
		rungs[i] = sat.Term{Lit: value, Weight: always + costs[value]}
	}
	for _, term := range taken {
		term.Weight = 0
	}
	p.addLadder(rungs, true)
	p.Base += rungs[len(rungs)-1].Weight
	return true
}

const largeSet = 8

func (p *planner) isNoSaving(l sat.Lit) bool {
	return !p.isTerm(l.Var()) || p.term(l).Lit == l || p.weightOf(l) == 0
}

// takeSavings makes ladders of the cliques among the negations of the terms.
func (p *planner) takeSavings(budget sat.Ticks) {
	for _, set := range p.worker.Conflicts().Sets() {
		// Probing a large set would take quadratic time.
		if savings := slices.DeleteFunc(slices.Clone(set), p.isNoSaving); len(savings) >= largeSet {
			p.takeClique(savings)
		}
	}
	var seeds []sat.Lit
	for _, term := range p.terms {
		if term.Weight > 0 {
			seeds = append(seeds, term.Lit.Not())
		}
	}
	graph, refuted := conflict.Probe(p.worker.Guided, p.worker.Theory.Vars, seeds, budget)
	for _, l := range refuted {
		p.Base += p.weightOf(l)
		p.term(l).Weight = 0
	}
	if graph == nil {
		return
	}
	// Heavy literals are worth the most, and those with few exclusions are the hardest to place.
	seeds = slices.DeleteFunc(seeds, func(l sat.Lit) bool { return len(graph.Paired(l)) == 0 })
	slices.SortStableFunc(seeds, func(a, b sat.Lit) int {
		return cmp.Or(cmp.Compare(p.weightOf(b), p.weightOf(a)), cmp.Compare(len(graph.Paired(a)), len(graph.Paired(b))))
	})
	for _, seed := range seeds {
		for p.weightOf(seed) > 0 {
			clique, effort := graph.Clique(seed, p.weightOf)
			if p.worker.Charge(2 * effort); len(clique) < 2 {
				break
			}
			p.takeClique(clique)
		}
	}
}

// takeClique moves the weights of a clique into a ladder. The heaviest member keeps what it has beyond the next,
// and may join a further clique with that.
func (p *planner) takeClique(clique []sat.Lit) {
	rungs := make([]sat.Term, len(clique))
	for i, l := range clique {
		rungs[i] = sat.Term{Lit: l, Weight: p.weightOf(l)}
	}
	p.addLadder(rungs, false)
	rungs[0].Weight = rungs[1].Weight
	p.Base += sat.Total(rungs[1:])
	for _, rung := range rungs {
		p.term(rung.Lit).Weight -= rung.Weight
	}
}

// Build defines the steps in a solver. In each model, the base and the normalized terms that it returns add up to the sum.
func (p *Plan) Build(builder sat.Builder) []sat.Term {
	terms := slices.Clone(p.terms)
	for _, l := range p.ladders {
		reached, from := sat.False, 0 // reached holds if one of the rungs before from does
		for i, rung := range l.rungs {
			height := rung.Weight
			if i+1 < len(l.rungs) {
				height -= l.rungs[i+1].Weight
			} else if l.isDomain {
				builder.AddClause(appendLits([]sat.Lit{reached}, l.rungs[from:])...)
				break
			}
			if height > 0 {
				reached, from = either(builder, reached, l.rungs[from:i+1]), i+1
				terms = append(terms, sat.Term{Lit: reached.NotIf(!l.isDomain), Weight: height})
			}
		}
	}
	terms, _ = sat.Normalize(terms)
	return terms
}

// either returns a literal that holds if the first one does, or that of a term.
func either(builder sat.Builder, first sat.Lit, terms []sat.Term) sat.Lit {
	if first == sat.False && len(terms) == 1 {
		return terms[0].Lit
	}
	gate := builder.NewVar().Pos()
	builder.AddClause(first.Not(), gate)
	for _, term := range terms {
		builder.AddClause(term.Lit.Not(), gate)
		builder.AddClause(term.Lit.Not(), first.Not())
	}
	builder.AddClause(appendLits([]sat.Lit{gate.Not(), first}, terms)...)
	return gate
}

func appendLits(lits []sat.Lit, terms []sat.Term) []sat.Lit {
	for _, term := range terms {
		lits = append(lits, term.Lit)
	}
	return lits
}
