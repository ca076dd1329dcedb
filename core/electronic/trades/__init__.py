"""What follows from a match, what is kept of it, and taking it back."""
