package test

import (
	"fmt"
	"slices"
	"strconv"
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

// secondOpinion solves the program with clasp, or with the gophersat engine where clasp is not installed.
func secondOpinion(t expect.Tester, program *reified.Program, kind order.Kind, arguments ...string) []aspex.Answer {
	if hasClasp() {
		return clasp(t, program, arguments...)
	}
	return solveShown(t, program, kind, aspex.Gophersat)
}

func solveShown(t expect.Tester, program *reified.Program, kind order.Kind, engine aspex.Engine) []aspex.Answer {
	made, err := order.New(program, order.Spec{Default: kind})
	require.NoError(t, err)
	return expect.SolveAll(t, program, aspex.Options{Order: made, Project: aspex.ProjectShow, Engine: engine})
}

func sortedTexts(answers []aspex.Answer) (texts []string) {
	for _, answer := range answers {
		slices.Sort(answer.Atoms)
		texts = append(texts, expect.TextOf(answer))
	}
	slices.Sort(texts)
	return texts
}

func drawBuilder(t *rapid.T) builder { return newBuilder(reference.Between(t, 0, 1<<20)) }

// show names so many of the atoms by their numbers, and returns them.
func (b builder) show(atoms []reified.Atom, count int) []reified.Atom {
	atoms = slices.Clone(atoms)
	b.Shuffle(len(atoms), func(i, j int) { atoms[i], atoms[j] = atoms[j], atoms[i] })
	atoms = atoms[:min(count, len(atoms))]
	for _, atom := range atoms {
		b.AddSymbol(reified.Symbol{Name: fmt.Sprint(atom), Lit: atom.Pos()})
	}
	return atoms
}

// All that the order and the task can see of these programs is a few observer atoms. So once a second
// solver has listed the values that those can take, brute force knows the answer to every task.
func TestLargeProgramsUnderAllOrders(t *testing.T) {
	const observers = 9
	seeded.Check(t, 30, func(t *rapid.T) {
		b := drawBuilder(t)
		observed := b.atoms(observers)
		decisions := b.drawFamily(t)
		for _, observer := range observed {
			for range 1 + b.IntN(3) {
				b.derive(observer, []reified.Lit{b.pickLit(decisions), b.pick(decisions).Pos()}[b.IntN(2):]...)
			}
		}
		stable := listObserved(t, b.Program, observed)
		problem := rapid.Custom(func(t *rapid.T) reference.Problem { return reference.Over(t, b.Program, observed) }).Draw(t, "problem")
		e := expect.Among(t, problem, stable)
		for range 3 {
			options := e.DrawOptions(t, observers)
			if options.Project == aspex.ProjectNone {
				options.Project = aspex.ProjectShow
			}
			t.Logf("options: %+v", options)
			e.Check(t, options)
		}
	})
}

func listObserved(t expect.Tester, program *reified.Program, observed []reified.Atom) (sets []reference.Set) {
	twin := newBuilder(0)
	twin.atoms(program.NumAtoms())
	for i := range program.NumRules() {
		twin.AddRule(program.Rule(i))
	}
	twin.show(observed, len(observed))
	answers := secondOpinion(t, twin.Program, order.None, "--project")
	require.Equal(t, sortedTexts(answers), sortedTexts(solveShown(t, twin.Program, order.None, aspex.Native)), "answer sets")
	for _, answer := range answers {
		var x reference.Set
		for _, name := range answer.Atoms {
			atom, err := strconv.Atoi(name)
			require.NoError(t, err)
			x |= reference.SetOf(reified.Atom(atom))
		}
		sets = append(sets, x)
	}
	return sets
}

func TestLargeProgramsUnderSums(t *testing.T) {
	seeded.Check(t, 12, func(t *rapid.T) {
		b := drawBuilder(t)
		decisions := b.drawFamily(t)
		b.show(decisions, 8)
		levels, heaviest := reference.Between(t, 1, 3), reference.OneOf(t, 1, 3, 20)
		for i, atom := range decisions[:min(len(decisions), 60)] {
			lit := []reified.Lit{atom.Neg(), atom.Pos()}[min(b.IntN(8), 1)]
			b.AddTerm(reified.Term{Level: reified.Level(i % levels), Weight: reified.Weight(1 + b.IntN(heaviest)), Lit: lit})
		}
		want := secondOpinion(t, b.Program, order.Sum, "--opt-mode=optN", "--opt-strategy=usc,stratify", "--quiet=1", "--project")
		require.Equal(t, sortedTexts(want), sortedTexts(solveShown(t, b.Program, order.Sum, aspex.Native)))
	})
}

func TestLargeProgramsUnderInclusion(t *testing.T) {
	seeded.Check(t, 30, func(t *rapid.T) {
		b := drawBuilder(t)
		for _, atom := range b.show(b.drawFamily(t), 24) {
			b.AddTerm(reified.Term{Weight: 1, Lit: atom.Pos()})
		}
		want := secondOpinion(t, b.Program, order.Incl, "--opt-mode=ignore", "--heuristic=Domain", "--enum-mode=domRec", "--dom-mod=5,16")
		for i, answer := range want {
			want[i].Costs = []reified.Weight{reified.Weight(len(answer.Atoms))}
		}
		require.Equal(t, sortedTexts(want), sortedTexts(solveShown(t, b.Program, order.Incl, aspex.Native)))
	})
}
