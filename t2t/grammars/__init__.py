"""Rules from derivations and from spans, and their weights by EM."""
