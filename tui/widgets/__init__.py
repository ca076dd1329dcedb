"""The parts of the floor screen."""
