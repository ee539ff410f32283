package cdcl_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/testkit/sattest"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
)

func TestCallSequences(t *testing.T) {
	seeded.Check(t, 3000, func(t *rapid.T) { sattest.Run(t, cdcl.New) })
}

func TestCallSequencesWithEagerMaintenance(t *testing.T) {
	seeded.Check(t, 2000, func(t *rapid.T) { sattest.Run(t, cdcl.NewEager) })
}
