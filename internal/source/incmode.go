package source

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/source/syntax"
	"github.com/aspex-solver/aspex/internal/text"
	"github.com/aspex-solver/aspex/reified"
)

// With #include <incmode>, clingo grounds "base" and check(0), and then step(t) and check(t) for t from 1. It solves after
// each, with query(t) true and the earlier ones released.
//
// gringo 5.4 cannot do that alone. So a script of ours grounds the parts up to one step, in their order, and writes them as one
// program. Each step is ground anew, which lets all that works on one program work on each step.

// Stepwise reports whether the program has #include <incmode>.
func (p *Program) Stepwise() bool { return p.stepwise }

// Limits are the constants imin, imax and istop, which say how many steps are solved.
type Limits struct {
	Least, Most int
	Stop        string // "SAT" or "UNSAT"; anything else never stops
}

// GoOn reports whether a further step is due after so many, the last of which had an answer or not.
func (l Limits) GoOn(steps int, satisfiable bool) bool {
	stops := l.Stop == "SAT" && satisfiable || l.Stop == "UNSAT" && !satisfiable
	return steps < l.Most && (steps == 0 || steps < l.Least || !stops)
}

// stepSignal is the line by which our script says that the last step begins, and again that it ends. All other messages are repeats.
const stepSignal = "_aspex_last_step"

// stepStatements open the part for our own statements, which is ground after all others.
const stepStatements = `#program check(t). #external query(t).
#program _aspex_end.
#show _aspex_hidden(_aspex_limits(imin,imax,istop)).
#show _aspex_hidden(_aspex_step(T)) : query(T).
`

// showAgain returns statements that show the atoms which the grounder may have passed over. It never names an atom that it has met
// in a negative literal one step before a rule defines it. That can only be an atom of a predicate that stands after "not".
func (p *Program) showAgain() string {
	negated, shown, hides := map[string]bool{}, map[string]bool{}, false
	for _, passage := range p.Passages {
		for statement, err := range passage.Statements() {
			if err != nil || !bytes.Contains(statement.Text, []byte("not")) && statement.Keyword() != "#show" {
				continue
			}
			words := wordsOf(statement)
			if last := len(words) - 1; words[0] == "#show" && (last == 1 || (last == 4 || last == 5 && words[1] == "-") && words[last-2] == "/") {
				hides, shown[strings.Join(words[1:last], "")] = true, true
			}
			noteNegated(statement, negated)
		}
	}
	var statements strings.Builder
	for _, atom := range slices.Sorted(maps.Keys(negated)) {
		name, arguments, _ := strings.Cut(atom, "(")
		if !hides || shown[fmt.Sprintf("%s/%d", name, strings.Count(arguments, "X"))] {
			fmt.Fprintf(&statements, "#show %s : %[1]s.\n", atom)
		}
	}
	return statements.String()
}

// noteNegated adds the atoms that stand after "not" in a statement, with variables for their arguments.
func noteNegated(statement syntax.Statement, negated map[string]bool) {
	if !bytes.Contains(statement.Text, []byte("not")) {
		return
	}
	words := wordsOf(statement)
	for i, word := range words {
		if word == "not" {
			for _, atom := range generalAtoms(words[i+1:]) {
				negated[atom] = true
			}
		}
	}
}

var stepScripts = map[string]string{
	"lua": `#script (lua)
function main(control)
    local number = (clingo or require("clingo")).Number
    for t = 0, %[1]d do
        if t == %[1]d and t > 0 then io.stderr:write("` + stepSignal + `\n") end
        control:ground({{"check", {number(t)}}, t == 0 and {"base", {}} or {"step", {number(t)}}})
    end
    io.stderr:write("` + stepSignal + `\n")
    control:ground({{"_aspex_end", {}}})
    control:solve()
end
#end.
`,
	"python": `#script (python)
def main(control):
    number = __import__("clingo").Number
    for t in range(%[1]d + 1):
        if t == %[1]d and t > 0:
            __import__("os").write(2, b"` + stepSignal + `\n")
        control.ground([("check", [number(t)]), ("step", [number(t)]) if t else ("base", [])])
    __import__("os").write(2, b"` + stepSignal + `\n")
    control.ground([("_aspex_end", [])])
    control.solve()
#end.
`,
}

// stepLanguage returns a language in which the grounder can run our script.
func stepLanguage(ctx context.Context, grounder Grounder) (string, error) {
	switch languages := grounder.Languages(ctx); {
	case strings.Contains(languages, "with Lua"):
		return "lua", nil
	case strings.Contains(languages, "with Python"):
		return "python", nil
	}
	return "", fmt.Errorf("#include <incmode> needs a grounder that runs Lua or Python scripts, and %s runs neither; "+
		"install one that does (apt install gringo, or conda install -c conda-forge clingo)", grounder)
}

// enterStep gives the atoms query(t) their values in a program that is ground up to the last step, and reads the limits.
func enterStep(program *reified.Program, last int) Limits {
	for t := range last + 1 {
		lit, known := program.Lookup(fmt.Sprintf("_aspex_step(%d)", t))
		if _, external := program.External(lit.Atom()); known && external && t == last {
			program.SetExternal(lit.Atom(), reified.ExternalTrue)
		} else if known && external {
			program.SetExternal(lit.Atom(), reified.ExternalReleased)
		}
	}
	limits := Limits{Most: math.MaxInt, Stop: "SAT"}
	for _, symbol := range program.Symbols() {
		if !strings.HasPrefix(symbol.Name, "_aspex_limits(") {
			continue
		}
		var parser text.Parser
		term, err := parser.Parse([]byte(symbol.Name))
		if err != nil || term.Arity() != 3 {
			continue
		}
		if least, given := term.Arg(0).Int(); given {
			limits.Least = int(least)
		}
		if most, given := term.Arg(1).Int(); given {
			limits.Most = int(most)
		}
		if stop := strings.Trim(string(term.Arg(2).Text()), `"`); stop != "istop" && !term.Arg(2).IsNumber() {
			limits.Stop = stop
		}
	}
	return limits
}
