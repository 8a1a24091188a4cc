"""Reading a statistical sample for `expand --data`, from a file, a DataFrame or a list."""
