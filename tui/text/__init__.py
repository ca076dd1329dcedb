"""Words, in one catalogue for each language."""
