package solve

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

// A Selection is some answer sets that are far apart. The root package says what the fields mean.
type Selection struct {
	Answers  []Answer
	Proven   []bool
	Distance int
}

// A selecting adds one answer set after another, each as far from the earlier ones as a bounded search can make it.
// If those searches are exact, the least distance is at least half of the best possible (Ravi, Rosenkrantz and Tayi, 1994).
//
// Distances add up over components, but their least does not. So the plan has all variables in one component.
type selecting struct {
	*search
	id        int
	within    float64 // or below 0, for optima
	constants *find
	loop      *loop
	optimum   *find // or nil, if none has been proved
	chosen    []*find
}

// Diverse selects as many answer sets as the request's limit. They are optimal if within is below 0. Otherwise their first
// cost exceeds the best by at most so many percent. With an error it returns those that it has.
func Diverse(ctx context.Context, request Request, within float64) (Selection, error) {
	d := &selecting{within: within}
	request.admitsDominated = within >= 0
	err := ask(ctx, request, selectAnswers, func(s *search) Outcome {
		d.search, d.id = s, len(s.plan.Components)-1
		return d.run()
	})
	if errors.Is(err, ErrVerify) {
		return Selection{}, err
	}
	var selection Selection
	failure := halt.Catch(func() { selection = d.selection(context.WithoutCancel(ctx)) })
	if request.Monitor.optima.Store(int64(len(slices.DeleteFunc(slices.Clone(selection.Proven), func(p bool) bool { return !p })))); failure != nil {
		return Selection{}, failure
	}
	return selection, err
}

func (d *selecting) run() Outcome {
	if constants := d.loadLoop(0, d.best); constants.nextOptimum() && !slices.Contains(constants.component.Query, sat.False) {
		d.constants = &find{model: constants.Model().Clone()}
	} else {
		return d.whyNoAnswer(0)
	}
	if !d.findFirst() {
		return d.whyNoAnswer(d.id)
	}
	if d.best != nil {
		d.best.forget()
	}
	d.Monitor.update(func(status *Status) { status.Phase = "diversifying" })
	for len(d.chosen) < d.Limit {
		next := d.farthest()
		if next == nil {
			if d.optimum == nil {
				return Open
			}
			return Exhausted
		}
		d.choose(next)
	}
	return Open
}

// With a deadline, the search for the least cost gets this part of the time, and the last part is kept in reserve.
const firstPart, reservePart = 0.4, 0.08

var errEnough = errors.New("the search has had its share")

// findFirst chooses an optimum, or else the best model that the time allows. It reports whether there is any.
func (d *selecting) findFirst() bool {
	var soon time.Time
	if deadline, limited := d.ctx.Deadline(); limited && d.within >= 0 {
		soon = time.Now().Add(time.Duration(firstPart * float64(time.Until(deadline))))
	}
	var best *find
	problem := d.problem(d.id)
	problem.OneOptimum = false
	problem.OnCharge = func(sat.Ticks) {
		if !soon.IsZero() && d.optimum == nil && time.Now().After(soon) {
			if d.best.look(func(all []finds) { best = all[d.id].best }); best != nil {
				halt.With(errEnough)
			}
		}
	}
	if problem.NewSolver = metered(problem.NewSolver, d.turn(), problem.OnCharge); problem.Threads <= 1 {
		problem.NewHelper = metered(problem.NewHelper, d.turn(), problem.OnCharge) // it may take all turns for a long time
	}
	d.loop = d.loopOn(d.id, problem)
	d.loop.offerTo, d.loop.proveTo = d.best, d.best
	err := halt.Catch(func() {
		if d.begin(d.loop) {
			if d.loop.restrictToQuery(); d.loop.nextOptimum() {
				d.optimum = &find{d.loop.Model().Clone(), costsOf(d.loop.component, d.loop.Model())}
				best = d.optimum
			}
		}
	})
	if err != nil && !errors.Is(err, errEnough) {
		halt.With(err)
	}
	if best != nil {
		d.choose(best)
	}
	return best != nil
}

// firstCost returns the terms of the first criterion that are not constant.
func (d *selecting) firstCost() []sat.Term {
	for _, leaf := range d.loop.component.Leaves {
		if leaf.Criterion == 0 {
			return leaf.Cost.Terms
		}
	}
	return nil
}

// leastCost returns the least sum of those terms in a chosen model.
func (d *selecting) leastCost() sat.Weight {
	least := sat.Weight(math.MaxInt64)
	for _, f := range d.chosen {
		least = min(least, f.model.Sum(d.firstCost()))
	}
	return least
}

// ceiling returns the greatest sum of those terms that is within the percentage.
func (d *selecting) ceiling() sat.Weight {
	terms, least := d.firstCost(), d.leastCost()
	slack := math.Abs(float64(least+d.plan.Offsets[0])) * d.within / 100
	return least + sat.Weight(min(slack, float64(sat.Total(terms))))
}

// choose adds a model. If it is the cheapest so far, earlier ones may no longer be within the percentage.
func (d *selecting) choose(f *find) {
	if d.isProven(f) {
		a := d.newAssembly()
		for id, part := range d.whole(f) {
			a.put(d.partialMaker(id)(part.model))
		}
		d.verifier.check(a, d.answerOf(a))
	}
	if d.chosen = append(d.chosen, f); d.within >= 0 {
		ceiling := d.ceiling()
		d.chosen = slices.DeleteFunc(d.chosen, func(old *find) bool { return old.model.Sum(d.firstCost()) > ceiling })
	}
}

func (d *selecting) isProven(f *find) bool {
	return d.within < 0 || f == d.optimum || d.optimum != nil && d.loop.component.Tree.Total && slices.Equal(f.costs, d.optimum.costs)
}

func (d *selecting) whole(f *find) []*find { return []*find{d.constants, f}[1-d.id:] }

// agreements returns terms that count the shown atoms on which a model agrees with this one.
func (d *selecting) agreements(f *find) []sat.Term {
	var lits []sat.Lit
	for _, symbol := range d.loop.component.Shown {
		if symbol.Lit.Var() != 0 {
			lits = append(lits, f.model.Lit(symbol.Lit.Var()))
		}
	}
	return sat.Ones(lits)
}

// distance returns how far a model is from the nearest of some others.
func (d *selecting) distance(model sat.Assignment, others []*find) sat.Weight {
	least := sat.Weight(math.MaxInt32)
	for _, f := range others {
		terms := d.agreements(f)
		least = min(least, sat.Total(terms)-model.Sum(terms))
	}
	return least
}

// farthest returns the next model, or nil if all that are admitted show the same as a chosen one.
func (d *selecting) farthest() *find {
	search := d.farthestOptimum
	if d.within >= 0 || d.loop.OnePoint() {
		search = d.farthestWithin
	}
	if len(d.agreements(d.chosen[0])) == 0 {
		return nil
	}
	if model := search(d.allowance()); model != nil {
		return &find{model, costsOf(d.loop.component, model)}
	}
	return nil
}

// The search for one answer gets diverseTurns, and the time to load its solver some hundreds of times.
const diverseTurns, diverseTicksPerWord = 300, 1000

// allowance returns a function that is told of effort, and reports whether the search for one answer has had its share.
func (d *selecting) allowance() func(sat.Ticks) (spent bool) {
	left := max(diverseTurns*d.turn(), diverseTurns*1000) + diverseTicksPerWord*sat.Ticks(d.loop.component.Theory.Words())
	var end time.Time
	if deadline, limited := d.ctx.Deadline(); limited {
		end = time.Now().Add(time.Duration((1 - reservePart) * float64(time.Until(deadline)) / (float64(d.Limit-len(d.chosen)) + reservePart)))
	}
	return func(spent sat.Ticks) bool {
		left -= spent
		return left <= 0 || !end.IsZero() && time.Now().After(end)
	}
}

// farthestOptimum bisects on the distance. Each attempt is a loop whose candidates must be so far away, and whose
// oracle sees all models. The first asks only for a new answer, and is never given up.
func (d *selecting) farthestOptimum(hasHadShare func(sat.Ticks) bool) (best sat.Assignment) {
	most := sat.Total(d.agreements(d.chosen[0]))
	for reached, refuted := sat.Weight(0), most+1; reached+1 < refuted && (best == nil || !hasHadShare(0)); {
		wanted := (reached + refuted + 1) / 2
		if best == nil {
			wanted = 1
		}
		model := d.optimumAt(wanted, func(spent, inAll sat.Ticks) bool {
			return best != nil && (hasHadShare(spent) || inAll > max(diverseTurns*d.turn(), diverseTurns*1000)/attemptsPerShare)
		})
		if model == nil {
			refuted = wanted
		} else {
			best, reached = model, d.distance(model, d.chosen)
		}
	}
	return best
}

// An attempt that takes more than this part of the share counts as refuted.
const attemptsPerShare = 8

func (d *selecting) optimumAt(distance sat.Weight, givesUp func(spent, inAll sat.Ticks) bool) (model sat.Assignment) {
	problem, inAll := *d.loop.problem, sat.Ticks(0)
	problem.Suggest, problem.OnCharge, problem.Threads = nil, nil, 1
	problem.NewSolver = metered(problem.NewSolver, d.turn(), func(spent sat.Ticks) {
		if inAll += spent; givesUp(spent, inAll) {
			halt.With(errEnough)
		}
	})
	err := halt.Catch(func() {
		l := d.loopOn(d.id, &problem)
		l.restrictToQuery()
		for _, f := range d.chosen {
			terms, _ := sat.Normalize(d.agreements(f))
			l.Confine(formula.AtMost(&sat.Objective{Terms: terms}, sat.Total(terms)-distance))
		}
		if l.nextOptimum() {
			model = l.Model().Clone()
		}
	})
	if err != nil && !errors.Is(err, errEnough) {
		halt.With(err)
	}
	return model
}

func (d *selecting) selection(ctx context.Context) (s Selection) {
	for i, f := range d.chosen {
		s.Answers, s.Proven = append(s.Answers, d.unprovenAnswer(ctx, d.whole(f))), append(s.Proven, d.isProven(f))
		if distance := int(d.distance(f.model, d.chosen[:i])); i == 1 || i > 1 && distance < s.Distance {
			s.Distance = distance
		}
	}
	return s
}
