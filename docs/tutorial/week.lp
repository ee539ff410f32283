nurse(ann; bob; eve). day(1..3). shift(early; late).
away(bob,2). away(eve,2).

{ work(N,D,S) : shift(S) } 1 :- nurse(N), day(D).
:- day(D), shift(S), not work(_,D,S).
:- away(N,D), work(N,D,_).
:- work(N,D,late), work(N,D+1,early).

wage(ann,3). wage(bob,2). wage(eve,4).
#minimize { W,N,D : work(N,D,_), wage(N,W) }.
#show work/3.
