package test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
)

func TestRandomStatements(t *testing.T) {
	problems := reference.Nested(reference.Programs())
	seeded.Check(t, 1000, func(t *rapid.T) { expect.CheckTasks(t, expect.Draw(t, problems, expect.SomeOptima)) })
}

func TestRandomStatementsWithDefinitions(t *testing.T) {
	problems := reference.Defined(reference.Programs())
	seeded.Check(t, 500, func(t *rapid.T) { expect.CheckTasks(t, expect.Draw(t, problems, expect.SomeOptima)) })
}
