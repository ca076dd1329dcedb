"""The orders: how they enter, change and lapse, and the limit control that watches them."""
