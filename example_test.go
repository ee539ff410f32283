package aspex_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// What gringo writes for: {a;b;c}. :- not a, not b. :- not a, not c. #minimize{1,a:a; 1,b:b; 1,c:c}.
const groundProgram = `asp 1 0 0
1 1 3 1 2 3 0 0
1 0 0 0 2 -1 -2
1 0 0 0 2 -1 -3
2 0 3 1 1 2 1 3 1
4 1 a 1 1
4 1 b 1 2
4 1 c 1 3
0
`

func ExampleSolve() {
	ctx := context.Background()
	program, err := reified.Read(ctx, reified.Source{Name: "program.aspif", Reader: strings.NewReader(groundProgram)})
	if err != nil {
		fmt.Println(err)
		return
	}
	inclusion, err := order.New(program, order.Spec{Default: order.Incl})
	if err != nil {
		fmt.Println(err)
		return
	}
	for answer, err := range aspex.Solve(ctx, program, aspex.Options{Order: inclusion}) {
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(answer.Atoms)
	}
	// Unordered output:
	// [a]
	// [b c]
}

// A program built in code, and the Pareto front of its two sums.
func ExampleSolve_front() {
	const price, hours = 2, 1
	program := new(reified.Program)
	var ways []reified.Atom
	for _, way := range []struct {
		name         string
		price, hours reified.Weight
	}{{"bus", 20, 9}, {"train", 60, 4}, {"car", 70, 6}} {
		atom := program.Atom(way.name)
		program.AddTerm(reified.Term{Level: price, Weight: way.price, Lit: atom.Pos()})
		program.AddTerm(reified.Term{Level: hours, Weight: way.hours, Lit: atom.Pos()})
		ways = append(ways, atom)
	}
	program.AddRule(reified.Rule{Head: ways}) // bus | train | car.

	front, err := order.New(program, order.Spec{Default: order.Sum, Pareto: true})
	if err != nil {
		fmt.Println(err)
		return
	}
	for answer, err := range aspex.Solve(context.Background(), program, aspex.Options{Order: front}) {
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(answer.Atoms, answer.Costs)
	}
	// Unordered output:
	// [bus] [20 9]
	// [train] [60 4]
}

// What holds in some, and in all, of the smallest diagnoses.
func ExampleSolve_consequences() {
	program := new(reified.Program)
	fuse, bulb, cable := program.Atom("fuse"), program.Atom("bulb"), program.Atom("cable")
	faults := []reified.Atom{fuse, bulb, cable, program.Atom("plug")}
	program.AddRule(reified.Rule{Choice: true, Head: faults})
	program.AddRule(reified.Rule{Body: []reified.Lit{fuse.Neg()}})
	program.AddRule(reified.Rule{Body: []reified.Lit{bulb.Neg(), cable.Neg()}})
	for _, fault := range faults {
		program.AddTerm(reified.Term{Weight: 1, Lit: fault.Pos()})
	}

	for _, mode := range []aspex.Mode{aspex.Brave, aspex.Cautious} {
		for answer, err := range aspex.Solve(context.Background(), program, aspex.Options{Mode: mode}) {
			if err != nil {
				fmt.Println(err)
				return
			}
			fmt.Println(answer.Atoms)
		}
	}
	// Output:
	// [fuse bulb cable]
	// [fuse]
}

// Source code with a constant, and the answer as terms.
func ExampleGround() {
	ctx := context.Background()
	program, _, err := aspex.Ground(ctx, aspex.Source{
		Text: `way("night bus",20,9). way("train",60,4). way("plane",150,2).
			1 { go(Way,Hours) : way(Way,_,Hours), Hours <= limit } 1.
			#minimize { Price : go(Way,_), way(Way,Price,_) }.
			#show go/2.`,
		Constants: map[string]string{"limit": "5"},
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	cheapest, err := order.New(program, order.Spec{Default: order.Sum})
	if err != nil {
		fmt.Println(err)
		return
	}
	for answer, err := range aspex.Solve(ctx, program, aspex.Options{Order: cheapest}) {
		if err != nil {
			fmt.Println(err)
			return
		}
		for _, atom := range answer.Terms() {
			fmt.Println(atom.Name, "by", atom.Args[0].Name, "in", atom.Args[1].Number, "hours")
		}
	}
	// Output: go by train in 4 hours
}

// A tree of preference statements: as many comforts as can be had, and among the same comforts the least fare.
func ExampleSolve_statement() {
	program := new(reified.Program)
	bus, train, plane := program.Atom("bus"), program.Atom("train"), program.Atom("plane")
	wifi, meal := program.Atom("wifi"), program.Atom("meal")
	program.AddRule(reified.Rule{Head: []reified.Atom{bus, train, plane}})
	program.AddRule(reified.Rule{Head: []reified.Atom{wifi}, Body: []reified.Lit{plane.Pos().Not()}})
	program.AddRule(reified.Rule{Head: []reified.Atom{meal}, Body: []reified.Lit{plane.Pos()}})

	comfort := &reified.Statement{Type: "superset", Elements: []reified.Element{{Lits: []reified.Lit{wifi.Pos(), meal.Pos()}}}}
	fare := &reified.Statement{Type: "less(weight)", Elements: []reified.Element{{
		Lits:    []reified.Lit{bus.Pos(), train.Pos(), plane.Pos()},
		Weights: []reified.Weight{20, 70, 60},
	}}}
	program.Optimize(&reified.Statement{Type: "lexico", Parts: []*reified.Statement{comfort, fare}})

	for answer, err := range aspex.Solve(context.Background(), program, aspex.Options{}) {
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(answer.Atoms, answer.Costs)
	}
	// Unordered output:
	// [bus wifi] [1 20]
	// [plane meal] [1 60]
}

// Each of 50 rooms needs one of two lamps. Listing the minimal ways to light them would take years.
func ExampleFrequencies() {
	program := new(reified.Program)
	for room := range 50 {
		lamps := []reified.Atom{program.Atom(fmt.Sprintf("lamp(%d,a)", room)), program.Atom(fmt.Sprintf("lamp(%d,b)", room))}
		program.AddRule(reified.Rule{Choice: true, Head: lamps})
		program.AddRule(reified.Rule{Body: []reified.Lit{lamps[0].Neg(), lamps[1].Neg()}})
		for _, lamp := range lamps {
			program.AddTerm(reified.Term{Weight: 1, Lit: lamp.Pos()})
		}
	}
	count, table, err := aspex.Frequencies(context.Background(), program, aspex.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(table[0].Atom, "is in", table[0].Count, "of", count)
	// Output: lamp(0,a) is in 562949953421312 of 1125899906842624
}

// A configurator. After each click it gives the options that are still possible, and the lowest price.
func ExampleSolver() {
	ctx, bike := context.Background(), new(reified.Program)
	steel, carbon, hub, chain, rack := bike.Atom("steel"), bike.Atom("carbon"), bike.Atom("hub"), bike.Atom("chain"), bike.Atom("rack")
	bike.AddRule(reified.Rule{Head: []reified.Atom{steel, carbon}})           // steel | carbon.
	bike.AddRule(reified.Rule{Head: []reified.Atom{hub, chain}})              // hub | chain.
	bike.AddRule(reified.Rule{Head: []reified.Atom{rack}, Choice: true})      // { rack }.
	bike.AddRule(reified.Rule{Body: []reified.Lit{carbon.Pos(), rack.Pos()}}) // :- carbon, rack.
	for atom, price := range map[reified.Atom]reified.Weight{steel: 300, carbon: 900, hub: 250, chain: 120, rack: 40} {
		bike.AddTerm(reified.Term{Weight: price, Lit: atom.Pos()})
	}
	cheapest, _ := order.New(bike, order.Spec{Default: order.Sum})
	unordered, _ := order.New(bike, order.Spec{Default: order.None})

	solver := new(aspex.Solver)
	var chosen []reified.Lit
	for _, click := range []reified.Atom{rack, hub, carbon} {
		chosen = append(chosen, click.Pos())
		if core, found, _ := aspex.Core(ctx, bike, aspex.Options{Solver: solver, Assume: chosen}); found {
			fmt.Println(len(core), "of the clicks do not go together")
			break
		}
		for possible, err := range aspex.Solve(ctx, bike, aspex.Options{Solver: solver, Assume: chosen, Order: unordered, Mode: aspex.Brave}) {
			fmt.Println("possible:", possible.Atoms, err)
		}
		for best, err := range aspex.Solve(ctx, bike, aspex.Options{Solver: solver, Assume: chosen, Order: cheapest, Limit: 1}) {
			fmt.Println("from:", best.Costs, err)
		}
	}
	// Output:
	// possible: [steel hub chain rack] <nil>
	// from: [460] <nil>
	// possible: [steel hub rack] <nil>
	// from: [590] <nil>
	// 2 of the clicks do not go together
}
