package main

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// cover has the minimal sets {1} and {2,3}.
const cover = "{ p(1..3) }. :- not p(1), not p(2). :- not p(1), not p(3). #minimize { 1,X : p(X) }. #show p/1."

func needPeers(t *testing.T) {
	for _, tool := range []string{"gringo", "clasp"} {
		if _, err := exec.LookPath(tool); err != nil || runtime.GOOS == "windows" {
			t.Skipf("this test needs %s on Unix", tool)
		}
	}
}

// benchmark runs a folder with one instance, and returns the rows of runs.csv.
func benchmark(t *testing.T, name, program string, args ...string) (exitCode int, rows []map[string]string) {
	folder, out := t.TempDir(), t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, name+".lp"), []byte(program), 0o644))
	var printed bytes.Buffer
	exitCode, err := run(t.Context(), append(args, "--folder", folder, "--out", out, "--time-limit=600"), &printed, &printed)
	table, readErr := os.ReadFile(filepath.Join(out, "runs.csv"))
	require.NoError(t, readErr, "%v: %s", err, &printed)
	records, err := csv.NewReader(bytes.NewReader(table)).ReadAll()
	require.NoError(t, err)
	for _, record := range records[1:] {
		row := map[string]string{}
		for column, title := range records[0] {
			row[title] = record[column]
		}
		rows = append(rows, row)
	}
	return exitCode, rows
}

// impostor is a solver that prints one fixed answer.
func impostor(t *testing.T, answer string) string {
	path := filepath.Join(t.TempDir(), "solver")
	script := fmt.Sprintf("#!/bin/sh\nprintf 'Answer: 1\\n%s\\nModels : 1\\n'\nexit 10\n", answer)
	require.NoError(t, os.WriteFile(path, []byte(script), 0o755))
	return path
}

func buildAspex(t *testing.T) string {
	aspex := filepath.Join(t.TempDir(), "aspex")
	messages, err := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-o", aspex, "../aspex").CombinedOutput()
	require.NoError(t, err, "%s", messages)
	return aspex
}

func TestAllSolversAgree(t *testing.T) {
	needPeers(t)
	aspex := buildAspex(t)
	for question, answers := range map[string]string{
		"--order=incl -n0":              "2",
		"--order=incl -n0 --query=p(2)": "1",
		"--order=incl -e brave":         "1",
		"--order=card -n0 --query=p(2)": "0",
		"--order=card -e cautious":      "1",
		"--order=sum -n0":               "1",
	} {
		// clasp reads the format of claspD, and so can stand in for it.
		args := append(strings.Fields(question), "--aspex", aspex, "--gophersat", "--claspd=clasp", "--peers=metasp,domrec,optn-usc,optn-bb,claspd")
		exitCode, rows := benchmark(t, "--text $(x); 'a", cover, args...)
		assert.Zero(t, exitCode, question)
		assert.Greater(t, len(rows), 2, question)
		for _, row := range rows {
			assert.Equal(t, []string{"finished", answers, "same answers"}, []string{row["status"], row["answers"], row["check"]}, "%s: %v", question, row)
		}
	}
}

func TestWrongAnswersAreCaught(t *testing.T) {
	needPeers(t)
	for _, c := range []struct {
		answer, models, check string
		exitCode              int
	}{
		{"p(2) p(3)", "1", "same count, minimal", 0},
		{"p(1) p(2)", "1", "is not minimal", exitFault},
		{"p(2)", "1", "is no answer set", exitFault},
		{"p(1)", "0", "domrec has 2 answers against 1", exitFault},
	} {
		exitCode, rows := benchmark(t, "cover", cover, "--aspex", impostor(t, c.answer), "--order=incl", "--peers=domrec", "-n", c.models)
		assert.Equal(t, c.exitCode, exitCode, c.answer)
		assert.Contains(t, rows[0]["check"], c.check)
	}
}

func TestGroundingErrorsAreQuoted(t *testing.T) {
	needPeers(t)
	exitCode, rows := benchmark(t, "typo", "p(.", "--aspex", impostor(t, ""))
	assert.Equal(t, exitFault, exitCode)
	assert.Contains(t, rows[0]["detail"], "typo.lp:1:3")
}

func TestBadOptions(t *testing.T) {
	for args, want := range map[string]string{
		"--suite=all":                 "unknown suite",
		"--order=incl":                "needs --folder",
		"--folder=. --full":           "does not go with --folder",
		"--folder=. --order=pref":     "unknown order",
		"--time-limit=0":              "positive",
		"--match=nothing":             "no task matches",
		"--aspex=./no/such/solver":    "make build",
		"--ground=.":                  "no ground program",
		"--ground=. --order=sum":      "does not go with --ground",
		"--ground=. --time-limit=1.5": "whole seconds",
		"--threads=2":                 "needs --ground",
		"program.lp":                  "unexpected argument",
	} {
		var printed bytes.Buffer
		exitCode, err := run(t.Context(), strings.Fields(args), &printed, &printed)
		assert.Equal(t, exitBadUsage, exitCode, args)
		assert.ErrorContains(t, err, want, args)
	}
}

// The second engine stands in for asprin, which is seldom installed.
func TestPreferenceTasksAreCompared(t *testing.T) {
	needPeers(t)
	var printed bytes.Buffer
	exitCode, err := run(t.Context(), []string{
		"--aspex", buildAspex(t), "--suite=preferences", "--match=nested|aso|poset|defined", "--peers=none", "--gophersat",
		"--time-limit=600", "--out", t.TempDir(),
	}, &printed, &printed)
	require.NoError(t, err)
	assert.Zero(t, exitCode, "%s", &printed)
	assert.Equal(t, 4, strings.Count(printed.String(), "s, same answers\n"), "%s", &printed)
}
