package source

import (
	"fmt"
	"strings"

	"github.com/aspex-solver/aspex/reified"
)

// A ground program names only what is shown. The statements made here show terms, never
// signatures, so they leave alone which of the user's atoms are shown. The reader takes the
// term _aspex_hidden(A) for a hidden symbol A.

// steering reveals the steering atoms, and marks the facts that were probably meant to steer.
// #defined keeps gringo from using up its twenty messages on them.
const steering = `#defined _criteria/3. #defined _optimize/3. #defined _prefer/2. #defined _query/0.
#defined optimize/3. #defined optimise/3. #defined prefer/2.
#show _criteria(J,W,T) : _criteria(J,W,T).
#show _optimize(J,W,K) : _optimize(J,W,K).
#show _prefer(A,B) : _prefer(A,B).
#show _query : _query.
#show _aspex_hidden(_aspex_optimize) : optimize(J,W,K), not _optimize(J,W,K).
#show _aspex_hidden(_aspex_optimize) : optimise(J,W,K), not _optimize(J,W,K).
#show _aspex_hidden(_aspex_prefer) : prefer(A,B), not _prefer(_,_).
`

// revealLiterals returns the statements that let the atoms of a request be found even if they are hidden.
func revealLiterals(lits []reified.NamedLit) (addition string) {
	for i, literal := range lits {
		// A number names it, because gringo would replace the constants in its own name.
		addition += reveal(queryName(i), literal.Name)
	}
	return addition
}

func queryName(i int) string { return fmt.Sprintf("_aspex_query(%d)", i) }

// revealPreferred returns statements for the atoms that the program's preferences speak of,
// but that it does not name.
func revealPreferred(program *reified.Program) string {
	var statements strings.Builder
	seen := map[string]bool{}
	for _, preference := range program.Preferences() {
		for _, name := range []string{preference.Better.Name, preference.Worse.Name} {
			if _, named := program.Lookup(name); !named && !seen[name] {
				seen[name] = true
				statements.WriteString(reveal(name, name))
			}
		}
	}
	return statements.String()
}

// reveal gives atom a hidden name, unless it is a number, string or tuple, which can only be shown terms.
func reveal(name, atom string) string {
	rest := strings.TrimLeft(strings.TrimPrefix(atom, "-"), "_'")
	if rest == "" || rest[0] < 'a' || rest[0] > 'z' {
		return ""
	}
	return fmt.Sprintf("#show _aspex_hidden(%s) : %s.\n", name, atom)
}

// steeringWarnings describes the atoms that the steering statements found to look like criteria facts.
func steeringWarnings(program *reified.Program) []string {
	var warnings []string
	if _, found := program.Lookup("_aspex_optimize"); found {
		warnings = append(warnings, "optimize/3 atoms in a source program do not steer; "+
			"write _optimize(Level,Weight,Kind), or keep the optimize/3 facts in a file of their own.")
	}
	if _, found := program.Lookup("_aspex_prefer"); found {
		warnings = append(warnings, "prefer/2 atoms in a source program do not steer; "+
			"write _prefer(pos(atom(A)),pos(atom(B))), or keep the prefer/2 facts in a file of their own.")
	}
	return warnings
}
