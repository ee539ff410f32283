package relax

import "github.com/aspex-solver/aspex/internal/sat"

// branching picks the fractional variable that is expected to raise the objective most in both
// directions, going by what earlier decisions did (pseudo-costs; Bénichou and others, 1971).
type branching struct {
	gains   []average // by literal, for a whole unit of change
	overall average

	waiting   bool // for the effect of the last decision
	decided   sat.Lit
	distance  float64
	objective float64
	headroom  float64
}

type average struct {
	total, count float64
}

func newBranching(vars int) branching {
	return branching{gains: make([]average, 2*vars), overall: average{1e-3, 1}}
}

func (b *branching) noteResult(objective float64) {
	if b.waiting {
		gain := max(0, objective-b.objective) / b.distance
		for _, mean := range []*average{&b.gains[b.decided], &b.overall} {
			mean.total, mean.count = mean.total+gain, mean.count+1
		}
	}
	b.waiting = false
}

func (b *branching) noteFailure() { b.noteResult(b.objective + b.headroom) }

func (b *branching) expect(l sat.Lit, distance float64) float64 {
	mean := b.gains[l]
	return max(1e-9, distance*(mean.total+b.overall.total/b.overall.count)/(mean.count+1))
}

// Advise implements [sat.Adviser]. It first picks a box of bounds, as loose as the clauses allow,
// since the relaxation can only refute one box at a time.
func (r *Relaxation) Advise(search sat.Search) (sat.Lit, bool) {
	values := search.Values()
	if r.rests(search) {
		return 0, false
	}
	if bound, open := r.openBound(values); open {
		return bound.Not(), true
	}
	return r.branches.choose(r.simplex, values, r.rowOf(r.aim))
}

func (b *branching) choose(s *simplex, values []sat.Truth, aimed unknown) (sat.Lit, bool) {
	const fractional = 1e-4
	var best float64
	for _, u := range s.kernel.variables {
		value, v := s.value[u], sat.Var(u)
		if value < fractional || value > 1-fractional || values[v.Pos()] != sat.Open {
			continue
		}
		up, down := b.expect(v.Pos(), 1-value), b.expect(v.Neg(), value)
		if score := up * down; score > best {
			best, b.decided, b.distance = score, v.Pos(), 1-value
			if value < 0.5 {
				b.decided, b.distance = v.Neg(), value
			}
		}
	}
	if best > 0 {
		b.waiting, b.objective, b.headroom = true, s.value[aimed], min(1, s.upper[aimed]-s.value[aimed])
		return b.decided, true
	}
	// The relaxed optimum is whole, so follow it, true variables first: they imply the most.
	var choice sat.Lit
	for v := range sat.Var(s.columns) {
		if values[v.Pos()] == sat.Open {
			if choice = v.Neg(); s.value[v] > 0.5 {
				return v.Pos(), true
			}
		}
	}
	return choice, choice != sat.True
}
