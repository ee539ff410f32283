package test

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"maps"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A requirements is a random problem whose constraints and assumptions are requirements, with all that brute force knows of it.
type requirements struct {
	guarded *reified.Program
	options aspex.Options
	order   reference.Order
	worlds  []reference.Set // the answer sets without any requirement
	met     []reified.Lit   // the guards, and then the assumptions
}

func drawLiteral(t *rapid.T, atoms int) reified.Lit {
	atom := reified.Atom(reference.Between(t, 1, atoms))
	return reference.OneOf(t, atom.Pos(), atom.Neg())
}

func drawRequirements(t *rapid.T) *requirements {
	problem := rapid.OneOf(reference.Problems(), reference.Preferring(), reference.Statements()).Filter(func(p reference.Problem) bool {
		return p.Program.NumAtoms() > 0 && p.Program.NumAtoms() <= 11 && len(p.Program.Queries()) == 0
	}).Draw(t, "problem")
	program := problem.Program.Clone()
	for range reference.Between(t, 0, 5) {
		program.AddRule(reified.Rule{Body: []reified.Lit{drawLiteral(t, program.NumAtoms()), drawLiteral(t, program.NumAtoms())}})
	}
	for atom := range reified.Atom(program.NumAtoms()) { // so that an answer tells its whole answer set
		program.AddSymbol(reified.Symbol{Name: fmt.Sprint("is", atom+1), Lit: (atom + 1).Pos()})
	}
	r := &requirements{guarded: program.Guarded("file"), order: reference.NewOrder(program, problem.Spec)}
	if len(r.guarded.Guards()) > 30 {
		t.Skip("too many for a set")
	}
	// The requirements are dealt to a few statements, and each is to tell its index.
	guards := slices.Clone(r.guarded.Guards())
	for i := range guards {
		guards[i].Statement = reference.Between(t, 0, 3)
	}
	r.guarded.SetGuards(guards, func(guard int) reified.Requirement { return reified.Requirement{Line: guard} })
	for _, guard := range r.guarded.Guards() {
		r.met = append(r.met, guard.Met)
	}
	for range reference.Between(t, 0, 2) {
		if lit := drawLiteral(t, program.NumAtoms()); !slices.Contains(r.met, lit) {
			r.met, r.options.Assume = append(r.met, lit), append(r.options.Assume, lit)
		}
	}
	r.findWorlds(program)
	var err error
	r.options.Order, err = order.New(r.guarded, problem.Spec)
	require.NoError(t, err)
	if r.options.Verify = reference.OneIn(t, 3); reference.OneIn(t, 3) {
		r.options.Solver = new(aspex.Solver)
	}
	if reference.OneIn(t, 5) && len(program.Terms()) == 0 {
		r.options.Engine = aspex.Gophersat
	}
	t.Logf("%#v, options %+v", reference.Problem{Program: program, Spec: problem.Spec}, r.options)
	return r
}

// findWorlds does not rely on the guards' rules. It solves the program without its constraints, and evaluates those itself.
func (r *requirements) findWorlds(program *reified.Program) {
	free := new(reified.Program)
	for range program.NumAtoms() {
		free.NewAtom()
	}
	var constraints []reified.Rule
	for i := range program.NumRules() {
		if rule := program.Rule(i); rule.Choice || len(rule.Head) > 0 {
			free.AddRule(rule)
		} else {
			constraints = append(constraints, rule)
		}
	}
	for _, edge := range program.Edges() {
		free.AddEdge(edge)
	}
	for _, x := range reference.AnswerSets(free) {
		for i, constraint := range constraints {
			lacking := constraint.Bound
			for k, lit := range constraint.Body {
				if constraint.Weights == nil && !x.Holds(lit) {
					lacking++
				} else if constraint.Weights != nil && x.Holds(lit) {
					lacking -= constraint.Weights[k]
				}
			}
			if lacking <= 0 {
				x |= reference.SetOf(r.met[i].Atom())
			}
		}
		r.worlds = append(r.worlds, x)
	}
}

// A subset has a bit for each requirement.
type subset uint64

func (r *requirements) violatedBy(x reference.Set) (violated subset) {
	for i, lit := range r.met {
		if !x.Holds(lit) {
			violated |= 1 << i
		}
	}
	return violated
}

func (r *requirements) subsetOf(listed []reified.Requirement) (set subset) {
	for _, one := range listed {
		if one.Assumption != 0 {
			one.Line = slices.Index(r.met, one.Assumption)
		}
		set |= 1 << one.Line
	}
	return set
}

func keep(sets []reference.Set, wanted func(reference.Set) bool) []reference.Set {
	return slices.DeleteFunc(slices.Clone(sets), func(x reference.Set) bool { return !wanted(x) })
}

func (r *requirements) violating(exactly subset) []reference.Set {
	return keep(r.worlds, func(x reference.Set) bool { return r.violatedBy(x) == exactly })
}

func (r *requirements) checkConflict(t *rapid.T, conflict *aspex.Conflict, worlds []reference.Set) {
	require.NotNil(t, conflict)
	require.True(t, conflict.Minimal)
	set, needed := r.subsetOf(conflict.Requirements), subset(0)
	for _, x := range worlds {
		violated := r.violatedBy(x) & set
		require.NotZero(t, violated, "%b meets the conflict", x)
		if bits.OnesCount64(uint64(violated)) == 1 {
			needed |= violated
		}
	}
	require.Equal(t, set, needed, "the conflict is not minimal")
}

// among returns the one of the sets that the answer shows, and checks its costs.
func (r *requirements) among(t *rapid.T, sets []reference.Set, answer *aspex.Answer) reference.Set {
	require.NotNil(t, answer)
	place := slices.IndexFunc(sets, func(x reference.Set) bool { return slices.Equal(reference.Shown(r.guarded, x), answer.Atoms) })
	require.GreaterOrEqual(t, place, 0, "%v is not among %b", answer.Atoms, sets)
	if len(answer.Costs) > 0 {
		require.ElementsMatch(t, r.order.Costs(sets[place]), answer.Costs)
	}
	return sets[place]
}

func TestGuardsKeepTheAnswersOfGroundPrograms(t *testing.T) {
	seeded.Check(t, 500, func(t *rapid.T) {
		problem := reference.Problems().Draw(t, "problem")
		program := problem.Program
		forbidden := program.NewAtom()
		for range reference.Between(t, 0, 2) {
			program.AddRule(reified.Rule{Choice: reference.OneIn(t, 6), Head: []reified.Atom{forbidden}, Body: []reified.Lit{drawLiteral(t, program.NumAtoms())}})
		}
		program.AddRule(reified.Rule{Body: []reified.Lit{forbidden.Pos()}})
		e, guarded := expect.Of(t, problem), program.Guarded("file")
		if len(e.Optimal) > expect.SomeOptima {
			t.Skip("too many to list")
		}
		ordered, err := order.New(guarded, problem.Spec)
		require.NoError(t, err)
		e.SolvedBy(func(ctx context.Context, _ *reified.Program, options aspex.Options) iter.Seq2[aspex.Answer, error] {
			options.Order = ordered
			return aspex.Solve(ctx, guarded, options)
		}).Check(t, e.DrawOptions(t, program.NumAtoms()))
		for guard := range guarded.Guards() {
			require.Regexp(t, `^:- .+\.$`, guarded.Requirement(guard).Text)
		}
	})
}

func TestConflictsAreMinimal(t *testing.T) {
	sizes := map[int]bool{}
	seeded.Check(t, 500, func(t *rapid.T) {
		r := drawRequirements(t)
		conflict, err := aspex.Explain(t.Context(), r.guarded, r.options)
		require.NoError(t, err)
		if len(r.violating(0)) > 0 {
			require.Nil(t, conflict)
			return
		}
		r.checkConflict(t, conflict, r.worlds)
		sizes[len(conflict.Requirements)] = true
	})
	require.Subset(t, slices.Collect(maps.Keys(sizes)), []int{0, 1, 2, 3})
}

func TestRelaxationsAreAllMinimalSetsBySize(t *testing.T) {
	seeded.Check(t, 400, func(t *rapid.T) {
		r, least := drawRequirements(t), map[subset]bool{}
		for _, x := range r.worlds {
			least[r.violatedBy(x)] = true
		}
		all := slices.Collect(maps.Keys(least))
		maps.DeleteFunc(least, func(set subset, _ bool) bool {
			return slices.ContainsFunc(all, func(other subset) bool { return other != set && other&set == other })
		})
		wanted, given := len(least), 0
		if r.options.Limit = reference.OneOf(t, 0, 0, 1, 2); wanted > 12 {
			r.options.Limit = 12
		}
		for relaxation, err := range aspex.Relax(t.Context(), r.guarded, r.options) {
			require.NoError(t, err)
			set := r.subsetOf(relaxation.Violated)
			require.True(t, least[set] && relaxation.Minimal, "%b is not minimal, or comes twice", set)
			delete(least, set)
			for other := range least {
				require.GreaterOrEqual(t, bits.OnesCount64(uint64(other)), len(relaxation.Violated))
			}
			sets := r.violating(set)
			optima := r.order.Optimal(sets)
			if require.Equal(t, len(optima) > 0, relaxation.Optimal); relaxation.Optimal {
				sets = optima
			}
			r.among(t, sets, relaxation.Answer)
			given++
		}
		require.Equal(t, min(wanted, cmp.Or(r.options.Limit, wanted)), given)
	})
}

func TestVerdicts(t *testing.T) {
	verdicts := map[aspex.Verdict]int{}
	seeded.Check(t, 2000, func(t *rapid.T) {
		r := drawRequirements(t)
		answerSets := r.violating(0)
		optima, lit := r.order.Optimal(answerSets), reified.Lit(0)
		has := func(x reference.Set) bool { return x.Holds(lit) }
		for range reference.Between(t, 1, 12) { // dominated literals are rare, so one is sought
			if lit = drawLiteral(t, r.guarded.NumAtoms()-len(r.guarded.Guards())); slices.ContainsFunc(answerSets, has) && !slices.ContainsFunc(optima, has) {
				break
			}
		}
		having := keep(answerSets, has)
		judgement, err := aspex.WhyNot(t.Context(), r.guarded, lit, r.options)
		require.NoError(t, err)
		switch verdicts[judgement.Verdict]++; {
		case len(having) == 0:
			require.Equal(t, aspex.Impossible, judgement.Verdict)
			r.checkConflict(t, judgement.Conflict, keep(r.worlds, has))
		case slices.ContainsFunc(optima, has):
			require.Equal(t, aspex.Optimal, judgement.Verdict)
			r.among(t, keep(optima, has), judgement.With)
		default:
			require.Equal(t, aspex.Dominated, judgement.Verdict)
			if best := r.order.Optimal(having); len(best) > 0 {
				having = best
			}
			if r.guarded.Optimized() == nil && !slices.ContainsFunc(r.order.Criteria, func(c order.Criterion) bool { return c.Kind == order.Pref }) {
				answerSets = optima // the order is transitive
			}
			require.True(t, r.order.Dominates(r.among(t, answerSets, judgement.Better), r.among(t, having, judgement.With)))
		}
	})
	for _, verdict := range []aspex.Verdict{aspex.Optimal, aspex.Impossible, aspex.Dominated} {
		require.Greater(t, verdicts[verdict], 100, verdict)
	}
}

func TestAStoppedConflictIsStillOne(t *testing.T) {
	unfinished := 0
	seeded.Check(t, 300, func(t *rapid.T) {
		r, ctx := drawRequirements(t), new(expiring)
		ctx.Context, ctx.cancel = context.WithCancel(t.Context())
		defer ctx.cancel()
		ctx.left.Store(int64(reference.Between(t, 0, 40)))
		conflict, err := aspex.Explain(ctx, r.guarded, r.options)
		if conflict == nil || conflict.Minimal {
			return
		}
		unfinished++
		require.ErrorIs(t, err, context.Canceled)
		for _, x := range r.worlds {
			require.NotZero(t, r.violatedBy(x)&r.subsetOf(conflict.Requirements))
		}
	})
	require.Positive(t, unfinished)
}
