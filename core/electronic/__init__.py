"""Xetra: auctions and continuous trading."""
