"""What the text around the entries says: headings, and labels in each notation."""
