package test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

func onlyError(t *testing.T, program *reified.Program, options aspex.Options) error {
	var items []error
	for _, err := range aspex.Solve(t.Context(), program, options) {
		items = append(items, err)
	}
	require.Len(t, items, 1)
	return items[0]
}

func TestInvalidOptionsAreRefused(t *testing.T) {
	program := new(reified.Program)
	program.Atom("a")
	foreign, err := order.New(new(reified.Program), order.Spec{})
	require.NoError(t, err)
	for complaint, cases := range map[string][]aspex.Options{
		"another program":     {{Order: foreign}},
		"cannot be negative":  {{Limit: -1}, {Threads: -1}},
		"unknown mode":        {{Mode: aspex.Cautious + 1}, {Project: aspex.ProjectOrder + 1}, {Engine: aspex.Gophersat + 1}},
		"no #project":         {{Project: aspex.ProjectDirective}},
		"query names an atom": {{Query: []reified.Lit{0}}, {Query: []reified.Lit{1, 2}}, {Query: []reified.Lit{-2}}, {Query: []reified.Lit{math.MinInt32}}},
		"there is no shard":   {{Share: aspex.Share{Count: 2}}, {Share: aspex.Share{Index: 1}}, {Share: aspex.Share{Index: 3, Count: 2}}},
		"cannot be divided":   {{Mode: aspex.Brave, Share: aspex.Share{Index: 1, Count: 2}}},
	} {
		for _, options := range cases {
			err := onlyError(t, program, options)
			require.ErrorIs(t, err, aspex.ErrUnsupported, "%+v", options)
			require.ErrorContains(t, err, complaint)
		}
	}
}

func TestBrokenProgramIsRefused(t *testing.T) {
	program := new(reified.Program)
	program.AddRule(reified.Rule{Head: []reified.Atom{7}})
	require.ErrorContains(t, onlyError(t, program, aspex.Options{}), "there is no atom 7")
}
