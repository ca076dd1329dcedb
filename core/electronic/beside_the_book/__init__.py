"""Trades that make no price: at the midpoint, in blocks, and with a Best Executor."""
