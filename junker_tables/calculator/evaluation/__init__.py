"""From a bound question to its value."""
