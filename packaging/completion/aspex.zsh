#compdef aspex

_arguments -S \
	'*--order=[how minimize terms are compared]:kind:(card incl pref sum none)' \
	'--levels=[how levels combine]:levels:(lex pareto)' \
	'(-n --models)'{-n+,--models=}'[at most so many answers; 0 is all]:number:' \
	'*--query=[only optima in which a literal holds]:literal:' \
	'*--assume=[solve as if a constraint demanded a literal]:literal:' \
	'--explain[say why there is no answer set]' \
	'--relax[minimal sets of requirements to give up]' \
	'--why-not=[say why a literal is in no optimum]:literal:' \
	'*--blame=[count only these statements as requirements]:file and lines:_files' \
	'*--external=[set an external atom]:atom=true, false or free:' \
	'--serve[stay loaded, and answer requests in JSON]' \
	'*--reveal=[let requests name a hidden atom]:atom:' \
	'(-e --enum-mode)'{-e+,--enum-mode=}'[the atoms in some or all optima]:mode:(brave cautious)' \
	'--project=-[which answers count as the same]::projection:(show project order)' \
	'*'{-c+,--const=}'[set a constant]:name=value:' \
	'*--const-nb=[set a constant of the preference program]:name=value:' \
	'--no-asprin-lib[leave the built-in preference types out]' \
	'*'{-W+,--warn=}'[choose the warnings of gringo]:warning:(none all)' \
	'--gringo=[the grounder]:program:_files' \
	'--source[ground the files even if they look ground]' \
	'--outf=[output format]:format:((0\:text 2\:JSON 3\:nothing))' \
	'(-q --quiet)'{-q,--quiet}'[no answers]' \
	'--verbose=-[0 for only the answers and the result]:level:(0 1)' \
	'(-s --stats)'{-s,--stats}'[counters of both solvers]' \
	'--count[count the answers]' \
	'--frequencies[in how many answers each atom holds]' \
	'--sample[draw answers uniformly]' \
	'--seed=[which sample]:number:' \
	'--diverse[answers that are far apart]' \
	'--within=[how much more a diverse answer may cost]:percent:' \
	'--start=[begin at saved answers]:file:_files' \
	'--ranked=-[the best answer sets, rank by rank]::worst rank:' \
	'--improving[print each better answer set on the way]' \
	'--plot=[draw the costs]:picture:_files -g "*.svg"' \
	'--plot-axes=[name the axes of the plot]:names:' \
	'--time-limit=[stop after this time]:seconds:' \
	'--gap=[stop this near the least cost]:percent:' \
	'--memory-limit=[stop at this much memory]:MiB:' \
	'(-t --threads)'{-t+,--threads=}'[number of threads]:number:' \
	'--part=[one of several shards of the answers]:K/N:' \
	'--engine=[the SAT engine]:engine:(native gophersat)' \
	'--techniques=[search techniques to run, or with - to leave out]:list:' \
	'--verify[prove each answer again]' \
	'--like=[stand in for a tool]:tool:(clasp clingo asprin)' \
	'--cpu-profile=[write a profile]:file:_files' \
	'(- *)'{-h,--help}'[print the options]' \
	'(- *)'{-v,--version}'[print the version]' \
	'*:file:_files'
