"""What the commands and the Python classes share in exporting a table."""
