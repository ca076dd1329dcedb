"""The trading models. Each keeps its own state, and `base.py` says what one may change."""
