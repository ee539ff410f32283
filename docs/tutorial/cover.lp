nurse(tom). wage(tom,9).
