package reified_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/aspex-solver/aspex/reified"
)

func TestEdgesInEveryFormat(t *testing.T) {
	const choice, names = "3 2 2 3 0 0; 1 4 0 0", "; 2 a; 3 b"
	for format, file := range map[string]string{
		"aspif":       aspif("1 1 2 1 2 0 0; 8 0 -7 1 1; 8 -7 2000000000 1 2; 8 2000000000 0 0; 8 1 1 2 1 -1; 4 1 a 1 1; 4 1 b 1 2"),
		"lparse":      lparse(choice, `2 _edge(0,f(x,"y")); 3 _edge(f(x, "y"),z); 4 _edge(z,0)`+names),
		"lparse acyc": lparse(choice, "2 _acyc_1_0_5; 3 _acyc_2_5_-6; 4 _edge(-6,0)"+names),
		"gringo5": `edge(0,1,1). edge(1,2,2). edge(2,0,0). external(1,free). external(2,free). literal_tuple(0).
			literal_tuple(1). literal_tuple(1,1). literal_tuple(2). literal_tuple(2,2). output(a,1). output(b,2).`,
	} {
		assert.Equal(t, []string{"", "a", "b"}, answers(read(t, file)), format)
	}
	assert.Equal(t, []string{"_acyc_1_2 _acyc_x_1_1 _edge(1)"}, answers(read(t, lparse("1 2 0 0", "2 _acyc_1_2; 2 _acyc_x_1_1; 2 _edge(1)"))))
}

func TestEdgeRefusals(t *testing.T) {
	assertRefusals(t, map[string]string{
		aspif("8 0"):                      "a:2:4: expected a node, found the end of the line",
		aspif("8 0 1 1 0"):                "a:2:9: expected a literal",
		"literal_tuple(0).\nedge(a,1,0).": "a:2:6: expected an integer node, found 'a'",
		"literal_tuple(0).\nedge(0,1,3).": "a:2:10: expected a fact literal_tuple(3)",
	})
}

func TestAddEdgeChecksAndCopies(t *testing.T) {
	program, condition := withAtoms(1), []reified.Lit{-1}
	program.AddEdge(reified.Edge{From: 3, To: 4, Condition: condition})
	condition[0] = 2
	program.AddEdge(reified.Edge{Condition: condition})
	assert.Equal(t, []reified.Edge{{From: 3, To: 4, Condition: []reified.Lit{-1}}}, program.Edges())
	assert.ErrorContains(t, program.Err(), "no literal 2")
}
