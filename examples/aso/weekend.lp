% The generating program: a place, a way there, and a bed.
1 { place(coast;hills;city) } 1.
1 { travel(bike;train;car) } 1.
1 { sleep(tent;inn) } 1.

:- place(coast), travel(bike).
:- place(hills), travel(train).
:- place(city), sleep(tent).
:- travel(train), sleep(tent).
:- place(hills), sleep(inn).
