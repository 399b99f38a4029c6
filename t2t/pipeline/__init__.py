"""The jobs behind the commands: they join readers, algorithms and the store."""
