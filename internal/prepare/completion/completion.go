// Package completion translates a ground program into constraints whose models, less those with
// unfounded sets, are its answer sets (Clark, 1978).
//
// Atoms that rules define become gates of a circuit, so facts, equivalent atoms and equal bodies
// cost nothing. Only atoms that are guessed, or that break a cycle, become inputs.
package completion

import (
	"context"
	"math"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/reified"
	"github.com/aspex-solver/aspex/sccs"
)

// A Completion is a translated program.
type Completion struct {
	ctx     context.Context
	program *reified.Program
	rulesOf graph.Lists[reified.Atom, ruleID]

	circuit circuit
	choices int            // the first inputs, which are the guessed atoms
	atoms   []lit          // by atom
	bodies  map[ruleID]lit // of the rules that are asked for often, or at great cost
	clauses theory.Clauses // what must hold of the circuit
	sccs    []theory.SCC
	graphs  []theory.Graph

	sccOf       []sccID // by atom; nil if there is no SCC
	definitions []definition
	closure     func() *closure // nil unless some SCC is loose

	disjunctionOf []*disjunction // by rule
	tracer        *tracer        // nil until numbers are restated
	// equivalents are simpler literals for some gates. They may be of later gates.
	equivalents map[sat.Var]lit
	// factors are fewer operands for some gates, with the same conjunction. They may be later gates too.
	factors map[sat.Var][]lit

	operands  []lit
	disjuncts []lit
	pairs     []pair
}

type ruleID int32

// Stand-ins for the literals of atoms that have none yet.
const (
	unvisited lit = math.MaxUint32 - iota
	visiting
)

// New translates a program. Another goroutine finds its positive recursion meanwhile.
func New(ctx context.Context, program *reified.Program) *Completion {
	c := &Completion{
		ctx:     ctx,
		program: program,
		circuit: newCircuit(),
		atoms:   make([]lit, program.NumAtoms()+1),
		bodies:  map[ruleID]lit{},
	}
	var components [][]reified.Atom
	var err error
	halt.InParallel(2, func(job int) {
		if job == 0 {
			c.translateRules()
		} else {
			components, err = sccs.Components(ctx, program)
		}
	})
	if err != nil {
		halt.With(err)
	}
	c.describeSCCs(components)
	c.describeEdges()
	c.rulesOf, c.disjunctionOf, c.bodies = graph.Lists[reified.Atom, ruleID]{}, nil, nil
	return c
}

func (c *Completion) translateRules() {
	ctx, program := c.ctx, c.program
	c.rulesOf = graph.Collect(len(c.atoms), func(add func(reified.Atom, ruleID)) {
		for i := range program.NumRules() {
			halt.Every(ctx, i)
			for _, head := range program.Head(i) {
				add(head, ruleID(i))
			}
		}
	})
	c.groupDisjunctions()
	isGuessed := c.placeInputs()
	c.choices = len(c.circuit.inputs)
	c.defineAtoms()
	for atom, guessed := range isGuessed {
		if halt.Every(ctx, atom); guessed {
			c.demandSupport(reified.Atom(atom))
		}
	}
	c.demandRules(isGuessed)
}

// Lit returns the literal that stands for one of the program's.
func (c *Completion) Lit(l reified.Lit) sat.Lit { return c.atoms[l.Atom()].NotIf(l.Negative()) }

// Inputs returns variables whose values tell all answer sets apart.
func (c *Completion) Inputs() []sat.Var { return c.circuit.inputs }

// AnswerSet returns the answer set with the given values of the inputs. It overwrites the other values.
func (c *Completion) AnswerSet(values sat.Assignment) func(reified.Atom) bool {
	if c.circuit.evaluate(values); c.closure != nil {
		c.closure().settle(values)
		c.circuit.evaluate(values)
	}
	return func(atom reified.Atom) bool { return values.Holds(c.atoms[atom]) }
}

func (c *Completion) rule(id ruleID) reified.Rule { return c.program.Rule(int(id)) }

// placeInputs settles the facts, and makes inputs of the heads of choices and disjunctions.
func (c *Completion) placeInputs() (isGuessed []bool) {
	isGuessed = make([]bool, len(c.atoms))
	for atom := range c.atoms {
		c.atoms[atom] = unvisited
	}
	for i := range c.program.NumRules() {
		if halt.Every(c.ctx, i); len(c.program.Head(i)) == 0 {
			continue
		}
		if rule := c.program.Rule(i); rule.Choice || len(rule.Head) > 1 {
			for _, head := range rule.Head {
				isGuessed[head] = true
			}
		} else if len(rule.Body) == 0 && rule.Weights == nil {
			c.atoms[rule.Head[0]] = sat.True
		}
	}
	for atom, guessed := range isGuessed {
		if isGuessed[atom] = guessed && c.atoms[atom] == unvisited; isGuessed[atom] {
			c.atoms[atom] = c.circuit.input()
		}
	}
	return isGuessed
}

// defineAtoms makes each remaining atom the disjunction of its bodies, in depth-first order.
// An atom that is met again on its own path becomes an input that must equal its definition.
func (c *Completion) defineAtoms() {
	type frame struct {
		atom      reified.Atom
		rule, lit int32 // the next body literal to look at
	}
	var path []frame
	nextUnvisited := func(f *frame) reified.Atom {
		for rules := c.rulesOf.Of(f.atom); int(f.rule) < len(rules); f.rule, f.lit = f.rule+1, 0 {
			for body := c.program.Body(int(rules[f.rule])); int(f.lit) < len(body); f.lit++ {
				switch atom := body[f.lit].Atom(); c.atoms[atom] {
				case unvisited:
					return atom
				case visiting:
					c.atoms[atom] = c.circuit.input()
				}
			}
		}
		return 0
	}
	steps := 0
	for root := reified.Atom(1); int(root) < len(c.atoms); root++ {
		if c.atoms[root] == unvisited {
			c.atoms[root], path = visiting, append(path, frame{atom: root})
		}
		for len(path) > 0 {
			steps++
			halt.Every(c.ctx, steps)
			top := &path[len(path)-1]
			if atom := nextUnvisited(top); atom != 0 {
				c.atoms[atom], path = visiting, append(path, frame{atom: atom})
			} else {
				c.define(top.atom)
				path = path[:len(path)-1]
			}
		}
	}
}

func (c *Completion) define(atom reified.Atom) {
	bodies := c.circuit.or(c.supportsOf(atom))
	if input := c.atoms[atom]; input == visiting {
		c.atoms[atom] = bodies
	} else {
		c.demand(input.Not(), bodies)
		c.demand(input, bodies.Not())
		c.definitions = append(c.definitions, definition{atom: atom, input: input, bodies: bodies})
	}
}

// demand adds a clause, whose slice it scrambles.
func (c *Completion) demand(clause ...lit) {
	for i, l := range clause {
		clause[i] = l.Not()
	}
	c.forbid(clause)
}

// forbid rules out a conjunction, whose slice it scrambles.
func (c *Completion) forbid(lits []lit) {
	if lits, possible := fold(lits); possible {
		if gate := c.circuit.existing(lits); gate != 0 {
			lits = append(lits[:0], output(gate)) // so the rules with this body go too
		}
		for i, l := range lits {
			lits[i] = l.Not()
		}
		c.clauses.Add(lits...)
	}
}
