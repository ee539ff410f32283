1 { go(bus;train;sleeper;plane) } 1.
fare(bus,20). fare(train,70). fare(sleeper,90). fare(plane,60).
hours(bus,(out;back),9).      hours(train,out,5). hours(train,back,6).
hours(sleeper,(out;back),10). hours(plane,out,2). hours(plane,back,7).

early  :- go(bus;sleeper;plane).
change :- go(bus;train).
queue  :- go(plane).
wifi   :- go(bus;train).
meal   :- go(train;sleeper;plane).
bed    :- go(sleeper).
#show go/1.
