package test

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex"
)

func skipWithoutGringo(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("gringo"); err != nil {
		t.Skip("gringo is not installed")
	}
}

func TestGroundTakesFilesTextAndConstants(t *testing.T) {
	skipWithoutGringo(t)
	path := filepath.Join(t.TempDir(), "pick.lp")
	require.NoError(t, os.WriteFile(path, []byte("#const n=1.\r\n1 { pick(1..n,\"caf\xe9\") } 1.\r\n"), 0o600))
	for wanted, want := range map[string][]string{"2": {`pick(2,"café")`}, "4": nil} {
		program, warnings, err := aspex.Ground(t.Context(), aspex.Source{
			Files:     []string{path},
			Text:      "_query :- pick(wanted,\"café\").\n:- typo.",
			Constants: map[string]string{"n": "3", "wanted": wanted},
		})
		require.NoError(t, err)
		require.NotEmpty(t, warnings)
		assert.Contains(t, warnings[0], "<text>:")
		var atoms []string
		for answer, err := range aspex.Solve(t.Context(), program, aspex.Options{}) {
			require.NoError(t, err)
			atoms = append(atoms, answer.Atoms...)
		}
		assert.Equal(t, want, atoms)
	}
}

func TestGroundErrors(t *testing.T) {
	skipWithoutGringo(t)
	_, _, err := aspex.Ground(t.Context(), aspex.Source{Text: "a.\np(X) :- a."})
	assert.ErrorContains(t, err, "<text>:2:1-11: error: unsafe variables")
	_, _, err = aspex.Ground(t.Context(), aspex.Source{Files: []string{"absent.lp"}})
	assert.ErrorIs(t, err, os.ErrNotExist)
	_, _, err = aspex.Ground(t.Context(), aspex.Source{Text: "a.", Constants: map[string]string{"n": ""}})
	assert.ErrorIs(t, err, aspex.ErrUnsupported)

	tooLong := errors.New("too long")
	ctx, cancel := context.WithTimeoutCause(t.Context(), 50*time.Millisecond, tooLong)
	defer cancel()
	_, _, err = aspex.Ground(ctx, aspex.Source{Text: "n(0). n(X+1) :- n(X)."})
	assert.ErrorIs(t, err, tooLong)
}

func TestAnswerTerms(t *testing.T) {
	atoms := []string{`-p(-3,"a\"\\\n,",(b,),())`, "7", "#sup", "99999999999999999999", "Not a term", "a % b"}
	terms := aspex.Answer{Atoms: atoms}.Terms()
	assert.Equal(t, []aspex.Term{
		{Name: "p", Negative: true, Args: []aspex.Term{
			{Kind: aspex.NumberTerm, Number: -3}, {Kind: aspex.StringTerm, Name: "a\"\\\n,"}, {Args: []aspex.Term{{Name: "b"}}}, {},
		}},
		{Kind: aspex.NumberTerm, Number: 7},
		{Kind: aspex.OtherTerm, Name: atoms[2]},
		{Kind: aspex.OtherTerm, Name: atoms[3]},
		{Kind: aspex.OtherTerm, Name: atoms[4]},
		{Kind: aspex.OtherTerm, Name: atoms[5]},
	}, terms)
	for i, term := range terms {
		assert.Equal(t, atoms[i], term.String())
	}
}
