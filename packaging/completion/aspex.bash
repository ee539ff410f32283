# bash completion for aspex
# shellcheck shell=bash

_aspex() {
	local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} choices

	# bash splits --name=value into three words, and --order 2=incl into four.
	if [[ $word == = ]]; then
		word=
	elif [[ $option == = ]]; then
		option=${COMP_WORDS[COMP_CWORD - 2]}
	elif [[ $option == --project ]]; then
		option=
	fi

	case $option in
	--order) choices='card incl pref sum none' ;;
	--levels) choices='lex pareto' ;;
	-e | --enum-mode) choices='brave cautious' ;;
	--project) choices='show project order' ;;
	--outf) choices='0 2 3' ;;
	--engine) choices='native gophersat' ;;
	--like) choices='clasp clingo asprin' ;;
	*)
		if [[ ${COMP_LINE:0:COMP_POINT} =~ --order[=\ ]+-?[0-9]+=[a-z]*$ ]]; then
			choices='card incl pref sum none'
		elif [[ $word == -* ]]; then
			choices='--order --levels --models --query --enum-mode --project --const --const-nb --no-asprin-lib --warn --gringo
				--count --frequencies --sample --seed --ranked --diverse --within --start
				--assume --external --serve --reveal --explain --relax --why-not --blame
				--source --outf --quiet --verbose --stats --improving --plot --plot-axes --time-limit --gap
				--memory-limit --threads --part --engine --techniques --verify --like --cpu-profile --help --version'
		else
			return # to file names
		fi
		;;
	esac
	# shellcheck disable=SC2207 # the choices are plain words, and bash 3 has no mapfile
	COMPREPLY=($(compgen -W "$choices" -- "$word"))
}

complete -o default -F _aspex aspex
