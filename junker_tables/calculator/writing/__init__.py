"""Writing an answer or a question as text, LaTeX, JSON or SymPy. Nothing is decided here."""
