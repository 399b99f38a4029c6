"""Readers: one module for each format, one opener for all."""
