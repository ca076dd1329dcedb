"""A day's schedule, its halts, and what issuers do between the days."""
