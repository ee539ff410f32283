package verify

import (
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

// A relation says how the set Y of a formula stands to a fixed set. Under a cyclic cp, Y may be both better and worse.
type relation uint8

const (
	better relation = iota
	equal
	worse
)

func (r relation) converse() relation { return worse - r }

// A judge compares the set Y of a formula with x under preference statements. Its literals are
// equivalent to what they say, since a definition may also ask that a relation fails.
type judge struct {
	formula

	x        interpretation
	verdicts map[question]sat.Lit
	changes  map[*reified.Statement][]change
}

type question struct {
	statement *reified.Statement
	relation  relation
}

func (f formula) against(x interpretation) judge {
	return judge{f, x, map[question]sat.Lit{}, map[*reified.Statement][]change{}}
}

// is returns a literal for "Y stands in the relation to x".
func (j judge) is(r relation, s *reified.Statement) sat.Lit {
	halt.IfDone(j.ctx)
	verdict, known := j.verdicts[question{s, r}]
	if !known {
		verdict = j.decide(r, s)
		j.verdicts[question{s, r}] = verdict
	}
	return verdict
}

func (j judge) decide(r relation, s *reified.Statement) sat.Lit {
	if s.Definition != nil {
		halt.With(fmt.Errorf("cannot verify: the statement %q has a definition, but is not the optimized one", s.Name))
	}
	switch s.Type {
	case "pareto", "lexico", "and", "neg":
		return j.composite(r, s)
	case "poset", "cp":
		if r == equal {
			return j.agrees(literalsOf(s))
		}
		if s.Type == "cp" {
			return j.all(j.is(equal, s).Not(), j.flipsLead(r, s))
		}
		if r == better {
			return j.outweighs(s, variable, j.x.constant)
		}
		return j.outweighs(s, j.x.constant, variable)
	}
	return j.measured(r, s)
}

func (j judge) composite(r relation, s *reified.Statement) sat.Lit {
	if s.Type == "neg" {
		if len(s.Parts) == 0 {
			return sat.False
		}
		return j.is(r.converse(), s.Parts[0])
	}
	parts := make([]sat.Lit, len(s.Parts))
	for i, part := range s.Parts {
		parts[i] = j.is(r, part)
	}
	if r == equal || s.Type == "and" {
		return j.all(parts...)
	}
	if s.Type == "lexico" {
		rest := sat.False
		for i, part := range slices.Backward(s.Parts) {
			if rest != sat.False {
				rest = j.all(j.is(equal, part), rest)
			}
			rest = j.some(parts[i], rest)
		}
		return rest
	}
	demands := []sat.Lit{j.some(parts...)}
	for i, part := range s.Parts {
		demands = append(demands, j.some(parts[i], j.is(equal, part)))
	}
	return j.all(demands...)
}

// agrees says that the literals have the same values in Y as in x.
func (j judge) agrees(lits []reified.Lit) sat.Lit {
	same := make([]sat.Lit, len(lits))
	for i, lit := range lits {
		same[i] = variable(lit).NotIf(!j.x.holds(lit))
	}
	return j.all(same...)
}

// outweighs says that the winner has a member that the loser lacks, and one such above each member that it lacks itself.
func (f formula) outweighs(poset *reified.Statement, winner, loser valuation) sat.Lit {
	parents := map[reified.Lit][]reified.Lit{}
	for _, element := range poset.Elements {
		if len(element.Lits) > 1 {
			parents[element.Lits[1]] = append(parents[element.Lits[1]], element.Lits[0])
		}
	}
	gained := func(member reified.Lit) sat.Lit { return f.all(winner(member), loser(member).Not()) }
	known := map[reified.Lit]sat.Lit{}
	var gainFrom func(reified.Lit) sat.Lit // the member, or one above it, is gained
	gainFrom = func(member reified.Lit) sat.Lit {
		if _, done := known[member]; !done {
			gains := []sat.Lit{gained(member)}
			for _, parent := range parents[member] {
				gains = append(gains, gainFrom(parent))
			}
			known[member] = f.some(gains...)
		}
		return known[member]
	}
	var gains, covered []sat.Lit
	for i, member := range literalsOf(poset) {
		halt.Every(f.ctx, i)
		gains = append(gains, gained(member))
		covered = append(covered, f.some(winner(member), loser(member).Not(), gainFrom(member)))
	}
	return f.all(append(covered, f.some(gains...))...)
}

// literalsOf returns the distinct literals of the statement's elements and their conditions.
func literalsOf(s *reified.Statement) (lits []reified.Lit) {
	for _, element := range s.Elements {
		lits = append(append(lits, element.Lits...), element.Condition...)
	}
	slices.Sort(lits)
	return slices.Compact(lits)
}

// basicsOf returns the basic statements among and under the roots, depth first and each once.
func basicsOf(roots ...*reified.Statement) (basics []*reified.Statement) {
	seen := map[*reified.Statement]bool{}
	var visit func([]*reified.Statement)
	visit = func(statements []*reified.Statement) {
		for _, s := range statements {
			if seen[s] {
				continue
			}
			seen[s] = true
			switch s.Type {
			case "pareto", "lexico", "and", "neg":
				visit(s.Parts)
			default:
				basics = append(basics, s)
			}
		}
	}
	visit(roots)
	return basics
}
