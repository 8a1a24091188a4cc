"""The engine of the tables: bases, Δ, generators, product rule and transitions."""
