package output

import (
	"fmt"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/reified"
)

func (l *jsonLayout) appendExplanation(b []byte, e *Explanation) []byte {
	if e == nil {
		return b
	}
	if e.Conflict != nil {
		b = appendJSONConflict(append(b, ",\n  "...), e.Conflict)
	}
	if r := e.Partial; r != nil {
		b = appendJSONRequirements(append(appendKey(b, "Relaxation"), `{"Violated": `...), r.Violated)
		b = append(l.appendMember(fmt.Appendf(b, `, "Minimal": %t`, r.Minimal), "Best", r.Answer), '}')
	}
	if j := e.Judgement; j.Verdict != "" {
		b = AppendJSONString(append(appendKey(b, "WhyNot"), `{"Literal": `...), e.Literal)
		if b = fmt.Appendf(b, `, "Verdict": "%s"`, j.Verdict); j.Conflict != nil {
			b = appendJSONConflict(append(b, ", "...), j.Conflict)
		}
		b = append(l.appendMember(l.appendMember(b, "With", j.With), "Better", j.Better), '}')
	}
	return b
}

// appendMember appends an answer set under a key, unless it is nil.
func (l *jsonLayout) appendMember(b []byte, key string, answer *aspex.Answer) []byte {
	if answer == nil {
		return b
	}
	return append(l.openUnproven(fmt.Appendf(b, ",\n    \"%s\": ", key), *answer), '}')
}

func appendJSONConflict(b []byte, conflict *aspex.Conflict) []byte {
	b = appendJSONRequirements(append(b, `"Conflict": `...), conflict.Requirements)
	if b = fmt.Appendf(b, `, "Minimal": %t`, conflict.Minimal); len(conflict.OddLoop) > 0 {
		b = AppendJSONStrings(append(b, `, "OddLoop": `...), conflict.OddLoop)
	}
	return b
}

func appendJSONRequirements(b []byte, requirements []reified.Requirement) []byte {
	b = append(b, '[')
	for i, r := range requirements {
		if b = appendComma(b, i); r.Assumption != 0 {
			b = AppendJSONString(append(b, `{"Assumption": `...), r.Text)
		} else {
			b = fmt.Appendf(AppendJSONString(append(b, `{"File": `...), r.File), `, "Line": %d, "Text": `, r.Line)
			b = append(AppendJSONString(b, r.Text), `, "Bindings": {`...)
			for k, binding := range r.Bindings {
				b = AppendJSONString(append(AppendJSONString(appendComma(b, k), binding.Name), ": "...), binding.Value)
			}
			b = append(b, '}')
		}
		if len(r.Underivable) > 0 {
			b = AppendJSONStrings(append(b, `, "Underivable": `...), r.Underivable)
		}
		b = append(b, '}')
	}
	return append(b, ']')
}

// relaxationMembers returns what a relaxation adds to its witness.
func relaxationMembers(r aspex.Relaxation) []byte {
	b := appendJSONRequirements([]byte(`, "Violated": `), r.Violated)
	if !r.Optimal {
		b = append(b, `, "Optimal": false`...)
	}
	return b
}

func (l *jsonLayout) relaxation(b []byte, _ int64, r aspex.Relaxation) []byte {
	return append(append(l.openUnproven(l.nextItem(b, "Witnesses"), *r.Answer), relaxationMembers(r)...), '}')
}

func (l *framedLayout) relaxation(b []byte, _ int64, r aspex.Relaxation) []byte {
	return l.Frame.Answer(b, "Answer", *r.Answer, string(relaxationMembers(r)))
}

func appendJSONClaims(b []byte, claims []aspex.Claim) []byte {
	if len(claims) == 0 {
		return b
	}
	b = append(appendKey(b, "Claims"), '[')
	for i, claim := range claims {
		b = fmt.Appendf(AppendJSONString(append(appendComma(b, i), `{"Claim": `...), claim.Text), `, "Verified": %t`, claim.Proved)
		if !claim.Proved {
			b = AppendJSONString(append(b, `, "Why": `...), claim.Why)
		}
		b = append(b, '}')
	}
	return append(b, ']')
}
