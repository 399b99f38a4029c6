"""Flat arrays of numbers, which the compiled modules work on. This folder is low-level."""
