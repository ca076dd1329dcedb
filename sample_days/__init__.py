"""One folder a day."""
