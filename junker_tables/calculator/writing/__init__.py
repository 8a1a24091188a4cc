"""A value as text, LaTeX, JSON or SymPy. Nothing is decided here."""
