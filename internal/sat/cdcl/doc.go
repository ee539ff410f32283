// Package cdcl is a conflict-driven SAT solver with weight constraints, assumptions and cores.
//
// # Data layout
//
// Everything that grows with the problem is a flat slice without pointers, so the garbage
// collector never scans it and the search loop does not allocate.
//
//   - Clauses of three or more literals lie end to end in one arena (clause.go).
//   - The watch lists of all literals share one pool (watch.go). A watch stands for a clause, or
//     for a term or a guard of a sum. Binary clauses exist only as lists in a second pool.
//   - A sum's state is a chain of tallies on one stack, which shrinks with the trail (sum.go).
//     The chain doubles as the reason of whatever the sum implied, read only if a conflict asks.
//   - Reasons given by propagators lie on another such stack (propagator.go).
//
// # Effort
//
// Work is counted in ticks, about one for each cache line that is touched. Budgets, the length of
// modes and the share of inprocessing all go by them, so a run is the same on every machine.
//
// # Incremental use
//
// The trail outlives a call. A new clause jumps back only as far as it must, and a new call keeps
// the decisions that fit its assumptions. So listing models costs what changes between them.
package cdcl
