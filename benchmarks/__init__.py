"""Speed and memory, each measured beside its yardstick in one run: python3 dev.py bench [FOLDER]."""
