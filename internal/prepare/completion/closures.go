package completion

import (
	"slices"
	"sync"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/reified"
)

// Many programs compute a closure only to forbid some of its atoms, as in ":- reach(X,X)". If a set of atoms that is closed under
// the rules meets such constraints, then so does the least one. So the solver may take any closed set: the atoms need no support,
// and no search for unfounded sets. Such an SCC is called loose here. least.go works out its atoms once an answer set is wanted.

// A definition says that an input which breaks a cycle must equal the disjunction of its atom's bodies.
type definition struct {
	atom          reified.Atom
	input, bodies lit
}

// An sccID is a place among the SCCs, from 1. 0 stands for none.
type sccID int32

// The step gives up once the SCCs that may still be loose have less than one part in worthwhile of all rules.
const worthwhile = 16

// A loosener finds the SCCs that must be exact: those of which some constraint needs an atom to be true.
type loosener struct {
	*Completion
	definitionOf []*definition // by variable, for the inputs in SCCs
	inputsOf     graph.Lists[sccID, *definition]
	isExact      []bool // by sccID
	looseRules   int    // of the other SCCs

	relied  []bool // by literal: some constraint may be met by making it true
	pending []lit
	effort  sat.Ticks
}

// LoosenClosures drops the supports and the SCCs of recursion that neither the observed literals nor any constraint need to be exact.
// It returns its effort. It must be the last call before Theory, and Inputs is only valid after it.
func (c *Completion) LoosenClosures(observed []sat.Lit) sat.Ticks {
	s := loosener{Completion: c, isExact: make([]bool, len(c.sccs)+1)}
	isGuess := func(l lit) bool { return l.Var() != 0 && int(l.Var()) <= c.choices }
	for i := range c.sccs {
		if s.isExact[i+1] = slices.ContainsFunc(c.sccs[i].Atoms, isGuess); !s.isExact[i+1] {
			s.looseRules += len(c.sccs[i].Supports)
		}
	}
	if !s.pays() {
		return 0
	}
	s.start(observed)
	if s.spread(); s.pays() {
		s.eachUnstratified(s.makeExact)
		s.spread()
	}
	if s.pays() {
		s.drop()
	}
	return s.effort
}

func (s *loosener) pays() bool { return s.looseRules > s.program.NumRules()/worthwhile }

// start notes what the constraints rely on.
func (s *loosener) start(observed []lit) {
	s.relied, s.definitionOf = make([]bool, 2*s.circuit.vars()), make([]*definition, s.circuit.vars())
	s.inputsOf = graph.Collect(len(s.isExact), func(add func(sccID, *definition)) {
		for i := range s.definitions {
			d := &s.definitions[i]
			if id := s.sccOf[d.atom]; id != 0 && !s.isExact[id] {
				s.definitionOf[d.input.Var()] = d
				add(id, d)
			}
		}
	})
	for _, l := range observed {
		s.observe(l)
	}
	for i := range s.sccs {
		if s.isExact[i+1] {
			s.sccs[i].Each(s.observe)
		}
	}
	for i := range s.graphs {
		s.graphs[i].Each(s.observe)
	}
	for _, clause := range s.clauses.All() {
		if d, isRule := s.defines(clause); isRule {
			s.rely(d.bodies.Not())
		} else if d == nil {
			for _, l := range clause {
				s.rely(l)
			}
		}
	}
	s.effort += sat.Ticks(len(s.clauses) / 4)
}

// defines returns the definition of which a clause is one half, or nil. One half is the rule, and the other demands support.
func (s *loosener) defines(clause []lit) (d *definition, isRule bool) {
	for i := 0; len(clause) == 2 && i < 2; i++ {
		l := clause[i]
		if d := s.definitionOf[l.Var()]; d != nil && clause[1-i] == d.bodies.NotIf(l == d.input) {
			return d, l == d.input
		}
	}
	return nil, false
}

func (s *loosener) rely(l lit) {
	if !s.relied[l] {
		s.relied[l], s.pending = true, append(s.pending, l)
	}
}

func (s *loosener) observe(l lit) {
	s.rely(l)
	s.rely(l.Not())
}

// spread follows what is relied on down through the gates.
func (s *loosener) spread() {
	for len(s.pending) > 0 && s.pays() {
		l := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		s.effort += 2
		halt.Every(s.ctx, int(s.effort/2))
		v := l.Var()
		if d := s.definitionOf[v]; d != nil && l == d.input {
			s.makeExact(s.sccOf[d.atom])
		}
		if simpler, known := s.equivalentOf(v); known {
			s.rely(simpler.NotIf(l != output(v)))
		}
		if s.circuit.isParity[v] {
			s.observe(s.circuit.operandsOf(v)[0])
			s.observe(s.circuit.operandsOf(v)[1])
		}
		s.circuit.conditions(l, func(term sat.Term) { s.rely(term.Lit) })
	}
}

func (s *loosener) makeExact(id sccID) {
	if id == 0 || s.isExact[id] {
		return
	}
	s.isExact[id], s.looseRules = true, s.looseRules-len(s.sccs[id-1].Supports)
	s.sccs[id-1].Each(s.observe)
	for _, d := range s.inputsOf.Of(id) {
		s.observe(d.bodies)
	}
}

// eachUnstratified visits the SCCs whose atoms depend on themselves through negation. The gates cannot show that,
// since "a :- a" and "a :- not a" fold into a constant. Choices and disjunctions are left out, since their heads are inputs.
func (s *loosener) eachUnstratified(visit func(sccID)) {
	eachDependency := func(visit func(reified.Atom, reified.Lit)) {
		for i := range s.program.NumRules() {
			if halt.Every(s.ctx, i); len(s.program.Head(i)) == 0 {
				continue
			}
			if rule := s.program.Rule(i); !rule.Choice && len(rule.Head) == 1 {
				for _, l := range rule.Body {
					visit(rule.Head[0], l)
				}
			}
		}
	}
	edges := graph.Collect(len(s.atoms), func(add func(from, to reified.Atom)) {
		eachDependency(func(head reified.Atom, l reified.Lit) { add(head, l.Atom()) })
	})
	leaderOf, isNegated := make([]reified.Atom, len(s.atoms)), make([]bool, len(s.atoms))
	graph.EachComponent(s.ctx, &edges, func(atoms []reified.Atom) {
		for _, atom := range atoms {
			leaderOf[atom] = atoms[0]
		}
	})
	eachDependency(func(head reified.Atom, l reified.Lit) {
		if s.effort++; l.Negative() && leaderOf[head] == leaderOf[l.Atom()] {
			isNegated[leaderOf[head]] = true
		}
	})
	for atom, id := range s.sccOf {
		if isNegated[leaderOf[atom]] {
			visit(id)
		}
	}
}

// drop removes the loose SCCs, and the clauses that demand support for their inputs.
func (s *loosener) drop() {
	isLoose := func(d *definition) bool { return d != nil && !s.isExact[s.sccOf[d.atom]] }
	s.clauses.Delete(func(_ theory.ClauseRef, clause []lit) bool {
		d, isRule := s.defines(clause)
		return isLoose(d) && !isRule
	})
	s.circuit.inputs = slices.DeleteFunc(s.circuit.inputs, func(v sat.Var) bool { return isLoose(s.definitionOf[v]) })
	exact, loose := s.sccs[:0], []definition(nil)
	for i := range s.sccs {
		if s.isExact[i+1] {
			exact = append(exact, s.sccs[i])
			continue
		}
		for _, d := range s.inputsOf.Of(sccID(i + 1)) {
			loose = append(loose, *d)
		}
	}
	clear(s.sccs[len(exact):])
	c := &s.circuit
	s.sccs, s.closure = exact, sync.OnceValue(func() *closure { return newClosure(c, loose) })
}
