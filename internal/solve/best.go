package solve

import (
	"slices"
	"sync"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A bestTracker remembers the best models that pass the query, by component. Models come thousands
// of times a second, so answers are made of them only on demand (unproven.go). The nil tracker remembers nothing.
type bestTracker struct {
	search *search
	// archives says that several optima are being listed under a partial order. Then all undominated models are wanted.
	// If the order goes by costs alone, those form a front.
	archives, front bool
	// announce hears each better answer, or is nil. It is called under turn, and never under mutex,
	// so that a slow listener keeps nobody from reading the best answer.
	announce func(Answer)
	turn     sync.Mutex

	mutex       sync.Mutex
	byComponent []finds
	missing     int          // components without a model
	unproven    int          // components without an optimum
	leadingCost sat.Weight   // of the best models together, in the first criterion
	answered    bool         // an optimum has been given
	left, right []sat.Weight // scratch costs by criterion, for a front
	points      int          // in all archives, and proven
	overflowed  bool         // some component has more optima than are kept
	gains       int64        // how many finds the archives have taken
}

// finds are what is remembered of one component.
type finds struct {
	best    *find // its first optimum, once that is proved
	optimal bool
	open    archive // the undominated models that are not proven optimal
	// pending is the candidate that the oracle is judging, or nil. Either verdict would take it out of the archive again,
	// and comparing it with all finds can cost more than the verdict. So it is compared only if the run is stopped.
	pending *find
	// recent stands in for open where comparisons are costly. It has the last finds, which are compared only if the run is stopped.
	recent  []*find
	support []sat.Lit // the literals that such comparisons read, once one has been made
	// proven are the optima. A model that may be covered by one is compared with all of them, so once there are too many
	// to keep, only those models are taken that cannot be.
	proven     archive
	overflowed bool
	floors     [][2]floor // by leading sum: from the exact search, and from the scouts
}

// The most finds that are open, and that are proven. Costs are quicker to compare than sets, and more points are of use.
const (
	openPoints, provenPoints = 512, 4096
	openSets, provenSets     = 32, 64
	recentFinds              = 8
)

func (s *search) newBestTracker(purpose purpose) *bestTracker {
	if len(s.Criteria) == s.Measured && purpose != sampleAnswers {
		return nil
	}
	tree, components := s.plan.Tree, len(s.plan.Components)
	t := &bestTracker{
		search: s, byComponent: make([]finds, components), missing: components, unproven: components, announce: s.Monitor.listener(),
		archives: purpose == giveOptima && s.Mode == Enumerate && s.Limit != 1 && s.Shard.Count <= 1 && !tree.Total && !tree.Indifferent,
	}
	if len(s.Criteria) > 0 {
		t.leadingCost = s.plan.Offsets[0]
	}
	if t.front = t.archives && tree.Additive; t.front {
		t.left, t.right = make([]sat.Weight, len(s.Criteria)), make([]sat.Weight, len(s.Criteria))
	}
	return t
}

// keepsArchive reports whether a component has one. Under other orders than a front's, a quick component needs none.
func (t *bestTracker) keepsArchive(id int) bool {
	return t != nil && (t.front || t.archives && t.search.mayTakeLong(id))
}

func (t *bestTracker) newFind(id int, model sat.Assignment) *find {
	return &find{model, costsOf(&t.search.plan.Components[id], model)}
}

// offer takes a model of the candidate solver, which must stay valid. That solver has ruled out what its optima cover,
// unless the order's formulas cannot say so.
func (t *bestTracker) offer(id int, model sat.Assignment) {
	t.take(id, model, t.search.plan.Components[id].Tree.OneWay)
}

// await is offer for a candidate on which refute or prove will follow.
func (t *bestTracker) await(id int, model sat.Assignment) {
	t.consider(id, model, func(c *finds, f *find) { c.pending = f })
}

// take takes any model of a component, which must stay valid.
func (t *bestTracker) take(id int, model sat.Assignment, mayBeCovered bool) {
	t.consider(id, model, func(c *finds, f *find) {
		if t.search.plan.Components[id].Tree.Costly {
			c.recent = append(c.recent[max(len(c.recent)+1-recentFinds, 0):], f)
		} else if t.isNew(id, c, f, mayBeCovered) {
			most := openSets
			if t.front {
				most = openPoints
			}
			t.reopen(c, c.open.with(f, t.covering(id)).trimmed(most))
			t.gains++
		}
	})
}

// consider keeps a model that passes the query if it is the best. It also hands it to file, if there is an archive.
func (t *bestTracker) consider(id int, model sat.Assignment, file func(*finds, *find)) {
	if slices.ContainsFunc(t.search.plan.Components[id].Query, func(l sat.Lit) bool { return !model.Holds(l) }) {
		return
	}
	f := t.newFind(id, model)
	t.change(func(all []finds) bool {
		if t.keepsArchive(id) && (t.front || !all[id].overflowed) {
			file(&all[id], f)
		}
		return !all[id].optimal && t.improves(id, f) && t.replace(id, f)
	})
}

// isNew reports whether no find of a component covers f.
func (t *bestTracker) isNew(id int, c *finds, f *find, mayBeCovered bool) bool {
	covers := t.covering(id)
	return !c.open.covers(f, covers) && (!mayBeCovered || !c.overflowed && !c.proven.covers(f, covers))
}

// reopen gives a component a new archive. The old one may have been changed in place, but still has its length.
func (t *bestTracker) reopen(c *finds, open archive) {
	t.points, c.open = t.points+len(open)-len(c.open), open
}

// refute takes a counterexample, which must stay valid. What it dominates is no optimum, even if it fails the query itself.
func (t *bestTracker) refute(id int, model sat.Assignment) {
	if t.keepsArchive(id) {
		f := t.newFind(id, model)
		t.change(func(all []finds) bool {
			all[id].pending = nil
			t.reopen(&all[id], all[id].open.without(f, t.covering(id)))
			return false
		})
	}
	t.take(id, model, true)
}

// prove takes an optimum of a component. It only borrows the model.
func (t *bestTracker) prove(id int, model sat.Assignment) {
	t.change(func(all []finds) bool {
		c := &all[id]
		if c.pending = nil; c.overflowed && len(c.open) == 0 { // the usual case in a long listing
			t.points++
			return false
		}
		f := t.newFind(id, model.Clone())
		if t.keepsArchive(id) {
			t.reopen(c, c.open.without(f, t.covering(id)))
			t.keepProven(c, f)
		}
		if c.optimal {
			return false
		}
		c.optimal = true
		t.unproven--
		better := t.improves(id, f)
		return t.replace(id, f) && better
	})
}

// keepProven keeps all optima of a coupled plan, since their sums are not proved yet.
func (t *bestTracker) keepProven(c *finds, f *find) {
	most := provenSets
	if t.front {
		most = min(provenPoints, archiveBytes/len(f.model))
	}
	if t.points++; len(c.proven) < most || t.search.plan.Coupled {
		c.proven = append(c.proven, f)
	} else if c.overflowed, t.overflowed = true, true; !t.front {
		t.reopen(c, nil) // beside so many optima, a few more sets are not worth comparing each model with
	}
}

// improves reports whether a find is better than the best of its component. Under a transitive order a
// descent passes models that are incomparable, so there the costs decide: what dominates costs less.
func (t *bestTracker) improves(id int, f *find) bool {
	tree, best := t.search.plan.Components[id].Tree, t.byComponent[id].best
	switch {
	case best == nil:
		return true
	case tree.Monotone && t.search.Report == nil:
		return slices.Compare(f.costs, best.costs) < 0
	}
	if tree.Dominates(dominance.At(f.model), dominance.At(best.model)) {
		return true
	}
	return len(tree.Steps) > 0 && slices.Compare(tree.StepCosts(f.model), tree.StepCosts(best.model)) < 0
}

// replace makes a find the best of its component, and reports whether all components now have one.
func (t *bestTracker) replace(id int, f *find) (complete bool) {
	c := &t.byComponent[id]
	if c.best == nil {
		t.missing--
	}
	for i, leaf := range t.search.plan.Components[id].Leaves {
		if leaf.Criterion == 0 {
			if t.leadingCost += f.costs[i]; c.best != nil {
				t.leadingCost -= c.best.costs[i]
			}
			t.search.bounds.narrow(id, 0, f.costs[i])
		}
	}
	c.best = f
	return t.missing == 0
}

// covering must be used under the mutex.
func (t *bestTracker) covering(id int) covering {
	p := &t.search.plan.Components[id]
	if !t.front {
		c := &t.byComponent[id]
		if p.Tree.Costly && c.support == nil {
			c.support = p.Tree.Support()
		}
		return func(y, x *find) bool {
			// Under a defined type no two models count as equal, so a find would be kept twice, or beside its own proof.
			if p.Tree.Costly && !slices.ContainsFunc(c.support, func(l sat.Lit) bool { return y.model.Holds(l) != x.model.Holds(l) }) {
				return true
			}
			return p.Tree.Compare(dominance.At(y.model), dominance.At(x.model)) != dominance.Neither
		}
	}
	return func(y, x *find) bool {
		if slices.Compare(y.costs, x.costs) > 0 && t.search.Report == nil {
			return false // far quicker than the tree
		}
		for i, leaf := range p.Leaves {
			t.left[leaf.Criterion], t.right[leaf.Criterion] = y.costs[i], x.costs[i]
		}
		return p.Tree.Compare(dominance.Point{Costs: t.left}, dominance.Point{Costs: t.right}) != dominance.Neither
	}
}

// change runs an update, which reports whether the best answer has improved, and passes that on.
func (t *bestTracker) change(update func([]finds) (improved bool)) {
	if t.announce != nil {
		t.turn.Lock()
		defer t.turn.Unlock()
	}
	var improved []*find
	t.mutex.Lock()
	if t.byComponent != nil && update(t.byComponent) && t.announce != nil {
		improved = t.bests()
	}
	t.mutex.Unlock()
	if improved != nil {
		t.announce(t.search.unprovenAnswer(t.search.ctx, improved))
	}
	t.stopWithinGap()
}

// look runs read under the mutex, unless all is proved. It must keep no slice that it is shown.
func (t *bestTracker) look(read func([]finds)) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.byComponent != nil {
		read(t.byComponent)
	}
}

func (t *bestTracker) bests() []*find {
	bests := make([]*find, len(t.byComponent))
	for id, c := range t.byComponent {
		bests[id] = c.best
	}
	return bests
}

// noteAnswer says that an optimum is being given. From then on only the archives have anything to add.
func (t *bestTracker) noteAnswer() {
	if t == nil || t.answered {
		return
	}
	t.mutex.Lock()
	t.answered = true
	t.mutex.Unlock()
	if !t.archives {
		t.forget()
	}
}

// forget says that all that is left to give is proved.
func (t *bestTracker) forget() {
	t.mutex.Lock()
	t.byComponent = nil
	t.mutex.Unlock()
	t.search.Monitor.follow(nil)
}
