"""From raw text to rules in one go."""
