package preference

import (
	"fmt"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/reified"
)

// A relation is the name of a predicate that compares the challenger with the holder.
type relation string

const (
	better        relation = "better"
	betterOrEqual relation = "bettereq"
	equal         relation = "eq"
	worse         relation = "worse"
	worseOrEqual  relation = "worseeq"
	incomparable  relation = "unc"
)

// relations are those that composites read.
var relations = []relation{better, betterOrEqual, equal, worse, worseOrEqual}

// libraryPrefix marks a relation as the library has it, before the user's rules add to it.
const libraryPrefix = "_aspex_"

// glue is what the preference program has beside the user's rules: the facts, the inputs, and the library's relations.
type glue struct {
	strings.Builder
	inputs []input
	plain  map[*statement]bool
	facts  map[string]bool // of preference/2 and preference/5
}

type input struct {
	reified.Input
	about *statement
}

func inputAtom(i int) string { return fmt.Sprintf("_aspex_input(%d)", i) }

func (a *application) newGlue(extended map[*statement]bool) *glue {
	g := &glue{plain: map[*statement]bool{}, facts: map[string]bool{}}
	for given := range strings.FieldsSeq("optimize/1 required/2 unc/1") {
		fmt.Fprintf(g, "#defined %s.\n", given)
	}
	read := []string{"error/1", "warning/1", "error_type/2", "_aspex_input/1", "preference/2", "preference/5", "holds/1", "holds'/1"}
	for _, r := range relations {
		read = append(read, string(r+"/1"), string(libraryPrefix+r+"/1"))
	}
	for _, predicate := range read {
		fmt.Fprintf(g, "#defined %s. #show %[1]s.\n", predicate)
	}
	if root := a.optimized; root != nil {
		g.rule("optimize(" + string(root.name) + ")")
		if !a.NoLibrary {
			g.rule(required(root, better))
		}
	}
	for _, formula := range a.allFormulas() {
		spelt, lit := string(public(formula)), a.lit(formula)
		g.rule("holds("+spelt+")", g.input(input{Input: reified.Input{Fact: reified.InChallenger, Lit: lit}}))
		g.rule("holds'("+spelt+")", g.input(input{Input: reified.Input{Fact: reified.InHolder, Lit: lit}}))
	}
	for _, s := range a.statements {
		g.describe(s)
		if a.isPlain(s, extended, g.plain); a.isBuiltIn(s) {
			g.relate(s)
		}
	}
	return g
}

func (g *glue) rule(head string, body ...string) {
	fmt.Fprintf(g, "%s:-%s.\n", head, strings.Join(body, ","))
}

func (g *glue) fact(atom string) {
	g.facts[atom] = true
	g.rule(atom)
}

func (g *glue) input(in input) string {
	atom := inputAtom(len(g.inputs))
	g.inputs = append(g.inputs, in)
	g.rule("{" + atom + "}")
	return atom
}

// describe writes the facts preference/2 and preference/5.
func (g *glue) describe(s *statement) {
	g.fact(fmt.Sprintf("preference(%s,%s)", s.name, s.kind))
	for e, one := range s.entries {
		content := "name(" + one.part + ")"
		if one.formula != "" {
			content = "for(" + public(one.formula) + ")"
		}
		g.fact(fmt.Sprintf("preference(%s,%s,%d,%s,%s)", s.name, e.id, one.position, content, one.tuple))
	}
}

func (r relation) of(s *statement) string { return string(r) + "(" + string(s.name) + ")" }

func required(s *statement, r relation) string {
	return "required(" + string(s.name) + "," + string(r) + ")"
}

// A claim is that a relation holds for a statement.
type claim struct {
	relation  relation
	statement *statement
}

// relate writes the rules for the relations of a statement of a built-in type. Each is derived only if it is required.
func (g *glue) relate(s *statement) {
	var inputs map[relation]string
	if g.plain[s] {
		inputs = map[relation]string{
			better: g.input(input{reified.Input{Fact: reified.IsBetter}, s}),
			equal:  g.input(input{reified.Input{Fact: reified.IsEqual}, s}),
			worse:  g.input(input{reified.Input{Fact: reified.IsWorse}, s}),
		}
	}
	for _, r := range relations {
		ours, asked := libraryPrefix+r.of(s), required(s, r)
		g.rule(r.of(s), ours)
		ways, isOwn := s.ways(r)
		var needs []claim
		for _, way := range ways {
			needs = append(needs, way...)
			if isOwn || inputs == nil {
				body := []string{asked}
				for _, c := range way {
					body = append(body, c.relation.of(c.statement))
				}
				g.rule(ours, body...)
			}
		}
		for _, c := range distinct(needs) {
			g.rule(required(c.statement, c.relation), asked)
		}
		if inputs != nil && !isOwn {
			for _, one := range r.alternatives() {
				g.rule(ours, asked, inputs[one])
			}
		}
	}
	if s.isComposite() || slices.Contains([]term{"subset", "superset", "poset"}, s.kind) {
		asked := required(s, incomparable)
		g.rule(required(s, betterOrEqual), asked)
		g.rule(required(s, worseOrEqual), asked)
		g.rule(incomparable.of(s), asked, "not "+betterOrEqual.of(s), "not "+worseOrEqual.of(s))
	}
}

// alternatives returns the relations of which r is the union.
func (r relation) alternatives() []relation {
	if strict, ok := strings.CutSuffix(string(r), string(equal)); ok && strict != "" {
		return []relation{relation(strict), equal}
	}
	return []relation{r}
}

// ways returns the conjunctions that each give a relation, and whether they speak of the statement itself and not
// of its parts. There are none for a relation that only inputs give.
func (s *statement) ways(r relation) (ways [][]claim, isOwn bool) {
	all := func(r relation, parts []*statement) []claim {
		var claims []claim
		for _, part := range parts {
			claims = append(claims, claim{r, part})
		}
		return claims
	}
	switch parts := s.orderedParts(); {
	case len(r.alternatives()) > 1 && slices.Contains([]term{"and", "lexico", "neg", "poset", "clingo_minimize"}, s.kind):
		return [][]claim{{{r.alternatives()[0], s}}, {{equal, s}}}, true
	case !s.isComposite():
	case s.kind == "neg":
		converse := map[relation]relation{better: worse, worse: better, equal: equal}[r]
		for _, part := range parts {
			ways = append(ways, []claim{{converse, part}})
		}
	case s.kind == "and" || r != better && r != worse || len(parts) == 1:
		ways = [][]claim{all(r, parts)}
	case s.kind == "lexico":
		for i, part := range parts {
			ways = append(ways, append(all(equal, parts[:i]), claim{r, part}))
		}
	default: // pareto
		for _, part := range parts {
			ways = append(ways, append(all(r+equal, parts), claim{r, part}))
		}
	}
	return ways, false
}
