# Bash completion for pocaml.

_pocaml() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices=
  # Bash makes a word of the = in -stage=ir.
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  case $previous in
    -stage) choices='tokens ast dot types ir opt lambda llvm asm' ;;
    -w) choices='all none error' ;;
    doc) choices=$("$1" doc 2>/dev/null) ;;
    lsp) choices=-I ;;
    -I | repl | runtime | test) compopt -o dirnames; return ;;
    -o) compopt -o default; return ;;
    *) [[ $current == -* ]] && choices=$("$1" -h | sed -n 's/^  \(-[A-Za-z0-9-]*\).*/\1/p') ;;
  esac
  if [[ $choices ]]; then
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
    return
  fi

  compopt -o filenames -o plusdirs -o default
  mapfile -t COMPREPLY < <(
    compgen -f -- "$current" | grep -iE '\.p?ml$'
    ((COMP_CWORD == 1)) && compgen -W "$("$1" -h | sed -n '/^Usage/,/^$/s/^  pocaml \([a-z]\+\).*/\1/p')" -- "$current"
  )
}

complete -F _pocaml pocaml
