"""Writing a selection of tables to a folder, with its index and its PDF."""
