package progress

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/aspex-solver/aspex"
)

func solving() aspex.Status {
	return aspex.Status{Phase: "solving", Optima: 2, Counterexamples: 7, Bounds: &aspex.Bounds{Lower: 3, Upper: 5}}
}

// follow returns what a terminal of the given width receives during a run, on a simulated clock.
func follow(t *testing.T, width int, run func(*Line, *strings.Builder)) string {
	t.Helper()
	var terminal strings.Builder
	synctest.Test(t, func(*testing.T) {
		line := NewLine(&terminal, func() int { return width })
		go line.Follow(time.Now(), solving)
		run(line, &terminal)
		line.Close()
		time.Sleep(time.Minute)
	})
	return terminal.String()
}

func TestShortRunShowsNothing(t *testing.T) {
	assert.Empty(t, follow(t, 80, func(*Line, *strings.Builder) { time.Sleep(delay / 2) }))
}

func TestLineGivesWayToOutput(t *testing.T) {
	const text = "solving, 1s: optima 2, counterexamples 7, cost 3..5"
	got := follow(t, 80, func(line *Line, terminal *strings.Builder) {
		time.Sleep(delay + interval/2)
		fmt.Fprintln(line.Guard(terminal), "Answer: 3")
	})
	assert.Equal(t, "\r"+text+"\r\r"+strings.Repeat(" ", len(text))+"\rAnswer: 3\n", got)
}

func TestLineNeverWraps(t *testing.T) {
	got := follow(t, 8, func(*Line, *strings.Builder) { time.Sleep(delay + interval/2) })
	assert.Equal(t, "\rsolving\r\r       \r", got)
}
