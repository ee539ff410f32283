% Each team wants its first choices, and then little time. No team comes before another.
#preference(served(T),more(cardinality)) { on(J,M) : choice(J,1,M), team(J,T) } : team(_,T).
#preference(quick(T),less(weight)) { D,J :: on(J,M) : time(J,M,D), team(J,T) } : team(_,T).
#preference(wish(T),lexico) { 2 :: **served(T); 1 :: **quick(T) } : team(_,T).
#preference(all,pareto) { **wish(T) : team(_,T) }.
#optimize(all).
