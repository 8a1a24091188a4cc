"""Single symmetric functions. `question.py` leads a text through the steps.

    text → tree → binding → evaluation → finishing → verification → writing

`calculation.py` takes the three steps after binding. `nodes.py` is what binding gives, and
`value.py` what the later steps hand on. They calculate in `ring`. `functions.py` is the table of
named functions, and `relations` searches for identities.
"""
