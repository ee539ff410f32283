package relax

import (
	"github.com/aspex-solver/aspex/internal/minimize/branch"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// Kind is the technique "relax". It applies to theories that are small enough for the simplex.
var Kind = technique.Kind{Name: "relax", New: start, Proves: true, Seat: technique.Bounding, NewGuide: newGuide, Entry: entry}

// entry lets the other techniques go first, the longer the larger the relaxation is. Where most
// variables are derived atoms, or long clauses are many, it waits several times as long as it will take to make. Such theories seldom relax well.
func entry(w *technique.Worker) sat.Ticks {
	making := w.Scaled(ticksPerEntry * sat.Ticks(entriesOf(w, openVars(w))))
	if t := w.Theory; 2*t.Choices < t.Vars || longConstraints(t) > 4*t.Vars {
		return 8 * making
	}
	return making * min(making/(4*w.Turn), 8) / 4
}

// longConstraints leaves out the binary clauses, since many of those make one row.
func longConstraints(t *theory.Theory) int {
	count := t.Size()
	for _, clause := range t.Clauses.All() {
		if len(clause) == 2 {
			count--
		}
	}
	return count
}

// An estimate is the least cost in the relaxation, as far as it is known. It is subject to rounding, and so no proof.
type estimate struct {
	cost  float64
	known bool
	spent sat.Ticks
}

func newGuide(w *technique.Worker) technique.Guide {
	if r := keptBy(w).Relaxation; r != nil {
		return r
	}
	return nil
}

type relaxed struct {
	search     *technique.Search
	relaxation *Relaxation
	estimate   *estimate

	step               sat.Weight // how far above the lower bound to look; it doubles with each refutation
	aspired, branched  sat.Ticks
	lastGain           sat.Ticks  // the sum of those two when it last moved a bound
	ownLower, rivalled sat.Weight // the last lower bound that this technique has proved, and that another has
}

func start(s *technique.Search) technique.Technique {
	k := keptBy(s.Worker)
	if k.Relaxation == nil {
		return nil
	}
	if k.estimates[s.Sum] == nil {
		k.estimates[s.Sum] = new(estimate)
	}
	return &relaxed{search: s, relaxation: k.Relaxation, estimate: k.estimates[s.Sum]}
}

// Run implements [technique.Technique].
func (r *relaxed) Run(deadline sat.Ticks) {
	s, e := r.search, r.estimate
	if s.Lower() > r.ownLower {
		r.rivalled = s.Lower()
	}
	if !e.known {
		var effort sat.Ticks
		e.cost, e.known, effort = r.relaxation.Estimate(s.Sum, s.Upper(), deadline-s.Spent())
		s.Charge(effort)
		e.spent += effort
	}
	if !e.known || r.Progress() == technique.Useless {
		return
	}
	r.relaxation.Aim(s.Sum)
	defer r.relaxation.Aim(nil)
	start, gains := s.Spent(), s.Gains()
	if r.aspired <= r.branched && len(s.Scope.Assumptions()) == 0 { // the estimate knows nothing of assumptions
		r.aspire(deadline)
	}
	middle := s.Spent()
	branch.Run(s, deadline)
	if r.aspired, r.branched = r.aspired+middle-start, r.branched+s.Spent()-middle; s.Gains() != gains {
		r.lastGain = r.aspired + r.branched
	}
}

// An estimate may be off by this part of itself.
const precision = 1e-6

// An estimate gets firstTurns before it must show something. If it takes slowTurns, each decision under it will be slow too.
const firstTurns, slowTurns = 4, 100

// Progress implements [technique.Technique]. It compares the gap that the estimate leaves with that of the other techniques.
// That is decisive evidence only as long as the bounds move from time to time.
func (r *relaxed) Progress() technique.Progress {
	upper, e := float64(r.search.Upper()), r.estimate
	switch left, rival := upper-e.cost, upper-float64(r.rivalled); {
	case !e.known && e.spent < firstTurns*r.search.Turn:
		return technique.Working
	case !e.known && left >= rival: // the estimate only rises, but so far it lags
		return technique.Stalled
	case e.cost <= 0: // what cannot bound the cost at the root will not prune below it
		return technique.Useless
	case r.ownLower > 0 && left < precision*e.cost: // it has proved what it can, and the rest of the gap is lost in its rounding
		return technique.Slow
	case 2*left < rival && e.spent < slowTurns*r.search.Turn && r.aspired+r.branched < 4*r.lastGain+firstTurns*r.search.Turn:
		return technique.Decisive
	case left < rival || len(r.search.Scope.Assumptions()) > 0: // the rivals profit from those, and the estimate does not
		return technique.Working
	}
	return technique.Stalled
}

// The first step is the estimate over firstStepPart. Within leastSteps of the upper bound, plain branching does as well.
const firstStepPart, leastSteps = 256, 4

// aspire asks for a model just above the lower bound. Where the relaxation is nearly exact, so tight a bound
// fixes most variables at once, while the dives under a loose one wander.
func (r *relaxed) aspire(deadline sat.Ticks) {
	s, below := r.search, sat.Weight(r.estimate.cost*(1-precision)-0.1)
	r.step = max(r.step, below/firstStepPart, 1)
	for s.IsOpen() && s.Spent() < deadline {
		// The first bound lies just below the estimate. The relaxation refutes it at once, which proves the estimate.
		bound := min(below, s.Upper()-1)
		if s.Lower() > below {
			if bound = s.Lower() + r.step - 1; s.Lower()-below > leastSteps*r.step || (s.Upper()-s.Lower())/leastSteps < r.step {
				return
			}
		}
		if s.Try(deadline-s.Spent(), s.Sum.AtMost(bound)) == sat.Unsatisfiable {
			if bound > below {
				r.step *= 2
			}
			s.Raise(bound + 1)
			r.ownLower = s.Lower()
		}
	}
}
