"""Junker's notation and the modern one: labels out, expressions in."""
