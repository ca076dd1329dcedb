"""What every trading model is made of: prices, orders, the book, the ladder, commands and events."""
