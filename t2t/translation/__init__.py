"""Decoders, language models, tuning and metrics."""
