"""Comparing a scan or a transcription with the tables. `compare` leads every source one way:

    file ─read→ pages ─cut→ sheets ─identify→ tables ─align→ rows ─judge→ findings ─report→ text

`model` has the types that pass between these steps. Each step hands on what it could not use, and
`unchecked` keeps that account.
"""
