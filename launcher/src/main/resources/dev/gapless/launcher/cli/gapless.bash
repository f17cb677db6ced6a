# Completion for gapless in bash and zsh. Source this file from ~/.bashrc or ~/.zshrc.
if [ -n "${ZSH_VERSION:-}" ]; then
  autoload -U +X compinit bashcompinit && compinit && bashcompinit
fi

_gapless() {
  local word
  COMPREPLY=()
  while IFS= read -r word; do
    # bash completes file names itself, with their quoting, when nothing is offered.
    [ -z "$word" ] || [ -e "$word" ] || COMPREPLY+=("$word")
  done < <("${COMP_WORDS[0]}" completion -- "${COMP_WORDS[@]:1:COMP_CWORD-1}" "${COMP_WORDS[COMP_CWORD]}" 2>/dev/null)
}
complete -o default -F _gapless gapless ./gapless
