package report

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/aspex-solver/aspex/internal/bench"
	"github.com/aspex-solver/aspex/internal/bench/answers"
	"github.com/aspex-solver/aspex/internal/bench/contestant"
	"github.com/aspex-solver/aspex/internal/bench/task"
)

func TestGroundSummary(t *testing.T) {
	proved := func(milliseconds time.Duration, costs ...int64) (run bench.GroundRun) {
		run.Status, run.Best = bench.Finished, answers.Best{Proven: true, Found: true, Costs: costs}
		run.Times[contestant.Solving] = milliseconds * time.Millisecond
		return run
	}
	stopped := func(costs ...int64) (run bench.GroundRun) {
		run.Status, run.Best = bench.TimedOut, answers.Best{Found: costs != nil, Costs: costs}
		return run
	}
	report := Ground{Limit: 8 * time.Second}
	add := func(family string, runs ...bench.GroundRun) {
		report.Results = append(report.Results, bench.GroundResult{Task: task.Ground{Family: family}, Runs: runs})
	}
	add("a", proved(1, 5), proved(900, 5), proved(200, 5)) // 2, from the floor and the better peer
	add("a", proved(1000, 5), stopped(6), stopped())       // 8, from the limit
	add("a", proved(1, 5), stopped(4), stopped())          // refuted, so it counts for nothing
	add("b", stopped(7), stopped(), proved(2000, 5))       // 1/4
	add("c", stopped(1, 9), stopped(2, 0), stopped())
	add("c", stopped(3), stopped(4), stopped(3))
	add("c", stopped(), stopped(), stopped(3))
	add("c", stopped(4), stopped(5), stopped(3))
	add("c", stopped(), stopped(), stopped())
	assert.Contains(t, strings.Join(strings.Fields(report.Summary()), " "), ""+
		"| a | 3 | 2 | 1 | 4.00 | 0 | 0 | 0 | "+
		"| b | 1 | 0 | 1 | 0.25 | 0 | 0 | 0 | "+
		"| c | 5 | 0 | 0 | | 1 | 1 | 2 | "+
		"| all families | 9 | 2 | 2 | 1.00 | 1 | 1 | 2 |")
}
