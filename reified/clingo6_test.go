package reified_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func aspif2(statements string) string { return strings.Replace(aspif(statements), "asp 1", "asp 2", 1) }

func TestOutputsOfClingo6(t *testing.T) {
	const tuples = "external(1,free). external(2,free). literal_tuple(0). literal_tuple(1). literal_tuple(1,1). literal_tuple(2). literal_tuple(2,2). "
	long := strings.Repeat("line\n", 50_000) + "end"
	for name, c := range map[string]struct {
		file string
		want []string
	}{
		"atoms and terms":    {aspif2("1 1 2 1 2 0 0; 4 0 1 1 a; 4 1 0 4 t(1); 4 2 0 2 1 -2"), []string{"", "", "a", "a t(1)"}},
		"several conditions": {aspif2("1 1 2 1 2 0 0; 4 1 7 1 t; 4 2 7 1 1; 4 2 7 1 2"), []string{"", "t", "t", "t"}},
		"always and never":   {aspif2("4 1 0 2 42; 4 1 1 1 u; 4 2 0 0"), []string{"42"}},
		"blanks and CRLF":    {strings.ReplaceAll(aspif2(`5 1 1; 4 0 1 5 "1 2" `), "\n", "\r\n"), []string{`"1 2"`}},
		"grounded as Latin1": {aspif2("5 1 1; 4 0 1 8 n(\"\xe9 \xe8\")"), []string{`n("é è")`}},
		"across windows":     {aspif2("4 1 0 1 t; 4 1 1 250003 " + long + "; 4 2 0 0; 4 2 1 0"), []string{long + " t"}},
		"steering":           {aspif2("5 1 1; 4 0 1 6 _query; 4 1 0 19 _optimize(0,1,incl); 4 2 0 0"), []string{""}},

		"outputAtom":       {"outputAtom(a,1). external(1,free).", []string{"", "a"}},
		"outputTerm":       {tuples + "output(0,1). output(0,2). outputTerm(t,0). outputTerm(0,1). output(1,0). outputTerm(u,2).", []string{"0", "0 t", "0 t", "0 t"}},
		"gringo 5 numbers": {tuples + "output(0,1).", []string{"", "", "0", "0"}},
	} {
		assert.Equal(t, c.want, answers(read(t, c.file)), name)
	}
}

func TestClingo6Refusals(t *testing.T) {
	const tuple = "literal_tuple(0).\n"
	assertRefusals(t, map[string]string{
		aspif2("4 3 0 1 a"):            "a:2:3: expected a kind of output from 0 to 2, found '3'",
		aspif2("4"):                    "a:2:2: expected a kind of output",
		aspif2("4 0 0 1 a"):            "a:2:5: expected an atom",
		aspif2("4 0 1"):                "a:2:6: expected the length of a name",
		aspif2("4 0 1 1 ab"):           "a:2:10: expected a blank after a name of 1 bytes, found 'b'",
		aspif2("4 0 1 1 a 0"):          "a:2:11: expected the end of the line, found '0'",
		aspif2("4 0 1 99 a"):           "a:2:10: expected a name of 99 bytes, found the end of the file",
		aspif2("4 2 5 0"):              "a:2:1: expected a statement '4 1 5' that names the term",
		aspif2("4 1 0 1 a; 4 1 0 1 b"): "a:3:1: the term 0 has two names",

		tuple + "outputAtom(a,-1).":                 "a:2:14: expected an atom, found '-1'",
		tuple + "outputAtom(a,1,0).":                "a:2:1: facts with step numbers",
		tuple + "output(3,0). outputAtom(a,1).":     "a:2:1: expected a fact outputTerm(Name,3)",
		tuple + "outputTerm(a,0). outputTerm(b,0).": "a:2:18: the term 0 has two names",
	})
}
