# cython: cdivision=True
"""The word aligner `trees`. docs/wordalign.md describes its model."""
