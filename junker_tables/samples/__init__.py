"""The points of a sample, from the table or the list that `expand --data` names."""
