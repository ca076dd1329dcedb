"""The class on the network: the host, the page that it serves, and the terminal that joins it."""
