// Package cubes is branch and bound without learning, on 64 partial assignments at a time.
//
// Some programs choose a small thing, such as a formula, a rule or a set of faults, and then work out what it does on each of
// many examples. Nearly every choice must be tried, so a learnt clause rules out little, and the time goes into propagation.
// Here each literal has a word with a bit for each of 64 cubes, so one visit of a clause propagates it in all of them.
//
// The search sees clauses and PB constraints only. A cube that they leave open with all its costs known goes to the solver,
// which finds a cheaper model in it or refutes it.
//
// The technique estimates the size of its tree as it goes (Knuth, 1975), and gives up where that is out of reach.
package cubes
