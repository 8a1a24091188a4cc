"""Comparing a scan or a transcription with the computed tables.

`compare` leads every source along one path:

    file ─read→ pages ─cut→ sheets ─identify→ tables ─align→ rows ─judge→ findings ─report→ text

A *sheet* is a table as it was read, or a piece of one. A *transcript* is the sheets that together
give one table, with a place for each of their rows and columns. The *truth* is the right entries of
that table. A *finding* says where a transcript differs from the truth, and the *survey* holds all
the findings of one run.

`model` has the types that pass between the steps. Each step hands on what it could not use, and
`unchecked` keeps that account.
"""
