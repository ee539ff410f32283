% The preference program: ranked options, some of them under a condition.
#preference(where,aso) {
  place(coast) >> place(hills) >> place(city)
}.
#preference(how,aso) {
  travel(bike) >> travel(train) >> travel(car);
  sleep(tent) >> sleep(inn) || place(coast)
}.

% All rules alike, or in two ranks.
#preference(flat,pareto) { **where; **how }.
#preference(ranked,lexico) { 2 :: **where; 1 :: **how }.

#const rules = flat.
#optimize(rules).
