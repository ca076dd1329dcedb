"""One day with the people in it: who may say, hear and see what, the clock and the timeline."""
