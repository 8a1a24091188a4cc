"""What is done to a value: cancelling, roots, given values, and the basis asked for."""
