#const reading = pareto.
#optimize(reading).

% Smaller degrees matter more.
#preference(count(D),more(cardinality)) { degree(R,D) : option(R,D,_) } : option(_,D,_).
#preference(cardinality,lexico) { W :: **count(D) : option(_,D,_), W = -D }.

#preference(rules(D),superset) { degree(R,D) : option(R,D,_) } : option(_,D,_).
#preference(inclusion,lexico) { W :: **rules(D) : option(_,D,_), W = -D }.

#preference(rule(R),less(weight)) { D :: degree(R,D) : option(R,D,_) } : option(R,1,_).
#preference(pareto,pareto) { **rule(R) }.

#preference(penalty,less(weight)) { D,R :: degree(R,D) }.
