"""The course: lessons that are shown, tried and then done on fresh numbers."""
