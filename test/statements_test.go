package test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/reified"
)

func TestRandomStatements(t *testing.T) {
	problems := reference.Nested(reference.Programs())
	seeded.Check(t, 1000, func(t *rapid.T) { expect.CheckTasks(t, expect.Draw(t, problems, expect.SomeOptima)) })
}

func TestRandomStatementsWithDefinitions(t *testing.T) {
	problems := reference.Defined(reference.Programs())
	seeded.Check(t, 500, func(t *rapid.T) { expect.CheckTasks(t, expect.Draw(t, problems, expect.SomeOptima)) })
}

// Each statement is used twice by the next, so a walk that forgets where it has been would never end.
func TestSharedPartsDoNotMultiply(t *testing.T) {
	program := new(reified.Program)
	a, b, c := program.Atom("a"), program.Atom("b"), program.Atom("c")
	program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{a, b, c}})
	program.AddRule(reified.Rule{Body: []reified.Lit{a.Neg(), b.Neg()}})
	over := func(kind reified.StatementType, parts ...*reified.Statement) *reified.Statement {
		return &reified.Statement{Type: kind, Parts: parts}
	}
	for _, kind := range []reified.StatementType{"subset", "less(weight)", "minmax"} {
		for _, composites := range [][3]reified.StatementType{{"pareto", "lexico", "lexico"}, {"lexico", "pareto", "and"}, {"and", "lexico", "pareto"}} {
			// Both say the same, so every composite of them does.
			elements := []reified.Element{{Lits: []reified.Lit{a.Pos(), b.Pos(), c.Pos()}}, {}}
			left, right := &reified.Statement{Type: kind, Elements: elements}, &reified.Statement{Type: kind, Elements: elements}
			for level := range 90 {
				left, right = over(composites[level%3], left, right), over(composites[(level+1)%3], over("neg", over("neg", right)), left)
			}
			program.Optimize(left)
			for _, options := range []aspex.Options{{Verify: true}, {Engine: aspex.Gophersat}, {Threads: 2}} {
				var shown [][]string
				for _, answer := range expect.SolveAll(t, program, options) {
					shown = append(shown, answer.Atoms)
				}
				require.ElementsMatch(t, [][]string{{"a"}, {"b"}}, shown, "%s under %s", kind, composites)
			}
		}
	}
}
