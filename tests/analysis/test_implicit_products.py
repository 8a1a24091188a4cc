"""Every command that splits a run of letters says so."""

from random import Random

import pytest

COMMANDS = [
    ("curves", "intersect", "{} + y^2 = 1", "y = x"),
    ("curves", "common", "x = 1", "y = 2", "{} = 3"),
    ("curves", "singular", "{} + y^2 = 1"),
    ("curves", "splits", "{} + y^2"),
    ("holonomic", "groebner", "{} - 1"),
]


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command[1])
@pytest.mark.parametrize("seed", range(3))
def test_a_run_is_its_product_with_a_note(cli, command, seed):
    random = Random(seed)
    if command[1] == "groebner":
        letters = [random.choice("nka"), *random.sample(["K", "N", "Dx"], 2)]
    else:
        letters = ["x" if command[1] == "splits" else random.choice("abck"), random.choice("xy")]
    run, product = "".join(letters), "*".join(letters)
    joined, apart = (cli(*(part.format(text) for part in command)) for text in (run, product))
    assert (apart.status, apart.err) == (0, "") and joined.out == apart.out
    assert joined.err.startswith(f"Note: {run} was read as {product}.")


def test_the_cure_works(cli):
    arguments = "curves", "intersect", "(x-cx)^2+(y-cy)^2=r^2", "y=0"
    assert cli(*arguments).err == (
        "Note: cx was read as c*x, cy as c*y. For names of their own, give --letters cx,cy.\n"
    )
    declared = cli(*arguments, "--letters", "cx,cy")
    assert declared.err == "" and "a1 = 2*cx" in declared.out


def test_only_the_reading_that_is_used_gets_a_note(cli):
    err = cli("curves", "intersect", "uv = 1", "u = v").err
    assert "uv was read as u*v.\n" in err and "--letters" not in err
