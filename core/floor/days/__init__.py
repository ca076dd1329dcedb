"""A day's timetable, its halts, and what issuers do between the days."""
