"""How much is read at most. Each limit is far above real use, and docs/days.md states it."""

MEGABYTE = 1_000_000

FILE_BYTES = 100 * MEGABYTE
LINE_BYTES = 50_000
LINES = 2_500_000
"""Of one file, and so the limit on its orders."""
COLUMNS = 100
ROWS_ABOVE_HEADER = 100
UNPACKED_BYTES = 100 * MEGABYTE
SHEET_CELLS = 20_000_000
"""Up to the farthest that is filled."""
WORKBOOK_PARTS = 1_000
RECORDING_BYTES = 2_000 * MEGABYTE
INSTRUMENTS = 1_000
DAYS = 1_000
STEPS = 1_000_000
"""That a file makes beyond its own lines: see workload.py."""
NEWS_FACTOR = 1_000_000
WHOLE_DIGITS = 12
FAULTS = 500
