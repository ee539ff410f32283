package test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/order"
)

// TestRegressions holds the shrunk programs on which the random tests have found a fault.
func TestRegressions(t *testing.T) {
	for name, test := range map[string]struct {
		aspif   string
		spec    order.Spec
		options aspex.Options
	}{
		// {a}. a :- a. #minimize {1: a}.
		"a bound's variable beside a loop": {aspif: "1 1 1 1 0 0\n1 0 1 1 0 1 1\n2 0 1 1 1\n"},
	} {
		t.Run(name, func(t *testing.T) {
			program, err := read(t, "asp 1 0 0\n"+test.aspif+"0\n")
			require.NoError(t, err)
			expect.Of(t, reference.Problem{Program: program, Spec: test.spec}).Check(t, test.options)
		})
	}
}
