"""Who acts when no person does: the script, the automatic seats, the crowd and the clients."""
