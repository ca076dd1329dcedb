"""The call: from the Aufruf to the price, and who has a say in it."""
