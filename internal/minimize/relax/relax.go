package relax

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/aspex-solver/aspex/internal/minimize/relax/simplex"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/conflict"
)

const (
	// maxEntries bounds the memory, and the rounding errors of a combination of rows.
	maxEntries    = 2_000_000
	pivotsPerCall = 200
	pivotsPerStep = 16
	// Cuts may add so many entries to the rows, and so many rounds to an estimate.
	maxCutEntries, maxCutRounds = 200_000, 1000
	// A tick pays for several operations of the simplex, which run over short arrays. It pays for twice as many
	// in a relaxation of up to cachedEntries, which stays in the processor's cache.
	operationsPerTick, cachedEntries = 4, 20_000
	// A conflict that the constraints do not bear out is a sign that the basis is a bad one.
	maxFalseAlarms = 20
)

// A Relaxation is a propagator for the bounds on some sums. It rests until it is given an aim.
type Relaxation struct {
	solver  sat.Guided
	simplex *simplex.Simplex
	vars    int
	forms   []form // by row: first the sums, then the theory
	domains *domains
	sums    []*sat.BoundedSum
	guards  []sat.Lit // by sum: its tightest true literal
	aim     int       // the sum that the simplex minimizes, or -1
	priced  int       // the sum that its objective was made from
	wake    sat.Ticks // the effort of the search at which a doze ends

	fixings
	stale       bool // the search has jumped back since the last deduction
	combined    combination
	branches    branching
	falseAlarms int

	cutEntries       int
	cutRounds        int // of the estimate at hand
	separators       []separator
	prober           *prober
	work             int // outside the simplex, and not charged yet
	cutWork, allWork int // the effort of looking for cuts during search, and all effort
	workPerTick      int
}

// entriesOf returns about the size of a relaxation on so many of the variables.
func entriesOf(w *technique.Worker, open int) int {
	entries := w.Theory.Words()
	for _, objective := range w.Objectives {
		entries += len(objective.Terms)
	}
	return int(int64(entries) * int64(open) / int64(w.Theory.Vars))
}

// ticksPerEntry is about what it takes to make a relaxation.
const ticksPerEntry = 25

// New returns the relaxation of a worker's theory under bounds on its sums, or nil if it would be too large.
func New(w *technique.Worker) *Relaxation {
	open := openVars(w)
	entries := entriesOf(w, open)
	if entries > maxEntries {
		return nil
	}
	t, conflicts, facts := w.Theory, w.Conflicts, make(sat.Assignment, 2*w.Theory.Vars)
	if open < t.Vars {
		facts = factsOf(w.Guided)
		if t = t.Under(facts); t.Words() > maxEntries {
			return nil
		}
		conflicts = sync.OnceValue(func() *conflict.Graph { return conflict.New(t) })
	}
	sums := make([]*sat.BoundedSum, len(w.Objectives))
	for i, objective := range w.Objectives {
		sums[i] = w.Encoder.Sum(objective)
	}
	r := &Relaxation{solver: w.Guided, vars: t.Vars, sums: sums, guards: make([]sat.Lit, len(sums)), aim: -1, priced: -1}
	r.domains, r.simplex = newDomains(t.Vars, conflicts().Domains(t, w.Guided, probingTicks, conflict.Wish{Takes: conflict.Domain.Settles})), simplex.New(t.Vars)
	for _, sum := range sums {
		terms, certain := facts.Open(sum.Terms())
		terms, offset := sat.Normalize(r.domains.substitute(terms))
		f := newForm(terms, certain+offset)
		r.addForm(f, f.most)
	}
	rows := withoutDerived(r.domains.restate(inequalities(t, w.Guided, conflicts())), r.needed(t))
	for _, constraint := range rows {
		r.addRow(constraint)
	}
	r.prober = newProber(w.Guided, t, rows, r.forms)
	for i := range t.SCCs {
		r.separators = append(r.separators, separator{scc: &t.SCCs[i], clusters: newClusterSearch(&t.SCCs[i])})
	}
	if r.workPerTick = operationsPerTick; entries <= cachedEntries {
		r.workPerTick *= 2
	}
	r.fixings, r.combined, r.branches = newFixings(t.Vars), newCombination(t.Vars), newBranching(t.Vars)
	w.Charge(w.Scaled(ticksPerEntry * sat.Ticks(entries)))
	return r
}

func (r *Relaxation) addRow(constraint inequality) {
	f := newForm(constraint.terms, 0)
	r.addForm(f, f.activityAt(constraint.bound))
}

// addForm adds a row. Its lower bound is slack, so that it never takes part in a proof.
func (r *Relaxation) addForm(f form, bound float64) {
	f.bound = bound
	r.forms = append(r.forms, f)
	r.simplex.AddRow(f.entries, min(bound, f.least)-1, bound)
}

func (r *Relaxation) rowOf(form int) unknown { return unknown(r.vars + form) }

// boundSum bounds the row of a sum. The simplex gets a little room on the sum that it minimizes, since its costs are
// perturbed. Deductions use the exact bound.
func (r *Relaxation) boundSum(sum int, bound float64) {
	f, room := &r.forms[sum], 0.0
	if f.bound = bound; sum == r.aim {
		room = 0.5 / f.unit
	}
	if row := r.rowOf(sum); r.simplex.Upper(row) != bound+room {
		r.simplex.SetBounds(row, min(bound, f.least)-1, bound+room)
	}
}

// Aim makes the relaxation minimize one of its sums, which steers the search to cheap models.
// Any other sum, or nil, puts it to rest.
func (r *Relaxation) Aim(sum *sat.BoundedSum) {
	r.aim, r.stale = slices.Index(r.sums, sum), true
	if r.aim < 0 || r.aim == r.priced {
		return
	}
	r.priced = r.aim
	f := &r.forms[r.aim]
	costs := make([]float64, r.vars)
	for _, e := range f.entries {
		costs[e.Other] = e.Coefficient
	}
	// Most variables cost nothing, and among equal costs the simplex would stall. So each gets a little more at random,
	// which adds up to far less than one unit of the sum.
	random, most := rand.New(rand.NewPCG(0, 0)), min(1e-5, 0.1/(f.unit*float64(r.vars)))
	r.simplex.SetObjective(r.rowOf(r.aim), func(v unknown) float64 { return costs[v] + math.Copysign(most*(1+random.Float64())/2, costs[v]) })
}

// takeEffort returns the work since the last call.
func (r *Relaxation) takeEffort() sat.Ticks {
	work := r.work + r.simplex.TakeWork()
	r.work, r.allWork = 0, r.allWork+work
	return sat.Ticks(work/r.workPerTick) + 1
}

// dozePerColumn makes a doze last as long as a few of the relaxation's own calls would.
const dozePerColumn = 32

// NoteModel implements [technique.Guide]. The relaxation dozes for a short while, in which the next model often comes.
func (r *Relaxation) NoteModel() {
	r.wake, r.stale = r.solver.Spent()+sat.Ticks(dozePerColumn*r.vars), true
}

func (r *Relaxation) rests(search sat.Search) bool { return r.aim < 0 || search.Spent() < r.wake }

// Undo implements [sat.Propagator].
func (r *Relaxation) Undo(_ []sat.Lit, kept int) {
	r.forget(kept)
	r.stale, r.branches.waiting, r.branches.whole = true, false, nil
}

// Propagate implements [sat.Propagator]. It waits until the search has chosen a box of bounds.
func (r *Relaxation) Propagate(search sat.Search) bool {
	if r.rests(search) {
		return true
	}
	if _, open := r.openBound(search.Values()); open {
		return true
	}
	s, aimed := r.simplex, r.rowOf(r.aim)
	changed := r.readBounds(search.Values()) || r.stale
	r.stale = false
	r.read(search.Trail())
	r.tell(s)
	outcome, moved := s.Optimize(pivotsPerCall)
	// Cuts may take a quarter of the effort.
	if len(r.separators) > 0 && moved && outcome == simplex.Optimal && 4*r.cutWork <= r.allWork {
		before := r.work
		found := r.addCuts()
		if r.cutWork += r.work - before; found {
			outcome, _ = s.Optimize(pivotsPerCall)
		}
	}
	if moved {
		r.branches.whole = nil
	}
	consistent := true
	if outcome == simplex.Infeasible {
		consistent = r.deduce(search, s.Refutation(), simplex.None)
	} else if outcome == simplex.CutOff || (changed || moved) && r.guards[r.aim] != sat.True {
		consistent = r.deduce(search, s.Duals(), aimed)
	}
	search.Charge(r.takeEffort())
	lost := outcome == simplex.Infeasible || outcome == simplex.CutOff
	if lost || !consistent {
		r.branches.noteFailure()
	} else {
		r.branches.noteResult(s.Value(aimed))
	}
	if lost && consistent {
		if r.falseAlarms++; r.falseAlarms%maxFalseAlarms == 0 {
			s.Reset()
		}
	}
	return consistent
}

// readBounds finds the tightest bound in force on each sum, and reports whether one has changed.
func (r *Relaxation) readBounds(values []sat.Truth) (changed bool) {
	for i, sum := range r.sums {
		guard, most := sat.True, r.forms[i].most
		if bound, found := sum.Tightest(values); found {
			guard, most = bound.Lit, r.forms[i].activityAt(bound.Bound)
		}
		changed = changed || guard != r.guards[i]
		r.guards[i] = guard
		r.boundSum(i, most)
	}
	return changed
}

func (r *Relaxation) openBound(values []sat.Truth) (sat.Lit, bool) {
	for _, sum := range r.sums {
		if l, open := sum.LoosestOpen(values); open {
			return l, true
		}
	}
	return 0, false
}
