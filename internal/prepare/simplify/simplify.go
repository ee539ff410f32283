// Package simplify shrinks a theory without changing what its models say about chosen variables.
//
// It propagates units, merges equivalent literals, and eliminates the other variables by
// resolution. Besides making every later step cheaper, this is what lets real instances fall apart.
package simplify

import (
	"context"

	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

type (
	lit      = sat.Lit
	variable = sat.Var
)

// A Request says what the simplified theory must still be good for.
type Request struct {
	// Kept are the literals whose joint values must be preserved.
	Kept []sat.Lit
	// Penalized are the kept literals that cost something. If it is not nil, a model may be lost
	// when making a penalized literal false, with its equivalents and nothing else, gives a cheaper one.
	Penalized []sat.Lit
	// ComparesSets says that the order is not made of sums alone. Its many short searches gain most from a small theory,
	// so nothing is kept for the sake of the linear relaxation.
	ComparesSets bool
	// Restorable asks for the records that Restore needs.
	Restorable bool
	// Control says which steps may run, and records their effort.
	Control effort.Control
}

// The steps that can be switched off. Unit propagation always runs.
const (
	stepImplied    effort.Name = "implied"    // implied.go
	stepPairs      effort.Name = "pairs"      // pairs.go
	stepLoops      effort.Name = "loops"      // sccs.go
	stepPigeons    effort.Name = "pigeons"    // pigeons.go
	stepCases      effort.Name = "cases"      // cases.go
	stepResults    effort.Name = "results"    // results.go
	stepBlocked    effort.Name = "blocked"    // blocked.go
	stepSelections effort.Name = "selections" // selections.go
	stepEliminate  effort.Name = "eliminate"  // eliminate.go
	stepMerge      effort.Name = "merge"      // merge.go
	stepScales     effort.Name = "scales"     // tables.go
)

// Steps lists them in the order in which they first run.
var Steps = []effort.Name{stepImplied, stepPairs, stepLoops, stepPigeons, stepCases, stepResults, stepBlocked, stepSelections, stepEliminate, stepMerge, stepScales}

// A Result is a simplified theory. If the original has no model, it may be just the empty clause.
type Result struct {
	Theory  *theory.Theory
	names   []lit  // by original variable: its positive literal in the new theory, if it has one
	waived  []bool // by original variable
	removed []removedClauses
}

// A role says why a variable must stay.
type role uint8

const (
	kept         role = 1 << iota
	bound             // it occurs in a PB constraint, an SCC or a graph
	penalizedPos      // its positive literal costs
	penalizedNeg
	eliminated
	waived // it has been made to cost nothing
)

type simplifier struct {
	ctx     context.Context
	request Request
	unsat   bool

	clauses clauseSet
	pbs     []theory.PB
	sccs    []theory.SCC
	graphs  []theory.Graph

	values []sat.Truth // by literal
	units  []lit       // true, but not yet removed from the clauses
	roles  []role      // by variable
	twins  []lit       // by variable: the literal that has replaced its positive one, or that itself

	touched   []variable // whose clauses changed since they were last tried
	isTouched []bool
	removed   []removedClauses // for Restore

	effort   int // literals looked at, as a clock that is the same on every run
	marked   []bool
	buffer   []lit
	resolved theory.Clauses
}

// Run simplifies the theory, which it uses up. Its constraints must hold the completion of the rules in its SCCs.
func Run(ctx context.Context, t *theory.Theory, request Request) *Result {
	s := &simplifier{
		ctx:       ctx,
		request:   request,
		pbs:       t.PBs,
		sccs:      t.SCCs,
		graphs:    t.Graphs,
		values:    make([]sat.Truth, 2*t.Vars),
		marked:    make([]bool, 2*t.Vars),
		roles:     make([]role, t.Vars),
		twins:     make([]lit, t.Vars),
		isTouched: make([]bool, t.Vars),
	}
	for v := range s.twins {
		s.twins[v] = variable(v).Pos()
	}
	s.values[sat.True], s.values[sat.False] = sat.Holds, sat.Fails
	for _, l := range request.Kept {
		s.roles[l.Var()] |= kept
	}
	for _, l := range request.Penalized {
		s.roles[l.Var()] |= penalty(l)
	}
	s.load(t.Clauses)
	t.Clauses = nil
	if !s.unsat && s.step(stepImplied, s.dropImplied) {
		s.step(stepMerge, s.mergeEquivalents)
	}
	s.step(stepPairs, s.gatherPairs)

	for round, before := 0, 0; round < maxRounds && !s.unsat; round++ {
		s.revisePBs()
		size := s.clauses.size()
		if round > 0 && size > largeTheory && size > before-before/paying {
			break
		}
		if before = size; round == 0 && !s.unsat {
			if size <= largeTheory {
				s.countPigeons()
			}
			if split, stated := s.step(stepCases, s.splitCases), s.step(stepResults, s.stateResults); split || stated {
				s.revisePBs()
			}
			s.step(stepBlocked, s.dropBlockedClauses)
			if s.step(stepSelections, s.splitSelections) && len(s.sccs) > 0 {
				s.revisePBs()
			}
		}
		s.step(stepEliminate, s.eliminateVariables)
		if !s.step(stepMerge, s.mergeEquivalents) && !s.pbsAreStale() {
			break
		}
	}
	if s.step(stepPairs, s.gatherPairs) { // elimination may have made further pairs
		s.revisePBs()
	}
	if !s.unsat {
		s.step(stepScales, s.compareScales)
	}
	return s.result(t.Choices)
}

// countPigeons first removes the variables that only stand for others, since those would hide the pigeons and holes.
func (s *simplifier) countPigeons() {
	if s.step(stepMerge, s.mergeEquivalents) {
		s.revisePBs()
	}
	s.step(stepEliminate, s.unwrapBodies)
	if !s.unsat && s.step(stepPigeons, s.fillHoles) {
		s.revisePBs()
	}
}

// step runs a step unless it is switched off, and books its effort. It returns what the step does, or else false.
func (s *simplifier) step(name effort.Name, run func() bool) bool {
	if !s.request.Control.Allows(name) {
		return false
	}
	before := s.effort
	result := run()
	s.request.Control.Book(effort.Row{Name: name, Ticks: sat.Ticks(s.effort - before)})
	return result
}

// maxRounds bounds how often merging and elimination take turns; later rounds find little.
const maxRounds = 3

// In a theory of more than largeTheory literals, a round must remove one part in paying of them to earn the next.
const largeTheory, paying = 500_000, 3

func penalty(l lit) role {
	if l.Negative() {
		return penalizedNeg
	}
	return penalizedPos
}

// current returns the constant or literal that l has become.
func (s *simplifier) current(l lit) lit {
	for s.twins[l.Var()].Var() != l.Var() {
		l = s.twins[l.Var()].NotIf(l.Negative())
	}
	if s.values[l] != sat.Open {
		return sat.True.NotIf(s.values[l] == sat.Fails)
	}
	return l
}
