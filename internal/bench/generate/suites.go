package generate

import (
	"fmt"
	"strings"

	"github.com/aspex-solver/aspex/internal/bench/task"
)

// Suite returns the tasks of the suite "mixed", "paper" or "preferences": a sample, or all of them if full is set.
// Instances are numbered by their seeds, which start at firstSeed.
func Suite(name string, full bool, firstSeed uint64) ([]task.Task, error) {
	s, found := suites[name]
	if !found {
		return nil, fmt.Errorf("unknown suite %q: choose mixed, paper or preferences", name)
	}
	seeds := s.sampleSeeds
	if full {
		seeds = s.fullSeeds
	}
	var tasks []task.Task
	for offset := range seeds {
		seed := firstSeed + offset
		for _, r := range s.recipes(seed) {
			tasks = append(tasks, task.Task{
				Name:     fmt.Sprintf("%s-%d", r.name, seed),
				Question: r.question,
				Generate: func() string { return program(r.family, seed) },
			})
		}
	}
	return tasks, nil
}

// A recipe becomes a task when it is given a seed.
type recipe struct {
	name     string
	family   family
	question task.Question
}

var suites = map[string]struct {
	sampleSeeds, fullSeeds uint64
	recipes                func(seed uint64) []recipe
}{
	"mixed":       {1, 5, mixedRecipes},
	"paper":       {5, 100, paperRecipes},
	"preferences": {1, 5, preferenceRecipes},
}

// paperRecipes asks for one inclusion-minimal repair of one instance, under each of three kinds of repair.
func paperRecipes(seed uint64) []recipe {
	var recipes []recipe
	for _, kind := range []string{flipLink, makeInput, flipReading} {
		recipes = append(recipes, recipe{
			name: "paper/" + strings.ReplaceAll(kind, "_", "-"),
			family: repair{
				genes: 1900, links: 5000, experiments: 1, readPercent: 10 + 10*int(seed%5), noisePercent: 20,
				operations: []operation{{kind, 1, 0}},
			},
			question: task.Question{Order: task.Incl, Models: 1},
		})
	}
	return recipes
}

// mixedRecipes has every family, and every kind of question.
// The instances for repair/pareto and strategic/query are small enough for saturation to finish.
func mixedRecipes(uint64) []recipe {
	large := func(operations ...operation) repair {
		return repair{genes: 1900, links: 5000, experiments: 3, readPercent: 30, noisePercent: 5, operations: operations}
	}
	linksOrReadings := large(operation{flipLink, 1, 0}, operation{flipReading, 1, 0})
	small := repair{
		genes: 100, links: 200, experiments: 2, readPercent: 60, noisePercent: 15,
		operations: []operation{{makeInput, 1, 0}, {flipLink, 2, 0}},
	}
	subsets := func(models int) task.Question { return task.Question{Order: task.Incl, Models: models} }
	return []recipe{
		{"repair/subset", linksOrReadings, subsets(1000)},
		{"repair/count", linksOrReadings, task.Question{Order: task.Card, Models: 1}},
		{"repair/levels", large(operation{makeInput, 1, 2}, operation{flipLink, 1, 1}), subsets(100)},
		{"repair/pareto", small, task.Question{Order: task.Card, Models: 1}},
		{"diagnosis/subset", diagnosis{gates: 1000, faults: 3, tests: 10, maxPrice: 1}, subsets(1000)},
		{"diagnosis/sum", diagnosis{gates: 2000, faults: 10, tests: 10, maxPrice: 20}, task.Question{Order: task.Sum, Models: 1}},
		{"argumentation/subset", argumentation{arguments: 140, attacks: 350, mutualPercent: 30}, subsets(0)},
		{"argumentation/brave", argumentation{arguments: 200, attacks: 500, mutualPercent: 20},
			task.Question{Order: task.Incl, Mode: task.Brave}},
		{"strategic/subset", strategic{companies: 40, products: 120, controls: 120}, subsets(0)},
		{"strategic/query", strategic{companies: 400, products: 1200, controls: 1200},
			task.Question{Order: task.Incl, Models: 1, Query: "keep(0)"}},
		{"knapsack/front", knapsack{items: 40, profits: 2}, task.Question{Order: task.Sum, Pareto: true}},
	}
}

// preferenceRecipes ask for all optima: asprin prints no costs, so only whole listings can be compared.
func preferenceRecipes(uint64) []recipe {
	all := task.Question{Order: task.Stated}
	return []recipe{
		{"assignment/nested", assignment{jobs: 21, machines: 4, teams: 3, clashes: 55, order: nestedOrder}, all},
		{"assignment/aso", assignment{jobs: 24, machines: 4, teams: 1, clashes: 60, order: asoOrder}, all},
		{"assignment/poset", assignment{jobs: 28, machines: 4, teams: 4, clashes: 85, order: posetOrder}, all},
		{"assignment/minmax", assignment{jobs: 20, machines: 4, teams: 1, clashes: 20, order: minmaxOrder}, all},
		{"assignment/defined", assignment{jobs: 21, machines: 4, teams: 3, clashes: 55, order: definedOrder}, all},
	}
}
