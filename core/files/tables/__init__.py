"""Order tables as people save them: bytes become a sheet, a sheet rows under a header, and rows orders."""
