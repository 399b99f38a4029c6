"""Translation with a grammar: the model, the search, and its n best results."""
