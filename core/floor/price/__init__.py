"""Which price the orders give, who gets what, and how it is noted. Nothing here changes a Skontro."""
