import pytest
from flint import fmpq

from junker_tables.algebra.arrays.rational_matrix import Row
from junker_tables.algebra.bases import Basis, bases_of, kind_of
from junker_tables.algebra.transitions import Transitions
from junker_tables.algebra.values_at_points import ValuesAtPoints
from junker_tables.book import checks
from junker_tables.book.checks import INVERSES, ONES, POINTS, SUMS, SYMMETRY, verify_weight
from junker_tables.book.order import printed_order, product_order
from reference import Points


def corrupted(weight, kind, row, column):
    def compute(asked):
        matrix = list(Transitions().matrix(*bases_of(asked), product_order(weight)))
        if asked == kind:
            numerators = list(matrix[row].numerators)
            numerators[column] += 1
            matrix[row] = Row(matrix[row].denominator, numerators)
        return matrix

    return compute


def test_the_book_passes(cli):
    outcome = cli("verify")
    assert outcome.status == 0
    assert [line.split()[0] for line in outcome.out.splitlines()] == ["ok"] * 5
    assert "random points (108 tables)" in outcome.out


def test_selection(cli):
    outcome = cli("verify", "--weight", "3,2,1", "--weight", "0,3", "--kind", "d")
    assert outcome.status == 0 and outcome.out.count("(2 tables)") == 3
    assert cli("verify", "--weight", "9,9").refused("22,652")


@pytest.mark.parametrize(
    ("kind", "column", "control"),
    [
        ("a", 0, ONES),
        ("b", 2, SUMS),
        ("c", 1, None),
        ("d", 8, SUMS),
        ("e", 4, SYMMETRY),
        ("f", 0, SYMMETRY),
    ],
)
def test_each_check_fails_on_a_corrupted_table(kind, column, control):
    outcomes = list(verify_weight((2, 2), [kind], corrupted((2, 2), kind, 3, column)))
    failed = {outcome.check: outcome.row for outcome in outcomes if outcome.row is not None}
    assert failed.keys() == {control, INVERSES, POINTS} - {None}
    assert failed[POINTS] == 3


def test_a_failure_names_table_and_row(cli, monkeypatch):
    class Faulty:
        def matrix(self, rows, columns, _):
            return corrupted((2, 2), "f", 3, 0)(kind_of(rows, columns))

    monkeypatch.setattr(checks, "Transitions", Faulty)
    outcome = cli("verify", "--number", 48)
    assert outcome.status == 1
    assert "FAILED" in outcome.out and "Nr. 48, weight (2,2), kind f: row 4" in outcome.out


@pytest.mark.parametrize("basis", Basis)
def test_values_follow_the_definitions(basis):
    points = [(2, -3), (5, 7), (-1, 4), (6, 11)]
    values, ring = ValuesAtPoints(points), Points(4, 2)
    for partition in printed_order(basis, (5, 0) if basis is Basis.SCHUR else (3, 2)):
        expected = ring.member(basis, partition)(*(fmpq(c) for point in points for c in point))
        assert expected == values.member(basis, partition)


def test_a_further_kind_is_checked(cli):
    assert cli("verify", "--weight", "3,2", "--kind", "h:m", "--kind", "am:p").status == 0
    outcomes = verify_weight((2, 2), ["h:f"], corrupted((2, 2), "h:f", 3, 1))
    assert {outcome.check: outcome.row for outcome in outcomes} == {checks.REVERSES: 0, POINTS: 3}
