import pytest

from junker_tables import get_table
from junker_tables.book.catalogue import BOOK, key_of_stem
from junker_tables.book.order import BOOK_WEIGHTS, product_order
from junker_tables.book.selection import select
from junker_tables.combinatorics import as_partition, partitions
from reference import Points


@pytest.mark.parametrize("weight", [*BOOK_WEIGHTS, (4, 3), (2, 2, 2)])
def test_printed_order_is_complete_and_falls_in_the_number_of_factors(weight):
    order = product_order(weight)
    assert sorted(order) == sorted(partitions(weight))
    assert list(map(len, order)) == sorted(map(len, order), reverse=True)


@pytest.mark.parametrize("weight", [(3, 2), (4, 2), (5, 3), (4, 0)])
def test_a_mirror_weight_has_the_mirror_order(weight):
    swapped = [as_partition(part[::-1] for part in p) for p in product_order(weight)]
    assert list(product_order(weight[::-1])) == swapped


def test_our_tie_break_is_the_books_for_one_series():
    for n in range(1, 7):
        assert list(product_order((n, 0))) == partitions((n, 0))


def numbers(**selection):
    return [key.number for key in select(**selection)]


def test_selection():
    assert numbers(weights=["6"]) == numbers() == list(range(1, 109))
    assert numbers(weights=["4"]) == [*range(1, 49), *range(91, 109)]
    assert numbers(weights=["2,1,0"]) == list(range(25, 31))
    assert numbers(weights=["2,3"]) == [None] * 6
    assert numbers(numbers=["67-90"], kinds=["f"]) == [72, 78, 84, 90]
    assert numbers(numbers=["1-6"], kinds=["A,c", "e"]) == [1, 3, 5]
    beyond = {key.weight for key in select(["7"]) if key not in BOOK}
    assert beyond == {(7, 0), (6, 1), (5, 2), (4, 3)}


def test_a_file_name_names_its_table():
    for key in select(["7", "2,3", "0,0,2"]):
        assert key_of_stem(key.stem) == key
    assert [key_of_stem(s) for s in ("nr-109", "w2-2-f", "w0-0-a", "nr-48")] == [None] * 4


def test_the_square_of_a1_a2():
    product = Points(4, 2).member("elementary", ((1, 0), (1, 0), (0, 1), (0, 1)))
    assert product.to_dict()[1, 1, 1, 0, 0, 1, 0, 0] == 4
    assert get_table(47)["a1^2*a2^2", "sum(x1*y1*x2*y3)"] == 4
