"""Asking a stored corpus: the index, the concordance, contrasts, and the browser."""
