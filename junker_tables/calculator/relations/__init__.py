"""The identities that hold for a given number of points."""
