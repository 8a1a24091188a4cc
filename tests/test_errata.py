"""The corrections of docs/errata.md that no test of a single command holds."""

from junker_tables import get_table
from reference import Points


def test_the_square_of_a1_a2():
    product = Points(4, 2).member("elementary", ((1, 0), (1, 0), (0, 1), (0, 1)))
    assert product.to_dict()[1, 1, 1, 0, 0, 1, 0, 0] == 4
    assert get_table(47)["a1^2*a2^2", "sum(x1*y1*x2*y3)"] == 4
