"""All that a screen has of a day: it sends lines, and gets what its participant hears and sees."""
