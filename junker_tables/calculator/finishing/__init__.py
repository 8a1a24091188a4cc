"""The last steps of a calculation: putting in roots and given values, and cancelling."""
