"""The database as pages for a web browser."""
