"""Single symmetric functions. `question.py` leads a text through the steps.

    text → tree → binding → evaluation → finishing → verification → writing

`pipeline.py` takes the three steps after binding. `bound_tree.py` is what binding gives, and
`result.py` what the later steps hand on. They calculate in `ring`. `named_functions.py` has
plethysm and its like, and `relations` searches for identities.
"""
