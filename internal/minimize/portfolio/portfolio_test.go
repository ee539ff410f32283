package portfolio_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/minimize/bounds"
	"github.com/aspex-solver/aspex/internal/minimize/branch"
	"github.com/aspex-solver/aspex/internal/minimize/cores"
	"github.com/aspex-solver/aspex/internal/minimize/lns"
	"github.com/aspex-solver/aspex/internal/minimize/portfolio"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/techniquetest"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

func TestATeamDividesTheSearchSpaceAndLosesNothing(t *testing.T) {
	shapes := []techniquetest.Shape{theorytest.Source.Counting, theorytest.Source.Covering}
	for _, threads := range []int{2, 3, 4} {
		gained := techniquetest.Check(t, techniquetest.Trial{Kinds: []technique.Kind{branch.Kind}, Shapes: shapes, Inputs: 200, Threads: threads})
		require.Positive(t, gained.Bounds)
	}
}

func TestATeamSharesBoundsAmongTechniques(t *testing.T) {
	kinds := []technique.Kind{cores.Kind, lns.Kind, branch.Kind}
	require.Positive(t, techniquetest.Check(t, techniquetest.Trial{Kinds: kinds, Inputs: 300, Threads: 2}).Bounds)
}

// An idler spends its turns and gains nothing.
type idler struct {
	search   *technique.Search
	progress technique.Progress
}

func (i idler) Run(deadline sat.Ticks)       { i.search.Charge(deadline - i.search.Spent()) }
func (i idler) Progress() technique.Progress { return i.progress }

func idling(name effort.Name, progress technique.Progress) technique.Kind {
	return technique.Kind{Name: name, Proves: true, New: func(s *technique.Search) technique.Technique { return idler{s, progress} }}
}

// spend runs techniques on a sum of one term for a while, and returns their ticks and the warnings.
func spend(t *testing.T, words []string, kinds ...technique.Kind) (ticks map[effort.Name]float64, warnings []string) {
	objective, constraints := &sat.Objective{Terms: []sat.Term{{Lit: sat.Var(1).Pos(), Weight: 1 << 60}}}, &theory.Theory{Vars: 2}
	leader := technique.NewWorker(cdcl.New(t.Context(), constraints.Vars, new(sat.Counters)), constraints, nil, 10)
	setup := portfolio.Setup{Kinds: kinds, Fallback: "fallback", Leader: leader}
	var names []effort.Name
	for _, kind := range kinds {
		names = append(names, kind.Name)
	}
	setup.Switches, warnings = effort.Choose(words, names, nil)
	setup.Ledger, setup.Warn = new(effort.Ledger), func(text string) { warnings = append(warnings, text) }
	dear := theorytest.Assignments(constraints.Vars)[1]
	goal := portfolio.Goal{Objective: objective, Bounds: bounds.New(objective.Terms, dear, bounds.AllLeast), Scope: bounds.Permanent(leader.Solver)}
	require.False(t, portfolio.New(setup).Start(goal).Advance(10_000_000))
	ticks = map[effort.Name]float64{}
	for _, row := range setup.Rows() {
		ticks[row.Name] = float64(row.Ticks)
	}
	return ticks, warnings
}

func TestEffortFollowsProgress(t *testing.T) {
	ticks, warnings := spend(t, nil, idling("a", technique.Working), idling("b", technique.Working),
		idling("stalled", technique.Stalled), idling("decisive", technique.Decisive), idling("useless", technique.Useless))
	require.Empty(t, warnings)
	require.InEpsilon(t, ticks["a"], ticks["b"], 0.5)
	require.Greater(t, ticks["decisive"], 2*ticks["a"])
	require.Greater(t, ticks["a"], 2*ticks["stalled"])
	require.Greater(t, ticks["stalled"], 1000*ticks["useless"])
}

// A narrower spends its turns like an idler, but each of the long ones halves the gap.
type narrower struct{ idler }

func (n narrower) Run(deadline sat.Ticks) {
	if s := n.search; deadline-s.Spent() > 50_000 {
		s.Raise((s.Lower() + s.Upper()) / 2)
	}
	n.idler.Run(deadline)
}

func TestAStalledTechniqueIsAskedAgainWhenTheGapHasShrunk(t *testing.T) {
	stalled, narrowing := idling("stalled", technique.Stalled), idling("other", technique.Working)
	stalled.General = true
	narrowing.New = func(s *technique.Search) technique.Technique { return narrower{idler{s, technique.Working}} }
	still, _ := spend(t, nil, idling("other", technique.Working), stalled)
	shrinking, _ := spend(t, nil, narrowing, stalled)
	require.Greater(t, shrinking["stalled"], 2*still["stalled"])
}

func TestTheFallbackJoinsOnlyIfNothingElseCanProve(t *testing.T) {
	declining := technique.Kind{Name: "declining", Proves: true, New: func(*technique.Search) technique.Technique { return nil }}
	unproving := idling("unproving", technique.Working)
	unproving.Proves = false
	kinds := []technique.Kind{declining, unproving, idling("useless", technique.Useless), idling("a", technique.Working), idling("fallback", technique.Working)}
	for _, chosen := range []string{"declining", "unproving", "useless", "a"} {
		ticks, warnings := spend(t, []string{chosen}, kinds...)
		require.Equal(t, chosen != "a", ticks["fallback"] > 0, chosen)
		require.Equal(t, chosen != "a", len(warnings) == 1, chosen)
	}
}
