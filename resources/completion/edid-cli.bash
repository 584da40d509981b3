# The program writes its own completion, so this file never falls behind it.
eval "$(edid-cli completion bash)"
