"""Any weight within the limit has its tables, and they agree with the definitions at points."""

import pickle
from itertools import combinations, permutations
from operator import mul
from random import Random

import pytest

from junker_tables import LimitError, get_table, limits
from junker_tables.algebra.arrays import integer_rows, memory_limit, storage
from junker_tables.algebra.arrays.partition_index import PartitionIndexes, packed
from junker_tables.algebra.bases import Basis, kind_of
from junker_tables.algebra.values_at_points import ValuesAtPoints
from junker_tables.book.catalogue import TableKey, as_weight
from junker_tables.book.grid import compute_grids
from junker_tables.combinatorics import count_partitions, minus, parts_within
from junker_tables.threads import threads

CHUNKS = 24


def falling_weights(start=()):
    """All within the limit. A higher degree or one more series only adds partitions."""
    for degree in range(1, start[-1] + 1 if start else limits.MAX_WEIGHT):
        weight = (*start, degree)
        if len(weight) > limits.MAX_SERIES or count_partitions(weight) > limits.MAX_ROWS:
            return
        yield weight
        yield from falling_weights(weight)


WEIGHTS = [order for weight in falling_weights() for order in sorted({*permutations(weight)})]


def check(weight, random, kinds):
    """Some tables of the weight, now and then among empty series, and some rows of each."""
    if random.random() < 0.3:
        length = random.randint(len(weight), limits.MAX_SERIES)
        places = random.choice(list(combinations(range(length), len(weight))))
        weight = tuple(dict(zip(places, weight, strict=True)).get(s, 0) for s in range(length))
    weight = as_weight(weight)
    bases = [basis for basis in Basis if basis is not Basis.SCHUR or not any(weight[1:])]
    keys = [TableKey(weight, kind_of(*random.choices(bases, k=2))) for _ in range(kinds)]
    values = ValuesAtPoints([[random.getrandbits(20) for _ in weight] for _ in range(sum(weight))])
    for key, table in zip(keys, compute_grids(keys), strict=True):
        right = [values.member(key.column_basis, partition) for partition in table.columns.keys]
        size = len(right)
        assert size == len(table.cells) == count_partitions(weight)
        for i in {0, size - 1, *random.choices(range(size), k=40)}:
            row, left = table.cells[i], values.member(key.row_basis, table.rows.keys[i])
            assert sum(map(mul, row.numerators, right)) == left * row.denominator, (key, i)


def test_a_sample_of_the_weights():
    random, small = Random(0), [w for w in WEIGHTS if count_partitions(w) < 400]
    for weight in [(2, 10), (1, 1, 1, 2), (2, 2, 2, 2), *random.sample(small, 40)]:
        check(weight, random, kinds=3)


@pytest.mark.sweep
@pytest.mark.parametrize("chunk", range(CHUNKS))
def test_every_weight_in_every_order_of_its_degrees(chunk):
    for weight in WEIGHTS[chunk::CHUNKS]:
        check(weight, Random(str(weight)), kinds=1)


@pytest.mark.parametrize("weight", [(9,), (2, 10), (3, 0, 4), (2, 1, 2, 2)])
def test_adding_a_part_keeps_the_order_of_partitions(weight):
    indexes = PartitionIndexes()
    for part in parts_within(weight):
        rests = indexes[minus(weight, part)].parts.tolist()
        found = indexes[weight].parts[indexes[weight].having(part)].tolist()
        assert [sorted(filter(None, parts)) for parts in found] == [
            sorted([packed(part), *filter(None, rest)]) for rest in rests
        ]


@pytest.mark.parametrize("command", ["show", "generate", "verify"])
@pytest.mark.parametrize("weight", ["64,0", "200,0", "30,30", "9,9,9", "70"])
def test_what_no_memory_holds_is_refused_before_any_work(cli, tmp_path, command, weight):
    assert cli(command, "--weight", weight, "--max-size", 10**30).refused("memory", "expand")
    assert not [*tmp_path.iterdir()]


def test_the_memory_for_unbounded_integers_is_foreseen(monkeypatch):
    """The words of weight 28 take 315 MB. Kind e has long rows from weight 21 on; a has none."""
    monkeypatch.setattr(memory_limit, "installed", lambda: 330_000_000)
    assert get_table(weight=(28, 0), kind="a")[0, 0] == 1
    with pytest.raises(LimitError, match="weight 28,0 need more"):
        get_table(weight=(28, 0), kind="e")[0, 0]


@pytest.mark.parametrize("weight", ["4,3", "12,0", "2,2,1"])
def test_tables_in_temporary_files_and_in_slabs_are_the_same(cli, monkeypatch, weight):
    words = "show", "--weight", weight, "--format", "csv"
    expected, made, mapped = cli(*words).out, [], storage._mapped
    monkeypatch.setattr(storage, "MOST_IN_MEMORY", 2_000)
    monkeypatch.setattr(storage, "_MOST_RESIDENT", 0)
    monkeypatch.setattr(storage, "_SLAB", 300)
    monkeypatch.setattr(integer_rows, "_MANY", 0)
    monkeypatch.setattr(storage, "_BETWEEN_LOOKS", 300)
    monkeypatch.setattr(storage, "_mapped", lambda size: made.append(size) or mapped(size))
    assert cli(*words).out == expected and made
    monkeypatch.setattr(storage, "_SLABS_IN_A_TASK", 1)
    with threads(3):
        assert cli(*words).out == expected
    table = get_table(weight=(4, 3), kind="f")
    assert pickle.loads(pickle.dumps(table)).render("csv") == table.render("csv")
