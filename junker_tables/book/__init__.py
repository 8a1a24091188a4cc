"""Junker's Nr. 1-108 and the tables beyond: their names, order, values and checks."""
