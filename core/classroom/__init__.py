"""A class in one room, without the network: who is in it, its clock, and what each line is answered."""
