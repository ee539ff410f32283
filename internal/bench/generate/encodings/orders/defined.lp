% For each team, the longest job that only one of two plans has counts against that plan.
#preference(longest(T),worst_change) { D :: on(J,M) : time(J,M,D), team(J,T) } : team(_,T).
#preference(all,pareto) { **longest(T) : team(_,T) }.
#optimize(all).

#program preference(worst_change).
taken(P,D)   :- preference(P,worst_change), preference(P,_,_,for(F),D), holds(F), not holds'(F).
dropped(P,D) :- preference(P,worst_change), preference(P,_,_,for(F),D), holds'(F), not holds(F).
better(P)    :- dropped(P,D), not taken(P,E) : preference(P,_,_,_,E), E >= D.
bettereq(P)  :- better(P).
bettereq(P)  :- preference(P,worst_change), not taken(P,_), not dropped(P,_).
#program base.
