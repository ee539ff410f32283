package conflict

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A Domain is a set of literals, its values, of which exactly one holds. That is how a program states a choice among
// numbers or things.
type Domain struct {
	Values []sat.Lit
	// Settled are the other variables whose truth follows from each of the values.
	Settled []Settled
}

// A Settled variable is true under some values of a domain, and false under all others.
type Settled struct {
	Var             sat.Var
	IfTrue, IfFalse []sat.Lit
}

// A Wish says which domains are wanted.
type Wish struct {
	// Counts, if not nil, picks the variables of interest. A clause without any is given up as soon as it cannot settle two of them.
	Counts func(sat.Var) bool
	// Takes says whether a domain that has been found is wanted.
	Takes func(Domain) bool
}

// Domains returns the domains among the theory's clauses that are wanted, as far as the budget goes.
// No variable is a value or settled more than once. The solver must hold the theory, whose graph g is.
func (g *Graph) Domains(t *theory.Theory, solver sat.Guided, budget sat.Ticks, wish Wish) (domains []Domain) {
	f := domainFinder{counts: wish.Counts, solver: solver, deadline: solver.Spent() + budget, taken: make([]bool, t.Vars), causes: make([][]sat.Lit, 2*t.Vars)}
	for _, clause := range t.Clauses.All() {
		if len(clause) > 2 && solver.Spent() < f.deadline && !slices.ContainsFunc(clause, f.isTaken) && g.suggestsDomain(clause) {
			if domain, found := f.probe(clause); found && wish.Takes(domain) {
				f.take(domain)
				domains = append(domains, domain)
			}
		}
	}
	return domains
}

// suggestsDomain spares most clauses the probing. Two of the literals must exclude each other, and half must exclude something.
func (g *Graph) suggestsDomain(clause []sat.Lit) bool {
	implying := 0
	for _, l := range clause {
		implying += min(len(g.Paired(l))+len(g.setsOf.Of(l)), 1)
	}
	return 2*implying >= len(clause) && g.Excludes(clause[0], clause[1])
}

type domainFinder struct {
	counts   func(sat.Var) bool
	solver   sat.Guided
	deadline sat.Ticks
	taken    []bool      // by variable: it is a value, or settled
	causes   [][]sat.Lit // by literal: the values of the clause at hand that imply it
}

func (f *domainFinder) isTaken(l sat.Lit) bool { return f.taken[l.Var()] }

// decided counts the values that imply the literal or its negation.
func (f *domainFinder) decided(l sat.Lit) int { return len(f.causes[l]) + len(f.causes[l.Not()]) }

// probe returns the domain of a clause, if its literals all refute each other.
func (f *domainFinder) probe(clause []sat.Lit) (domain Domain, found bool) {
	var candidates []sat.Lit // what the first value implies; nothing else can be settled
	tried := 0
	for ; tried < len(clause) && f.solver.Spent() < f.deadline && f.mayCount(clause, candidates, len(domain.Values)); tried++ {
		value := clause[tried]
		note := func(l sat.Lit) {
			if int(l) < len(f.causes) && f.decided(l) == len(domain.Values) {
				if f.causes[l] = append(f.causes[l], value); len(domain.Values) == 0 {
					candidates = append(candidates, l)
				}
			}
		}
		if f.solver.Implications(value, note) {
			note(value)
			domain.Values = append(domain.Values, value)
		}
	}
	overlaps := func(value sat.Lit) bool { return f.decided(value) < len(domain.Values) || len(f.causes[value]) > 1 }
	if found = tried == len(clause) && len(domain.Values) > 0 && !slices.ContainsFunc(domain.Values, overlaps); found {
		f.settle(&domain, candidates)
	}
	for _, l := range candidates {
		f.causes[l], f.causes[l.Not()] = f.causes[l][:0], f.causes[l.Not()][:0]
	}
	return domain, found
}

// mayCount reports whether a variable of the clause counts, or two of those that all values so far have decided.
func (f *domainFinder) mayCount(clause, candidates []sat.Lit, values int) bool {
	if f.counts == nil || values == 0 {
		return true
	}
	count := 0
	for _, l := range candidates {
		if count < 2 && f.decided(l) == values && f.counts(l.Var()) {
			count++
		}
	}
	return count == 2 || slices.ContainsFunc(clause, func(l sat.Lit) bool { return f.counts(l.Var()) })
}

func (f *domainFinder) settle(domain *Domain, candidates []sat.Lit) {
	for _, value := range domain.Values {
		f.taken[value.Var()] = true
	}
	for _, l := range candidates {
		if v := l.Var(); f.decided(l) == len(domain.Values) && !f.taken[v] {
			domain.Settled = append(domain.Settled, Settled{v, slices.Clone(f.causes[v.Pos()]), slices.Clone(f.causes[v.Neg()])})
		}
	}
	for _, value := range domain.Values {
		f.taken[value.Var()] = false
	}
}

func (f *domainFinder) take(domain Domain) {
	for _, value := range domain.Values {
		f.taken[value.Var()] = true
	}
	for _, s := range domain.Settled {
		f.taken[s.Var] = true
	}
}

// Settles reports whether a domain settles some variable.
func (d Domain) Settles() bool { return len(d.Settled) > 0 }
