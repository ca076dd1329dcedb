"""Präsenzhandel: one Skontro, and the procedure by which its keeper fixes a price."""
