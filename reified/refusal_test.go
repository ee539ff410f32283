package reified_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/aspex-solver/aspex/reified"
)

// assertRefusals checks, for each file, the start of its error.
func assertRefusals(t *testing.T, cases map[string]string) {
	t.Helper()
	for file, want := range cases {
		assertRefusal(t, want, file)
	}
}

func assertRefusal(t *testing.T, want string, files ...string) {
	t.Helper()
	_, err := reified.Read(t.Context(), sources(files...)...)
	var fault *reified.Error
	if assert.ErrorAs(t, err, &fault, want) {
		assert.Equal(t, want, err.Error()[:min(len(want), len(err.Error()))], err.Error())
	}
}

const limit = "1152921504606846976" // 2^60

func TestAspifRefusals(t *testing.T) {
	assertRefusals(t, map[string]string{
		"asp 3 0 0\n0":                          "a:1:5: expected aspif's major version 1 or 2, found '3'",
		"asp 1 0 0 magic\n0":                    "a:1:1: expected no tag or 'incremental' in the header, found 'magic'",
		"asp 1 0 0\n1 0 1 1 0 0\n":              "a:3:1: expected a statement or the final 0, found the end of the file",
		"asp 1 0 0\n1 0 1 1 0":                  "a:2:10: expected the number of literals, found the end of the line and of the file",
		aspif("11 0"):                           "a:2:1: expected a statement type from 0 to 10, found '11'",
		aspif("1 2 0 0 0"):                      "a:2:3: expected a head type (0 or 1), found '2'",
		aspif("1 0 1 -1 0 0"):                   "a:2:7: expected an atom (a number from 1 to 4294967295), found '-1'",
		aspif("1 0 1 4294967296 0 0"):           "a:2:7: expected an atom",
		aspif("1 0 0 0 1 0"):                    "a:2:11: expected a literal",
		aspif("1 0 0 0 1 2x"):                   "a:2:11: expected a literal (an atom from 1 to 4294967295, or its negative), found '2x'",
		aspif("1 0 0 0 1 2  3"):                 "a:2:14: expected the end of the line, found '3'",
		aspif("4 1\na 0"):                       "a:2:4: expected a name, found the end of the line",
		aspif("4 1 ab 0"):                       "a:2:6: expected a blank after a name of 1 bytes, found 'b'",
		aspif("4 4 \"é\" 1 x"):                  "a:2:11: expected a literal",
		aspif("4 99 a 0"):                       "a:2:6: expected a name of 99 bytes, found the end of the file",
		aspif("5 1 4"):                          "a:2:5: expected a value from 0 to 3, found '4'",
		aspif("9 0 1 1"):                        "a:2:1: theory atoms",
		aspif("10") + aspif("10"):               "a:4:1: found a second program",
		"asp 1 0 0 incremental\n0\n0\n":         "a:3:1: a second step",
		aspif("10") + "optimize(0,1,incl).":     "a:4:1: expected nothing after the end of the program, found 'optimize(0,1,incl).'; give criteria",
		aspif("2 0 1 1 9223372036854775808"):    "a:2:9: expected a weight, found '9223372036854775808', which would overflow",
		aspif("1 0 0 1 1 1 1 " + limit):         "a:2:1: the weights and the bound of a rule add up to more than 2^60",
		aspif("1 0 0 1 0 1 1 -" + limit):        "a:2:1: the weights and the bound of a rule add up to more than 2^60",
		aspif("2 3 1 1 -1; 2 3 1 1 " + limit):   "a:3:1: the weights of level 3 add up to more than 2^60",
		aspif("4 16 _criteria(a,1,t) 0"):        "a:2:1: expected an integer level, found 'a'",
		aspif("4 18 _optimize(0,1,sub) 0"):      "a:2:1: expected the kind card, incl or pref, found 'sub'",
		aspif("4 12 _prefer(a,b) 0"):            "a:2:1: expected pos(atom(A)) or neg(atom(A)), found 'a'",
		aspif("5 1 0; 4 12 _prefer(a,b) 1 -1"):  "a:3:1: '_prefer(a,b)' must be a fact",
		aspif("4 19 _optimize(0,1,incl) 1 100"): "a:2:1: '_optimize(0,1,incl)' must be a fact",
	})
}

func TestLparseRefusals(t *testing.T) {
	assertRefusals(t, map[string]string{
		lparse("4 2 0 0", "2 a"):                     "a:1:1: expected a rule type (1, 2, 3, 5, 6, 8, 90, 91 or 92) or 0, found '4'",
		lparse("1 2 1 2 3", "2 a"):                   "a:1:7: expected the number of negative literals",
		lparse("5 2 1 1 0 3 -1", "2 a"):              "a:1:13: expected a weight that is not negative, found '-1'",
		lparse("1 2 0 0", "2"):                       "a:3:2: expected the name of atom 2",
		"0\n0\nB-\n":                                 "a:3:1: expected 'B+', found 'B-'",
		"0\n0\nB+\n0\nB-\n0\n":                       "a:7:1: expected the number of models, found the end of the file",
		lparseSample + lparseSample:                  "a:16:1: found a second program",
		strings.Repeat(lparse("90 0", "2 a"), 2):     "a:11:1: a second step",
		lparse("3 1 2 0 0", "2 _optimize(0,1,incl)"): "a:3:1: '_optimize(0,1,incl)' must be a fact",
	})
}

func TestReifiedRefusals(t *testing.T) {
	const five, three = "atom_tuple(0).\n", "wlist(0,0,pos(atom(a)),k).\n"
	assertRefusals(t, map[string]string{
		five + "atom_tuple(0,1)":             "a:2:1: expected the '.' that ends a fact, found the end of the input",
		five + "%* open":                     "a:2:1: expected the '*%' that ends a comment",
		five + "a :- b.":                     "a:2:3: expected the '.' that ends a fact, found ':-'",
		five + "colour(red).":                "a:2:1: expected a fact of a reified program, optimize/3 or prefer/2, found 'colour(red)'",
		five + "optimise(0,1,incl).":         "a:2:1: expected optimize(Level,Weight,Kind), found 'optimise(0,1,incl)'",
		five + "atom_tuple(0,-1).":           "a:2:14: expected an atom, found '-1'",
		five + "rule(choice(0),normal(3)).":  "a:2:23: expected a fact literal_tuple(3)",
		five + "minimize(0,3).":              "a:2:1: expected a fact weighted_literal_tuple(3)",
		five + "rule(choice(0),sum(0)).":     "a:2:16: expected normal(T) or sum(T,Lower), found 'sum(0)'",
		five + "external(1,maybe).":          "a:2:12: expected free, true, false or release, found 'maybe'",
		five + "theory_number(0,1).":         "a:2:1: theory atoms",
		five + "output_csp(x,1,0).":          "a:2:1: constraint variables",
		five + five:                          "a:2:1: 'atom_tuple(0)' is declared twice: found a second program",
		five + three:                         "a:2:1: expected a fact as gringo 5 reifies them",
		"atom_tuple(0,0).":                   "a:1:14: expected an atom or a literal, found '0'; facts with step numbers",
		"rule(choice(0),normal(0),0).":       "a:1:1: facts with step numbers are not supported: write them without --reify-steps",
		three + "minimize(1,0).":             "a:2:1: expected integer weights in the list used here, found 'k'",
		three + "set(0,pos(sum(x,0,1))).":    "a:2:15: expected an integer bound, found 'x'",
		three + "set(0,pos(count(0))).":      "a:2:11: expected atom(A) or an aggregate",
		three + "set(-1,pos(atom(a))).":      "a:2:5: expected a label from 0 to 4294967295, found '-1'",
		three + "rule(pos(false),pos(0)).":   "a:2:17: expected a body pos(conjunction(S)), found 'pos(0)'",
		three + "set(0,pos(atom(\"é\",X))).": "a:2:20: expected a ground term, found the variable 'X'",
		three + "wlist(0,0,pos(atom(b)),1).\n" + "set(0,pos(min(1,0,1))).":    "a:3:11: the list used here has two entries with the index 0",
		"set(0,neg(atom(a))). rule(pos(disjunction(0)),pos(conjunction(1))).": "a: expected only pos(atom(A)) in the set of a disjunction",
		"wlist(0,0,pos(atom(a))," + limit + "1).":                             "a:1:24: expected an integer weight, found '" + limit + "1', which would overflow",
		"wlist(0,0,pos(atom(a))," + limit + ").\nset(0,pos(sum(1,0,1))).":     "a:2:11: the weights and the bound of a rule",
	})
}

func TestCriteriaRefusals(t *testing.T) {
	for file, want := range map[string]string{
		"% kinds\noptimize(0,1,subset).":           "b:2:14: expected the kind card, incl or pref, found 'subset'",
		"optimize(0,1,sum).":                       "b:1:14: expected the kind card, incl or pref, found 'sum', which is chosen for a whole level",
		"optimise(0,1,incl).":                      "b:1:1: expected optimize(Level,Weight,Kind), found 'optimise(0,1,incl)'",
		"optimize(0,incl).":                        "b:1:1: expected optimize(Level,Weight,Kind)",
		"optimize(0,1,incl)\noptimize(0,2,incl).":  "b:2:1: expected the '.' that ends a fact",
		"optimize(0,1,pref). prefer(a,b).":         "b:1:28: expected pos(atom(A)) or neg(atom(A)), found 'a'",
		"prefers(pos(atom(a)),pos(atom(b))).":      "b:1:1: expected prefer(Literal,Literal)",
		"optimize(0,1,incl).\n  a :- not b.\nc.\n": "b:2:3: expected a ground program, or facts optimize(J,W,Kind) and prefer(pos(atom(A)),neg(atom(B))), found 'a :- not b.': source code needs grounding",
	} {
		assertRefusal(t, want, aspifSample, file)
	}
}

func TestWrongFilesAreNamed(t *testing.T) {
	assertRefusal(t, "no program: there is no input")
	assertRefusal(t, "b: expected a ground program, found empty input", criteriaSample, "\n")
	assertRefusal(t, "a: no program: the input holds only criteria", criteriaSample)
	assertRefusal(t, "c: two programs: a holds one already", aspifSample, criteriaSample, gringo3Sample)
	assertRefusal(t, "a:1:1: expected a ground program, found the output of a solver: 'clasp version 3'", "clasp version 3\n")
	assertRefusal(t, "a: expected text, found binary data", "\x7fELF\x00\x00")
}

func TestLinesAreCountedAcrossWindows(t *testing.T) {
	assertRefusal(t, "a:100002:1: theory atoms", aspif(strings.Repeat("1 0 1 1 0 0; ", 100_000)+"9"))
	assertRefusal(t, "a:2:1000001: theory atoms", "atom_tuple(0).\n"+strings.Repeat("scc(0,1). ", 100_000)+"theory_number(0,1).")
}
