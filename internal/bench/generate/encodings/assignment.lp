% Each job goes to one of its machines, and jobs that clash go to different ones.
1 { on(J,M) : choice(J,_,M) } 1 :- job(J).
:- clash(J,K), on(J,M), on(K,M).
#show on/2.
