"""What a run can make for neural MT: new pairs, code-switched text and glossaries."""
