package clasp

import (
	"fmt"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/reified"
)

// framedLayout gives the tool's answers as the lines of aspex --serve.
type framedLayout struct {
	jsonLayout
	frame   *output.Frame
	report  *report
	monitor *aspex.Monitor
}

func (*framedLayout) header(b []byte, _ string, _ []string) []byte { return b }

// solving gives the levels of the costs.
func (l *framedLayout) solving(b []byte) []byte {
	return append(appendCosts(append(l.frame.Open(b, "Levels"), '['), l.report.plan.priorities, ", "), "]}\n"...)
}

func (l *framedLayout) model(b []byte, m model, _, _ bool) []byte {
	members := l.provenMember()
	if bounds := l.monitor.LevelBounds(); !l.report.proven && len(bounds) > 0 {
		lower := make([]reified.Weight, min(len(bounds), len(m.costs)))
		for i := range lower {
			lower[i] = bounds[i].Lower
		}
		members += fmt.Sprintf(`, "Lower": [%s]`, appendCosts(nil, lower, ", "))
	}
	return l.frame.Answer(b, "Answer", aspex.Answer{Atoms: m.atoms, Costs: m.costs}, members)
}

// estimate gives the atoms that are known to be consequences, and those that may be.
func (l *framedLayout) estimate(b []byte, proven, open []string, costs []reified.Weight) []byte {
	members := output.AppendJSONStrings([]byte(l.provenMember()+`, "Open": `), open)
	return l.frame.Answer(b, "Estimate", aspex.Answer{Atoms: proven, Costs: costs}, string(members))
}

func (l *framedLayout) provenMember() string {
	return fmt.Sprintf(`, "Proven": %t`, l.report.proven || l.report.plan.prefers)
}

func (l *framedLayout) summary(b []byte, t *tally, s output.Summary) []byte {
	return l.frame.Done(b, l.jsonLayout.summary(nil, t, s))
}
