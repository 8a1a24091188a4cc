"""Parts of a `Table`, arrays, and `render` as the twin of the command."""

import inspect
import pickle
from fractions import Fraction

import numpy as np
import pytest

from junker_tables import InputError, Table, get_table, parse, series
from junker_tables.cli.show import command


def test_select():
    table = get_table(66)
    part = table.select(rows=[4, table.rows[0], "2-3"], columns=slice(None, None, -5))
    assert part.rows == tuple(table.rows[i] for i in (4, 0, 1, 2))
    assert part.columns == table.columns[::-5]
    assert all(part[row, column] == table[row, column] for row in part for column in part.columns)
    assert part.select(rows=-1, columns=np.array([1])) == table.select([2], [10]) != table
    assert pickle.loads(pickle.dumps(part)) == part == eval(repr(part))
    assert table.select(rows=[3], columns=slice(None, None, -1))[0] == parse(table.rows[3])


@pytest.mark.parametrize(
    "call",
    [
        lambda table: table.select(columns=[0])[0],
        lambda table: table.select(rows=[0])[table.rows[1], 0],
        lambda table: table.select(rows=[]),
        lambda table: table.select(rows=[9]),
        lambda table: table.select(rows=[True, False]),
        lambda table: table.select(rows=1.5),
        lambda table: table.select(columns=[0]).render("latex", style="equations"),
        lambda table: table.to_numpy(int),
        lambda table: table.to_numpy("nonsense"),
        lambda table: table.render("latex", points=0),
        lambda table: table.render("latex", width=170),
        lambda table: table.render("latex", width="170mm", uncut=True),
        lambda table: table.render("latex", caption="a", latex_caption="b"),
        lambda table: table.render("latex", flavor="gitlab"),
        lambda table: table.render("latex", label="a b"),
        lambda table: table.render("latex", symbols={"x": "y"}),
        lambda _: series.table("phi", 3).render("csv", transpose=True),
    ],
)
def test_refusals(call):
    with pytest.raises(InputError):
        call(get_table(48))


def test_arrays():
    table = get_table(48)
    assert (np.array(table) @ get_table(47).to_numpy() == np.eye(9)).all()
    assert np.array(table)[0, 1] == Fraction(-2, 3)
    assert np.array(table, float)[0, 1] == table.to_numpy(float)[0, 1] == -2 / 3
    assert get_table(47).to_numpy(int).tolist() == get_table(47).to_sympy().tolist()


def test_data_frames():
    frame = get_table(48).select(rows=slice(2)).to_pandas()
    assert frame.shape == (2, 9) and frame.loc["sum(x1^2*y1^2)", "a1^2*a22"] == Fraction(-2, 3)
    assert set(get_table(48).to_pandas(float).dtypes) == {np.dtype(float)}


def test_render_has_every_option_of_the_command():
    selecting = {"number", "numbers", "weights", "kinds", "max_size", "format_name"}
    keywords = set(inspect.signature(Table.render).parameters) - {"self", "format"}
    assert keywords == {option.name for option in command.params} - selecting


@pytest.mark.parametrize(
    "options",
    [
        {"rows": "3,1", "columns": "2-6", "transpose": True, "symbols": r"e=\sigma"},
        {"points": 2, "common_denominator": True, "style": "equations", "notation": "modern"},
        {"width": "80mm", "height": "90mm", "caption": "5% of $x$", "label": "tab:a"},
        {"uncut": True, "label_prefix": "t-"},
        {"flavor": "pandoc", "standalone": True},
    ],
)
def test_render_gives_the_text_of_the_command(cli, options):
    arguments = []
    for name, value in options.items():
        arguments += [f"--{name.replace('_', '-')}", *([] if value is True else [value])]
    for name in "latex", "markdown", "json":
        text = get_table(66).render(name, **options)
        assert text == cli("show", 66, "--format", name, *arguments).out
