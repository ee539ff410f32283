package cubes

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// Kind is the technique "cubes". It applies to sums that are minimized without assumptions, of which it would know nothing.
var Kind = technique.Kind{Name: "cubes", New: start, Proves: true, Seat: technique.Bounding, Entry: entryOf}

const (
	// These bound the memory, to about 60 MiB.
	maxWords, maxVars, maxDepth = 2_000_000, 1 << 15, 64
	// The technique declines if the best model makes more far-reaching choices than this.
	maxMade = 20
	// ticksPerWord is about what it takes to make the index.
	ticksPerWord = 2
	// The technique gives up on a tree that would take more ticks than this, which is some hours.
	outOfReach = 1 << 40
)

// entryOf lets the others find a good model first, without which the tree looks much larger than it is.
func entryOf(w *technique.Worker) sat.Ticks { return w.Scaled(sat.Ticks(w.Theory.Words())) }

// tables serve all searches of one worker.
type tables struct {
	reach   reach
	choices ranking
	index   *index // nil until a search needs it
}

type walk struct {
	search *technique.Search
	tree   *tree // nil once the technique has given up
}

func start(s *technique.Search) technique.Technique {
	if len(s.Scope.Assumptions()) > 0 || s.Theory.Vars > maxVars || s.Theory.Words() > maxWords {
		return nil
	}
	own := technique.Kept(s.Worker, func() *tables {
		s.Charge(s.Scaled(sat.Ticks(s.Theory.Words()/8 + 4*s.Theory.Choices)))
		r := reachIn(s.Theory)
		return &tables{reach: r, choices: r.rank(s.Theory.Choices)}
	})
	if own.reach.madeBy(s.Best(), own.choices) > maxMade {
		return nil
	}
	if own.index == nil {
		own.index = newIndex(s.Theory, own.reach)
		s.Charge(s.Scaled(ticksPerWord * sat.Ticks(s.Theory.Words())))
	}
	t := newTree(own.index, own.choices, slices.Concat([]theory.PB{{Terms: s.Sum.Terms(), Bound: s.Upper() - 1}}, s.Limits))
	s.Charge(t.work.ticks())
	return &walk{s, t}
}

// Run implements [technique.Technique].
func (w *walk) Run(deadline sat.Ticks) {
	s, t := w.search, w.tree
	for w.tree != nil && s.GoesOn(deadline) {
		switch {
		case len(t.path) == 0:
			s.Close()
		case t.last().forSolver != 0:
			w.askSolver()
		case t.last().pending == 0:
			t.leave()
		case t.cutShort || len(t.path) > maxDepth || t.remaining() > outOfReach*stepsPerTick:
			w.tree = nil
		default:
			before := t.work
			t.costs().Bound = s.Upper() - 1
			t.divide()
			s.Charge((t.work - before).ticks())
		}
	}
}

// askSolver gives the solver a short time to find a cheaper model in a cube, or to refute it.
// After a model the cube stays, since it may have a cheaper one still.
func (w *walk) askSolver() {
	s, n := w.search, w.tree.last()
	cube, start := n.forSolver.first(), s.Spent()
	s.Charge(steps(len(n.holds)).ticks())
	verdict := sat.Unsatisfiable // if the best model has become as cheap meanwhile
	if n.holds.sum(s.Sum.Terms(), cube) < s.Upper() {
		verdict = s.Try(s.Turn/2+16*sat.Ticks(s.Theory.Vars), append(n.holds.lits(cube), s.Cheaper())...)
	}
	w.tree.work += steps(s.Spent()-start) * stepsPerTick
	switch {
	case verdict == sat.Unsatisfiable:
		n.take(cube)
		w.tree.bottomed = true
	case verdict == sat.Undecided && n.decided.has(cube):
		w.tree = nil // the choices are not what makes this theory hard
	case verdict == sat.Undecided:
		n.forSolver &^= cube.only()
	}
}

// Progress compares the estimated rest of the tree with what the solver has spent so far.
func (w *walk) Progress() technique.Progress {
	if w.tree == nil {
		return technique.Useless
	}
	switch rest := w.tree.remaining() / stepsPerTick / float64(w.search.Spent()+1); {
	case rest > 1024:
		return technique.Stalled
	case rest > 64:
		return technique.Slow
	case rest > 3 || !w.tree.bottomed:
		return technique.Working
	case rest > 0.5:
		return technique.Promising
	}
	return technique.Decisive
}
