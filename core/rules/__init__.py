"""The rulebooks as data, and what follows from them alone."""
