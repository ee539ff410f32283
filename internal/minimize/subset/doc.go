// Package subset is branch and bound on bit sets, outside the solver. It applies where most of a theory is a packing
// or a covering problem. Clause learning is poor at both, because it cannot count, and their linear relaxations are weak.
//
//   - In a packing, items exclude each other in pairs, and each saves something. That is the maximum weight clique
//     problem. The bound colours the items so that a packing has at most one of each colour (Tomita and Seki, 2003;
//     San Segundo, Rodríguez-Losada and Jiménez, 2011).
//   - In a covering, each clause needs one of its costly literals. That is the hitting set problem. The search branches
//     on the shortest clause that is not hit, and bounds by how many clauses one item can hit.
//
// The search knows nothing of the other constraints. So the solver checks each subset that promises a cheaper model.
// When no such subset is left, the best model is least. On a front, a packing also keeps to the bounds on the other sums (demands.go).
//
// That proof teaches the solver nothing. Where all least models are wanted, the search therefore also collects the
// subsets that are as good as the best, and tells the solver that one of them must hold.
package subset
