#preference(comfort,superset) { wifi; meal; bed }.
#preference(price,less(weight)) { F :: go(T) : fare(T,F) }.
#preference(all,pareto) { **comfort; **price }.
#optimize(all).
