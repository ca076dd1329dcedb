"""Simulated banks and Freimakler."""
