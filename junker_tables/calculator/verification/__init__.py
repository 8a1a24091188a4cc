"""The question and its answer at random points, from the definitions."""
