"""From a tree to a question whose every name has a meaning. Nothing is calculated here."""
