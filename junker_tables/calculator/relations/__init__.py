"""The relations (syzygies) between the generators, for a given number of points."""
