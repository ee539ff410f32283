package doctest

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestComparison(t *testing.T) {
	const two = "Answer: 1\na b\nOptimization: 2\nAnswer: 2\nc\nOptimization: 1\nOPTIMUM FOUND"
	for name, c := range map[string]struct {
		shown, printed string
		same           bool
	}{
		"order of answers and atoms": {two, "Answer: 1\nc\nOptimization: 1\nAnswer: 2\nb a\nOptimization: 2\nOPTIMUM FOUND", true},
		"swapped costs":              {two, "Answer: 1\nc\nOptimization: 2\nAnswer: 2\nb a\nOptimization: 1\nOPTIMUM FOUND", false},
		"missing answer":             {two, "Answer: 1\nc\nOptimization: 1\nOPTIMUM FOUND", false},
		"time and version":           {"aspex version 0.1.0\nTime : 0.001s", "aspex version dev (abc)\nTime : 1.250s", true},
		"ellipsis":                   {"...\nOPTIMUM FOUND", two, true},
		"ellipsis before other text": {"...\nUNSATISFIABLE", two, false},
		"extra line":                 {"a", "a\nb", false},
		"JSON order":                 {`{"Time":1,"Witnesses":[{"Value":["a","b"]},{}]}`, `{"Time":2,"Witnesses":[{},{"Value":["b","a"]}]}`, true},
		"JSON costs":                 {`{"Witnesses":[{"Costs":[1,2]}]}`, `{"Witnesses":[{"Costs":[2,1]}]}`, false},
	} {
		assert.Equal(t, c.same, matches(normalize(splitLines(c.shown)), normalize(splitLines(c.printed))), name)
	}
}

func TestOnlyConsoleBlocksHoldCommands(t *testing.T) {
	page := "```sh\n$ no\n```\n```console\n$ one \\\n  two\nout\n$ three\n```\n$ no"
	assert.Equal(t, []command{
		{text: "one \\\n  two", output: []string{"out"}, block: 3, line: 6},
		{text: "three", block: 3, line: 8},
	}, parsePage(splitLines(page)))
}
