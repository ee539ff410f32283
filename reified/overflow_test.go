package reified_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// The numeric rules are as gringo 5.4 writes them, for the sums in the comments.
func TestGroundersOverflowIsRefused(t *testing.T) {
	const message = ": the weights of a sum pass the grounder's 32-bit range, and its bound shows an overflow"
	assertRefusals(t, map[string]string{
		// {900000000: a; 900000000: b; 900000000: c} <= 1000000000
		aspif("1 0 1 4 1 -2147483648 3 1 900000000 2 900000000 3 900000000"): "a:2:1" + message,
		// {2147483646: a; 1: b} <= 5
		aspif("1 0 1 3 1 -2147483648 2 1 2147483646 2 1"): "a:2:1" + message,
		// {1200000000: a; -1200000000: b} >= 1000000000
		aspif("10; 1 0 1 3 1 -2094967296 2 1 1200000000 -2 1200000000"): "a:3:1" + message,
		// {2000000000: a; -2000000000: b; -2000000000: c} >= 294967299, which wraps to a plausible bound
		aspif("1 0 1 4 1 3 3 1 2000000000 -2 2000000000 -3 2000000000"): "a:2:1" + message,
		// {5: a; -2000000000: b; -1000000000: c} >= -2100000000, whose least total is clamped
		aspif("1 0 1 4 1 852516352 3 1 5 -2 2000000000 -3 1000000000"):   "a:2:1" + message,
		lparse("5 5 852516352 3 2 3 4 2 2000000000 1000000000 5", "2 a"): "a:1:1" + message,
		// The same with recursion, where the atoms 2 and 3 stand for the complements.
		aspif("1 0 1 4 1 852516352 3 1 5 2 2000000000 3 1000000000; 1 0 1 2 0 1 4; 1 0 1 3 0 1 4"): "a:2:1" + message,
		"atom_tuple(0). weighted_literal_tuple(0). weighted_literal_tuple(0,1,2000000000). weighted_literal_tuple(0,-2,2000000000).\n" +
			"rule(disjunction(0),sum(0,-1294967296)).": "a:2:21" + message,
		"wlist(0,0,pos(atom(a)),2000000000). wlist(0,1,pos(atom(b)),2000000000).\nset(0,pos(sum(1,0,-294967296))).": "a:2:11" + message,
	})
}

func TestHeavySumsWithoutOverflowAreRead(t *testing.T) {
	for rules, want := range map[string][]string{
		"1 0 0 1 2000000001 2 1 2000000000 2 2000000000":                              {"", "a", "b"},
		"1 0 0 1 5 3 1 2000000000 2 2000000000 2 2000000000":                          {""},
		"1 0 0 1 1000000000 2 -1 2000000000 -2 2000000000":                            {"a b"},
		"1 0 0 1 -5 2 1 -2000000000 2 2000000000":                                     {"a"},
		"1 0 0 1 -1 2 1 2000000000 2 2000000000":                                      {},
		"1 0 0 1 3 2 -1 4000000000 -2 4000000000":                                     {"a b"},
		"1 0 0 1 3 3 -1 2000000000 -2 2000000000 -2 2000000000; 1 0 0 1 4000000000 0": {"a b"},
	} {
		assert.Equal(t, want, answers(read(t, aspif("1 1 2 1 2 0 0; "+rules+"; 4 1 a 1 1; 4 1 b 1 2"))), rules)
	}
}
