"""Marks, the coach, lessons, drills and the exam."""
