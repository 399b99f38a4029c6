"""The default of every setting that both the library and a command offer."""
