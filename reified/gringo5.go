package reified

import (
	"bytes"
	"strconv"

	"github.com/aspex-solver/aspex/internal/text"
)

// gringo5Reader reads aspif written as facts, by gringo --output=reify or the reify tool, or by clingo 6.
type gringo5Reader struct {
	*factReader
	atomTuples     tuples[Atom]
	literalTuples  tuples[Lit]
	weightedTuples tuples[weightedLit]
	rules          []gringo5Rule
	sums           []gringo5Sum
	outputs        []gringo5Output
	outputNames    []byte
	terms          termNames // nil unless a fact is clingo 6's, whose output/2 has a term's number for its name
	heuristics     []conditional[Heuristic]
	edges          []conditional[Edge]
}

type weightedLit struct {
	lit    Lit
	weight Weight
}

type gringo5Rule struct {
	head, body       group
	choice, weighted bool
}

// A gringo5Sum is what a weighted rule has beyond a plain one.
type gringo5Sum struct {
	bound Weight
	at    text.Position
}

type gringo5Output struct {
	nameEnd   int
	condition group
	at        text.Position
}

// A conditional is a directive that waits for the literals of its condition.
type conditional[T any] struct {
	directive T
	condition group
}

const refusedSteps = "facts with step numbers are not supported: write them without --reify-steps, and without a second step"

func (r *gringo5Reader) add(fact text.Term) {
	switch {
	case fact.Is("literal_tuple", 2):
		r.literalTuples.add(r.literalTuples.use(r.arguments, fact.Arg(0)), r.literal(fact.Arg(1)))
	case fact.Is("atom_tuple", 2):
		r.atomTuples.add(r.atomTuples.use(r.arguments, fact.Arg(0)), r.positive(fact.Arg(1)))
	case fact.Is("rule", 2):
		r.addRule(fact.Arg(0), fact.Arg(1))
	case fact.Is("literal_tuple", 1):
		r.literalTuples.declare(r.arguments, fact)
	case fact.Is("atom_tuple", 1):
		r.atomTuples.declare(r.arguments, fact)
	case fact.Is("weighted_literal_tuple", 3):
		tuple := r.weightedTuples.use(r.arguments, fact.Arg(0))
		r.weightedTuples.add(tuple, weightedLit{r.literal(fact.Arg(1)), r.weight(fact.Arg(2))})
	case fact.Is("weighted_literal_tuple", 1):
		r.weightedTuples.declare(r.arguments, fact)
	case fact.Is("output", 2):
		r.outputNames = append(r.outputNames, fact.Arg(0).Text()...)
		at := r.locate(fact)
		r.outputs = append(doubled(r.outputs), gringo5Output{len(r.outputNames), r.literalTuples.use(r.arguments, fact.Arg(1)), at})
	case fact.Is("outputAtom", 2), fact.Is("outputTerm", 2):
		r.addName(fact)
	default:
		r.addDirectiveFact(fact)
	}
}

// addName takes outputAtom(Name,Atom) or outputTerm(Name,Number).
func (r *gringo5Reader) addName(fact text.Term) {
	if r.terms == nil {
		r.terms = termNames{}
	}
	switch name := fact.Arg(0).Text(); {
	case fact.Is("outputTerm", 2):
		if id := r.label(fact.Arg(1)); !r.terms.define(id, name) {
			r.fail(fact, refusedTermTwice, id)
		}
	case isSpecial(name):
		r.showSpecial(name, r.positive(fact.Arg(1)).Pos(), r.locate(fact))
	default:
		r.show(name, r.positive(fact.Arg(1)).Pos())
	}
}

func (r *gringo5Reader) addDirectiveFact(fact text.Term) {
	switch {
	case fact.Is("external", 2):
		r.program.SetExternal(r.positive(fact.Arg(0)), r.externalValue(fact.Arg(1)))
	case fact.Is("assume", 1):
		r.require(r.literal(fact.Arg(0)))
	case fact.Is("project", 1):
		r.program.AddProjection(r.positive(fact.Arg(0)))
	case fact.Is("heuristic", 5):
		atom, heuristic := r.positive(fact.Arg(0)), r.heuristic(fact)
		heuristic.Atom = atom
		r.heuristics = append(doubled(r.heuristics), conditional[Heuristic]{heuristic, r.literalTuples.use(r.arguments, fact.Arg(4))})
	case fact.Is("scc", 2), fact.Is("tag", 1) && fact.Arg(0).Is("incremental", 0):
		// These cannot change the answers.
	case fact.Is("edge", 3):
		edge := Edge{From: Node(r.integer(fact.Arg(0), "an integer node")), To: Node(r.integer(fact.Arg(1), "an integer node"))}
		r.edges = append(doubled(r.edges), conditional[Edge]{edge, r.literalTuples.use(r.arguments, fact.Arg(2))})
	case bytes.HasPrefix(fact.Name(), []byte("theory_")):
		r.fail(fact, refusedTheory)
	case fact.Is("output_csp", 3):
		r.fail(fact, "constraint variables (output_csp) are not supported")
	case hasStepNumber(fact):
		r.fail(fact, refusedSteps)
	default:
		r.expected("a fact as gringo 5 reifies them", fact)
	}
}

// hasStepNumber reports whether fact has one argument more than it should.
func hasStepNumber(fact text.Term) bool {
	switch string(fact.Name()) {
	case "rule", "atom_tuple", "literal_tuple", "minimize", "output", "outputAtom", "outputTerm", "external", "scc":
		return fact.Arity() == 3
	case "weighted_literal_tuple":
		return fact.Arity() == 2 || fact.Arity() == 4
	}
	return fact.Is("assume", 2) || fact.Is("project", 2) || fact.Is("heuristic", 6) || fact.Is("edge", 4)
}

func (r *gringo5Reader) addRule(head, body text.Term) {
	rule := gringo5Rule{choice: head.Is("choice", 1), weighted: body.Is("sum", 2)}
	if !rule.choice && !head.Is("disjunction", 1) {
		r.expected("disjunction(T) or choice(T)", head)
		return
	}
	rule.head = r.atomTuples.use(r.arguments, head.Arg(0))
	switch {
	case rule.weighted:
		at := r.locate(body)
		rule.body = r.weightedTuples.use(r.arguments, body.Arg(0))
		r.sums = append(doubled(r.sums), gringo5Sum{Weight(r.integer(body.Arg(1), "an integer bound")), at})
	case body.Is("normal", 1):
		rule.body = r.literalTuples.use(r.arguments, body.Arg(0))
	default:
		r.expected("normal(T) or sum(T,Lower)", body)
	}
	r.rules = append(doubled(r.rules), rule)
}

func (r *gringo5Reader) literal(term text.Term) Lit {
	number, ok := term.Int()
	switch {
	case ok && number == 0:
		// With step numbers, a tuple is declared by what looks like a member 0.
		r.fail(term, "expected an atom or a literal, found '0'; %s", refusedSteps)
	case !ok || number < -maxNumber || number > maxNumber:
		r.expected("an atom from 1 to 4294967295, or a literal", term)
	default:
		return r.lit(number)
	}
	return r.always()
}

func (r *gringo5Reader) positive(term text.Term) Atom {
	lit := r.literal(term)
	if lit.Negative() {
		r.expected("an atom", term)
	}
	return lit.Atom()
}

func (r *gringo5Reader) externalValue(term text.Term) ExternalValue {
	for value, name := range [...]string{ExternalFree: "free", ExternalTrue: "true", ExternalFalse: "false", ExternalReleased: "release"} {
		if term.Is(name, 0) {
			return ExternalValue(value)
		}
	}
	r.expected("free, true, false or release", term)
	return ExternalFalse
}

func (r *gringo5Reader) translate() error {
	for _, minimize := range r.minimizes {
		r.weightedTuples.useLabel(minimize.label, func() text.Position { return minimize.at })
	}
	for _, err := range []error{
		r.atomTuples.complete("atom_tuple"),
		r.literalTuples.complete("literal_tuple"),
		r.weightedTuples.complete("weighted_literal_tuple"),
	} {
		if err != nil {
			return err
		}
	}
	if err := r.translateRules(); err != nil {
		return err
	}
	for _, minimize := range r.minimizes {
		terms := r.weightedTuples.of(r.weightedTuples.named(minimize.label))
		for _, term := range terms {
			r.program.AddTerm(Term{Level: minimize.level, Weight: term.weight, Lit: term.lit})
		}
		if err := r.checkpoint(len(terms), minimize.at); err != nil {
			return err
		}
	}
	if err := r.translateDirectives(); err != nil {
		return err
	}
	return r.translateOutputs()
}

func (r *gringo5Reader) translateDirectives() error {
	for _, e := range r.edges {
		e.directive.Condition = r.literalTuples.of(e.condition)
		r.program.AddEdge(e.directive)
		if err := r.checkpoint(len(e.directive.Condition), text.Position{}); err != nil {
			return err
		}
	}
	for _, h := range r.heuristics {
		h.directive.Condition = r.literalTuples.of(h.condition)
		r.program.appendHeuristic(h.directive)
		if err := r.checkpoint(len(h.directive.Condition), text.Position{}); err != nil {
			return err
		}
	}
	return nil
}

func (r *gringo5Reader) translateRules() error {
	r.program.reserveRules(len(r.rules), len(r.literalTuples.members)+len(r.weightedTuples.members))
	for _, rule := range r.rules {
		var sum gringo5Sum
		head, body := r.atomTuples.of(rule.head), r.body[:0]
		if rule.weighted {
			sum, r.sums, r.weights = r.sums[0], r.sums[1:], r.weights[:0]
			for _, entry := range r.weightedTuples.of(rule.body) {
				body, r.weights = append(body, entry.lit), append(r.weights, entry.weight)
			}
			r.body = body
			r.addWeightRule(Rule{Choice: rule.choice, Head: head, Body: body, Weights: r.weights, Bound: sum.bound}, func() text.Position { return sum.at })
		} else {
			body = r.literalTuples.of(rule.body)
			r.program.appendRule(rule.choice, head, body)
		}
		if err := r.checkpoint(len(head)+len(body), sum.at); err != nil {
			return err
		}
	}
	return nil
}

func (r *gringo5Reader) translateOutputs() error {
	start := 0
	for _, output := range r.outputs {
		name, condition := r.outputNames[start:output.nameEnd], r.literalTuples.of(output.condition)
		if r.terms != nil {
			if id, err := strconv.ParseInt(string(name), 10, 64); err == nil {
				if name = r.terms[id]; name == nil {
					return output.at.Errorf("expected a fact outputTerm(Name,%d) for the term used here, found none: part of the file is missing", id)
				}
			}
		}
		if start = output.nameEnd; isSpecial(name) {
			r.showSpecial(name, r.conjunction(condition...), output.at)
		} else {
			r.show(name, r.conjunction(condition...))
		}
		if err := r.checkpoint(len(condition), output.at); err != nil {
			return err
		}
	}
	return nil
}
