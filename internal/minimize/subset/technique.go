package subset

import (
	"github.com/aspex-solver/aspex/internal/minimize/bounds"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
)

// Kind is the technique "subsets".
var Kind = technique.Kind{Name: "subsets", New: start, Proves: true, Seat: technique.Assuming}

// maxTieLits bounds the subsets that are collected, by their literals. With more, ties are easy to come by anyway.
const maxTieLits = 200_000

// The technique is decisive if, by its own estimate, it has come at least this far.
const decisivePart = 1.0 / 1000

type walk struct {
	search  *technique.Search
	subsets *Search

	collecting bool
	ties       [][]sat.Lit // each model that costs tieCost contains one of these, or a subset that is still to come
	tieCost    sat.Weight
	tieLits    sat.Ticks
}

// start declines under assumptions other than bounds on sums. The search would not know of them, and the solver would refute subset after subset.
func start(s *technique.Search) technique.Technique {
	assumed, only := assumedBounds(s)
	if !only {
		return nil
	}
	subsets := New(s.Worker, s.Sum.Terms())
	if subsets == nil {
		return nil
	}
	for _, pb := range assumed {
		if !subsets.Demand(pb.Terms, pb.Bound) {
			return nil
		}
	}
	return &walk{search: s, subsets: subsets, collecting: s.Wanted() == bounds.AllLeast}
}

// mark returns the saving that a subset must exceed.
func (w *walk) mark() sat.Weight {
	saving := sat.Total(w.search.Sum.Terms()) - w.search.Upper()
	if w.collecting && saving > 0 {
		return saving - 1
	}
	return saving
}

// Run implements [technique.Technique].
func (w *walk) Run(deadline sat.Ticks) {
	for s := w.search; s.GoesOn(deadline); {
		switch mark := w.mark(); {
		case w.subsets.Done():
			w.demandSomeTie()
			s.Close()
		case !w.subsets.Beats(mark):
			s.Charge(w.subsets.Advance(mark, min(deadline-s.Spent(), s.Turn)))
		case s.Try(deadline-s.Spent(), w.subsets.AppendSubset([]sat.Lit{s.Cheaper()})...) == sat.Unsatisfiable:
			w.collect(w.subsets.AppendSubset(nil))
			w.subsets.Reject()
		}
	}
}

// Progress implements [technique.Technique].
func (w *walk) Progress() technique.Progress {
	if w.subsets.Progress(w.mark()) >= decisivePart {
		return technique.Decisive
	}
	return technique.Stalled
}

// collect notes a subset that has no cheaper model, but may have one as cheap as the best.
func (w *walk) collect(subset []sat.Lit) {
	if w.tieCost != w.search.Upper() {
		w.ties, w.tieLits, w.tieCost = nil, 0, w.search.Upper()
	}
	w.tieLits += sat.Ticks(len(subset))
	if w.collecting = w.collecting && w.tieLits <= max(w.search.Scaled(maxTieLits), 16); w.collecting {
		w.ties = append(w.ties, subset)
	}
}

func (w *walk) demandSomeTie() {
	if !w.collecting || w.tieCost != w.search.Upper() || w.tieCost == sat.Total(w.search.Sum.Terms()) {
		return
	}
	scope, chosen := w.search.Scope, make([]sat.Lit, len(w.ties))
	for i, subset := range w.ties {
		chosen[i] = scope.NewVar().Pos()
		for _, l := range subset {
			scope.AddClause(chosen[i].Not(), l)
		}
	}
	scope.AddClause(chosen...)
}
