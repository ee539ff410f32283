% The last machine is to finish early.
#preference(span,minmax) { M,D,J :: on(J,M) : time(J,M,D) }.
#optimize(span).
