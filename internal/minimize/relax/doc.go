// Package relax is branch and bound that the linear relaxation of the constraints prunes and steers, as in a solver
// for integer programs (Land and Doig, 1960; with clause learning, Devriendt, Gleixner and Nordström, 2021).
//
// Clause learning is weak at arithmetic: it cannot add a capacity to a bound on profit. A dual simplex (package simplex) finds the
// multipliers for such a combination. The combination is then computed afresh from the constraints, with a margin
// for rounding, so a fault in the simplex cannot cost an answer (Neumaier and Shcherbina, 2004).
//
// The technique first solves the relaxation with nothing decided but the facts, which gives an estimate of the least cost.
// It then asks for models just above the lower bound in half of its time, and for any cheaper model in the other half.
//
// The relaxation also guides other searches. In the search for a first model it sees at once where the demands
// exceed the supply, which clause learning may never see.
//
// These things tighten the relaxation.
//
//   - Binary clauses are replaced by cliques of the conflict graph (rows.go).
//   - A variable that an exactly-one choice settles becomes the sum of the values that make it true (domains.go).
//   - All thresholds of one sum share a row (thresholds.go).
//   - A capacity counts only as far as its bin or machine is in use (lift.go).
//   - The capacities that a choice selects from share one row (capacities.go).
//   - An atom is at least the sum of those of its causes that exclude each other (effects.go).
//   - Loop formulas that the relaxed solution violates are added as cuts (cuts.go, clusters.go).
//   - A level that has been settled costs exactly its least, and the variables that it fixes are left out (levels.go).
//
// To keep it small, an atom that only the members of a clique derive becomes their sum (derived.go).
package relax
