package reified_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/aspex-solver/aspex/reified"
)

func TestHeuristicsAreKept(t *testing.T) {
	for format, file := range map[string]string{
		"aspif": aspif("1 1 2 1 2 0 0; 7 4 1 3 2 1 2; 7 1 2 -1 1 1 1; 4 1 b 1 2"),
		"lparse": lparse("3 2 2 3 0 0", "3 _heuristic(_atom(2),true,3,2); 2 _heuristic(b, sign, -1); 2 _heuristic(unnamed,sign,1); "+
			"2 _heuristic(b,colour,1); 2 _atom(2); 3 b"),
		"gringo5": `external(1,free). external(2,free). heuristic(1,true,3,2,0). heuristic(2,sign,-1,1,1).
			literal_tuple(0). literal_tuple(0,2). literal_tuple(1). literal_tuple(1,1). output(b,0).`,
	} {
		program := read(t, file)
		assert.Equal(t, []reified.Heuristic{
			{Atom: 1, Modifier: reified.ModifyTrue, Bias: 3, Priority: 2, Condition: []reified.Lit{2}},
			{Atom: 2, Modifier: reified.ModifySign, Bias: -1, Priority: 1, Condition: []reified.Lit{1}},
		}, program.Heuristics(), format)
		assert.Equal(t, []string{"", "", "b", "b"}, answers(program), format)
	}
}

func TestHeuristicRefusals(t *testing.T) {
	const tuple = "literal_tuple(0).\n"
	assertRefusals(t, map[string]string{
		aspif("7 6 1 1 0 0"):                 "a:2:3: expected a heuristic modifier from 0 to 5",
		tuple + "heuristic(1,colour,1,0,0).": "a:2:13: expected level, sign, factor, init, true or false",
		tuple + "heuristic(1,sign,1,-1,0).":  "a:2:20: expected a priority that is not negative",
		tuple + "heuristic(1,sign,1,0,4).":   "a:2:22: expected a fact literal_tuple(4)",
	})
}
