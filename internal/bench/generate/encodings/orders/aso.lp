% Each job ranks its machines.
#preference(ranks,aso) { on(J,A) >> on(J,B) >> on(J,C) : choice(J,1,A), choice(J,2,B), choice(J,3,C) }.
#optimize(ranks).
