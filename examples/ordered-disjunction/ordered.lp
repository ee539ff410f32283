% A rule R with the head A1 x A2 x ... is written as facts option(R,1,A1), option(R,2,A2), ...
% and a rule that derives applies(R) from its body.

% The degree of a rule that applies is the place of its first option that holds.
1 { degree(R,D) : option(R,D,_) } 1 :- applies(R).
holds(A) :- degree(R,D), option(R,D,A), applies(R).
:- degree(R,D), option(R,E,A), E < D, holds(A).

% A rule that does not apply has the degree 1.
degree(R,1) :- option(R,1,_), not applies(R).
