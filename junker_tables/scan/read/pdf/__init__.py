"""A PDF: its pages within the limits, and the words of its text layer. Needs the extra `pdf`."""
