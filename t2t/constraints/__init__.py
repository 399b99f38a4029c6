"""Constraint sets: their keys, their files and the presets."""
