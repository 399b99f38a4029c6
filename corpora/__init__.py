"""The corpora that t2t can hand out."""
