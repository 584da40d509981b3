"""From bytes to meaning, without Qt or I/O."""
