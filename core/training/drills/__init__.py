"""Generated exercises, answered by the real core."""
