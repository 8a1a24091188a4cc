"""Comparing a scan or a transcription with the tables.

Data runs one way: text (`readers`) → `sheets` → tables (`locate`, `placement`, `compare`) → aligned
rows (`pages`, `align`) → `verdicts` and `suspects` → `reports`.
"""
