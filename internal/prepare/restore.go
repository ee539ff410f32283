package prepare

import (
	"github.com/aspex-solver/aspex/internal/prepare/completion"
	"github.com/aspex-solver/aspex/internal/prepare/simplify"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/reified"
)

// A restorer undoes the stages of a plan.
type restorer struct {
	completion *completion.Completion
	simplified *simplify.Result
	division   *theory.Division
}

// AnswerSet returns the whole answer set behind one model of each component, hidden atoms included.
// The request must have been Restorable.
func (p *Plan) AnswerSet(models []sat.Assignment) func(reified.Atom) bool {
	return p.restore.completion.AnswerSet(p.restore.simplified.Restore(joinedModel{p.restore.division, models}))
}

type joinedModel struct {
	division *theory.Division
	models   []sat.Assignment
}

func (m joinedModel) Holds(l sat.Lit) bool {
	component, local := m.division.Locate(l)
	return m.models[component].Holds(local)
}
