"""Grids of constraint sets, run, judged and compared."""
