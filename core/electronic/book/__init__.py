"""The orders: how they enter, change and wait, and where they stand."""
