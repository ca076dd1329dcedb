"""An auction: its call, what prolongs it, and its Marktausgleich."""
