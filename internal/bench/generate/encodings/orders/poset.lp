% A job's first choice is above its second, and above the first choices of its team's later jobs.
#preference(ranks,poset) {
  on(J,A) >> on(J,B) : choice(J,1,A), choice(J,2,B);
  on(J,A) >> on(K,B) : choice(J,1,A), choice(K,1,B), team(J,T), team(K,T), J < K
}.
#optimize(ranks).
