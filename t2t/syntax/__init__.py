"""Trees, word links, sentence pairs, and how a rule is written."""
