"""Random days, and an auditor that judges them by their events. Only `player` touches the product."""
