"""Labels and sums as text, in each notation and script."""
