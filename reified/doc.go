// Package reified holds a ground logic program, and reads one from the output of a grounder.
//
// [Read] takes aspif, the lparse format, and the reified facts of gringo 3, gringo 5 and clingo 6, together
// with files of optimize/3 and prefer/2 facts. It tells them apart by content, and copes with
// compression and the usual text encodings. Whatever the format, the result is a [Program] of
// plain rules: externals, assumptions, compute statements and aggregates have been translated,
// through auxiliary atoms that never multiply the answer sets.
//
// [ReadSteps] reads incremental aspif step by step, and leaves the externals of any program open.
//
// A Program can also be built in code, starting from its zero value. The methods that add to it
// check their arguments, and leave the first mistake for [Program.Err] to report.
package reified
