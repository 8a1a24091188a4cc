"""The evaluators, which calculate the exact value of a question once its names are bound."""
