"""One module for each format of report, and the `words` and the `grid` that they share."""
