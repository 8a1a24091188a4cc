"""Decoding users' files, escaping their text, and writing a file whole."""
