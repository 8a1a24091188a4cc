"""Comparing a scan or a transcription with the tables: read, locate, align, classify, report."""
