# Completion for bash, and for zsh after bashcompinit. Commands, options and stages come from nerode's own help.
_nerode() {
  local word=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]} choices
  if ((COMP_CWORD == 1)); then
    choices=$("${COMP_WORDS[0]}" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
  elif [[ $word == -* ]]; then
    choices=$("${COMP_WORDS[0]}" "$command" --help 2>/dev/null | grep -o -e '--[a-z][a-z-]*' | sort -u)
  elif [[ $command == show ]] && ((COMP_CWORD == 2)); then
    choices=$("${COMP_WORDS[0]}" show --help | sed -n '/^Stages:/,$s/^  \([a-z0-9-]*\) .*/\1/p')
  fi
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _nerode nerode
