package solve

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

// A repeatFilter keeps a later point from giving the answers of an earlier one, where a criterion is hidden.
//
// The answers of a point with few ties are blocked. A point with many is put into a second solver instead,
// which tells for each later tie whether that point has the same answer.
type repeatFilter struct {
	loop      *loop
	room      tieRoom
	given     [][]sat.Lit // a blocking clause for each answer of this point
	overflown bool        // there was no room for them all
	listed    *listedPoints
}

// admits reports whether a tie of the current point is a new answer, and notes it if so.
func (f *repeatFilter) admits(tie sat.Assignment) bool {
	if f.listed != nil && f.listed.give(tie) {
		return false
	}
	f.overflown = f.overflown || len(f.given) > 0 && f.givenBytes() >= f.room.forPoint()
	if !f.overflown {
		differs := make([]sat.Lit, len(f.loop.component.Projection))
		for i, v := range f.loop.component.Projection {
			differs[i] = tie.Lit(v).Not()
		}
		f.given = append(f.given, differs)
	}
	return true
}

func (f *repeatFilter) givenBytes() tieRoom {
	const header = 32
	return tieRoom(len(f.given) * (header + 4*len(f.loop.component.Projection)))
}

// endPoint rules out the answers of the candidate's point, all of whose ties have been listed.
func (f *repeatFilter) endPoint() {
	if f.overflown {
		if f.listed == nil {
			f.listed = newListedPoints(f.loop.component, f.loop.problem.NewSolver(&f.loop.monitor.oracle))
		}
		f.listed.add(f.loop.Model())
	} else {
		for _, differs := range f.given {
			f.loop.Restrict(differs...)
		}
		f.room -= f.givenBytes()
	}
	f.given, f.overflown = f.given[:0], false
}

// listedPoints is a solver whose models pass the query and lie at one of some optimal points.
type listedPoints struct {
	tree    *dominance.Node
	solver  sat.Solver
	encoder *formula.Encoder
	// assumptions are a literal that implies one of the points, and then the answer last asked about.
	assumptions []sat.Lit
	changed     []sat.Lit
}

func newListedPoints(component *prepare.Component, solver sat.Solver) *listedPoints {
	p := &listedPoints{tree: component.Tree, solver: solver, encoder: formula.NewEncoder(solver), assumptions: []sat.Lit{sat.False}}
	for _, query := range component.Query {
		solver.AddClause(query)
	}
	for _, v := range component.Projection {
		p.assumptions = append(p.assumptions, v.Pos())
	}
	return p
}

func (p *listedPoints) add(optimum sat.Assignment) {
	atSome, atEarlier := p.solver.NewVar().Pos(), p.assumptions[0]
	p.encoder.Require(formula.Or(formula.Any(atSome.Not(), atEarlier), p.tree.Ties(dominance.At(optimum))))
	p.assumptions[0] = atSome
}

// give reports whether one of the points has the same answer as the model.
// The values that have changed are assumed last, so that the solver can keep most of its trail.
func (p *listedPoints) give(model sat.Assignment) bool {
	kept := p.assumptions[:1]
	p.changed = p.changed[:0]
	for _, l := range p.assumptions[1:] {
		if model.Holds(l) {
			kept = append(kept, l)
		} else {
			p.changed = append(p.changed, l.Not())
		}
	}
	copy(p.assumptions[len(kept):], p.changed)
	return p.solver.Solve(p.assumptions...)
}
