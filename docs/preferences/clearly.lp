% One answer set is better than another if it saves more than the margin.
#program preference(clearly_less).
#const margin = 15.
better(P) :- preference(P,clearly_less),
  #sum { W,old,F : preference(P,_,_,for(F),W), holds'(F);
        -W,new,F : preference(P,_,_,for(F),W), holds(F) } > margin.
