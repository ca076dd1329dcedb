"""What the floor screen does, without Textual: its state, and an operation for each key and typed word."""
