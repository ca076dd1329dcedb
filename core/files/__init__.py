"""Reading and writing: the only I/O in the core."""
