#compdef edid-cli
# The program writes its own completion, so this file never falls behind it.
eval "$(edid-cli completion zsh)"
_shtab_edid_cli "$@"
