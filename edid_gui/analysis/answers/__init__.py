"""Answers questions about what a display takes, with the reasons (docs/answers.md)."""
