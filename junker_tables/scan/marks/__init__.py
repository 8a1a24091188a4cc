"""The marks by which a person settles the cases of a report: their file, and their effect."""
