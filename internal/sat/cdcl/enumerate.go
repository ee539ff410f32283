package cdcl

import "github.com/aspex-solver/aspex/internal/sat"

// EachModel walks a decision tree over the projection, in the manner of Gebser, Kaufmann and Schaub
// (2009). The path to the current model is a stack of extra assumptions, so nothing is blocked and
// memory does not grow with the number of models.
func (s *solver) EachModel(assumptions []lit, projection []variable, visit func() bool) bool {
	s.counters.Calls.Add(1)
	s.cold.over = true
	defer s.report()
	s.assume(assumptions)
	walk := treeWalk{solver: s, base: len(assumptions), projected: make([]bool, len(s.origins))}
	for _, v := range projection {
		walk.projected[v] = true
	}
	for {
		if s.startCall(); s.search(sat.Unlimited) == sat.Satisfiable {
			if !visit() {
				return false
			}
			walk.descend()
		} else {
			if s.unsat || int(s.next) < walk.base {
				return true
			}
			walk.cut(int(s.next) + 1) // the path fails here already
		}
		if !walk.turn() {
			return true
		}
	}
}

type treeWalk struct {
	*solver
	base      int    // the caller's assumptions; the path follows them
	turned    []bool // by step of the path: its other branch is done
	projected []bool // by variable
	rest      []lit
}

// descend extends the path until it implies the projection of the model.
func (w *treeWalk) descend() {
	w.projected = append(w.projected, make([]bool, len(w.origins)-len(w.projected))...) // the search may have decomposed sums
	d := w.currentLevel()
	for d > 0 && int(w.frames[d-1].next) >= len(w.assumptions) {
		d--
	}
	// Leading decisions on projected variables serve as they are.
	for ; d < w.currentLevel() && w.projected[w.decisionAt(d+1).Var()]; d++ {
		w.frames[d].next = int32(len(w.assumptions))
		w.step(w.decisionAt(d + 1))
	}
	if d == w.currentLevel() {
		return
	}
	w.rest = w.rest[:0]
	for _, l := range w.trail[w.frames[d].start:] {
		if w.projected[l.Var()] {
			w.rest = append(w.rest, l)
		}
	}
	w.backtrack(d)
	for _, l := range w.rest {
		if w.values[l] != sat.Open {
			continue
		}
		w.next = int32(len(w.assumptions))
		w.decide(l, true)
		w.step(l)
		if !w.propagate() {
			panic("native: part of a model is in conflict")
		}
	}
}

func (w *treeWalk) step(l lit) {
	w.assumptions, w.turned = append(w.assumptions, l), append(w.turned, false)
}

func (w *treeWalk) cut(size int) {
	w.assumptions, w.turned = w.assumptions[:size], w.turned[:size-w.base]
}

// turn takes the last branch of the path that has not been taken, if there is one.
func (w *treeWalk) turn() bool {
	last := len(w.turned) - 1
	for last >= 0 && w.turned[last] {
		last--
	}
	if last < 0 {
		return false
	}
	place := w.base + last
	w.cut(place + 1)
	w.rewind(int32(place))
	w.assumptions[place], w.turned[last] = w.assumptions[place].Not(), true
	return true
}
