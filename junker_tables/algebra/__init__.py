"""The mathematics: Δ operators, generators, the product rule and the transitions."""
