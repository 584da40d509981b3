# The program writes its own completion, so this file never falls behind it.
edid-cli completion fish | source
