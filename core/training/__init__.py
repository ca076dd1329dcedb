"""The seats around the exchange, and the session that plays a day with them."""
