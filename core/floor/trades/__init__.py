"""What follows from a price, the Skontroführer's own book, and taking either back."""
