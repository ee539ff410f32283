// Package cores raises the lower bound of a sum by unsatisfiable cores. The method is OLL (Andres, Kaufmann, Matheis
// and Schaub, 2012), with the refinements of RC2 (Ignatiev, Morgado and Marques-Silva, 2019).
//
// Each term of the sum becomes a soft literal, which costs its weight if it fails. The solver is asked for a model in
// which all soft literals hold. If there is none, it names a core: some of them that cannot hold together. One of those
// must fail, so the least of their weights moves into the lower bound. A counter over the core then allows one
// failure for free, and a new soft literal charges for the second. The first model that is found this way is least.
//
// The refinements are these.
//
//   - It starts from the sum as package ladder has restated it.
//   - Heavy soft literals are assumed first, and lighter ones join in strata (Ansótegui, Bonet, Gabàs and Levy, 2012).
//   - On a large problem, counters are added in batches, which saves calls (Berg and Järvisalo, 2017).
//     A small problem can afford a call for each core, and gets smaller cores by it (styles.go).
//   - Each core is made smaller by further calls, within a budget (shrink.go).
//   - A soft literal that weighs more than the gap between the bounds is made a fact. This is called hardening.
//
// The technique is strong where few terms must be paid, or where the cores are small. It finds few models on its way.
package cores
