"""Comparing a scan or a transcription with the tables.

Data runs one way: a file (`shelf`, `readers`) → cells (`positions`) → `sheets` (`cutting`) → tables
(`identify`, `locate`) → rows (`compare`, `pages`, `align`) → `verdicts` and `suspects` → `reports`.
An image becomes sheets in `images`, and those become tables in `pictured`.
"""
