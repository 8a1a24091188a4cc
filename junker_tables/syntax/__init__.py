"""The one parser of typed mathematics, and its trees. It knows no mathematics."""
