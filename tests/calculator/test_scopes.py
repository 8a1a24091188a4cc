"""Chains of sums whose ranges share their letters, against brute force at three points."""

import re
from fractions import Fraction
from itertools import combinations, permutations, product
from math import prod

import pytest

from junker_tables import parse
from junker_tables.textio.notes import collected_notes

X = [Fraction(2), Fraction(3), Fraction(7)]
OPTIONS = {"roots": "(x-2)(x-3)(x-7)"}
SIGNS = {r"\sum": sum, r"\prod": prod}
PAIRS = {
    "_{i<j}": [*combinations(X, 2)],
    "_{j>i}": [*combinations(X, 2)],
    r"_{1 \le i<j \le n}": [*combinations(X, 2)],
    r"_{i \le j}": [*combinations(X, 2), *zip(X, X, strict=True)],
    r"_{i \ne j}": [*permutations(X, 2)],
    r"_{i,j, i \ne j}": [*permutations(X, 2)],
    r"_{\substack{1 \le i,j \le n \\ i \ne j}}": [*permutations(X, 2)],
    "_{i,j}": [*product(X, X)],
    "_{i,j=1}^n": [*product(X, X)],
}
TERMS = {"x_i x_j": lambda a, b: a * b, "(x_i+x_j)^2": lambda a, b: (a + b) ** 2}


def value(text):
    return Fraction(str(parse(text, **OPTIONS)))


def chains():
    """Each with its value, if the second sum has indices of its own."""
    heads = [("i", r"\sum_i x_i^2"), ("i", r"\sum_{i=1}^n x_i^2"), ("j", r"\sum_j x_j^2")]
    for (index, head), joint, sign, under, term in product(
        heads, [" ", r" \cdot ", " / "], SIGNS, PAIRS, TERMS
    ):
        if (index, under) != ("j", r"_{i \ne j}"):  # there only i runs, as in Lagrange's formula
            inner = SIGNS[sign](TERMS[term](*pair) for pair in PAIRS[under])
            due = sum(x**2 for x in X) * (1 / inner if "/" in joint else inner)
            yield f"{head}{joint}{sign}{under} {term}", due


@pytest.mark.parametrize(
    "share", [slice(0, None, 5), pytest.param(slice(None), marks=pytest.mark.sweep)]
)
def test_a_second_sum_that_stands_alone_runs_anew(share):
    for text, due in [*chains()][share]:
        assert value(text) == due, text


@pytest.mark.parametrize(
    ("text", "due"),
    [
        (r"\sum_i x_i^2 / \sum_{i \neq j} x_i x_j", sum(a / (sum(X) - a) for a in X)),
        (r"\sum_i x_i \prod_{i \ne j}(x_i+x_j)", 2 * 5 * 9 + 3 * 5 * 10 + 7 * 9 * 10),
    ],
)
def test_the_note_leads_to_the_nested_reading(text, due):
    with collected_notes() as notes:
        assert value(text) != due
    (keeping,) = re.findall(r"such as (\S+)\.$", *notes)
    assert value(re.sub(r"\\(sum|prod)_\{i \S+ j\}", lambda _: keeping, text)) == due


@pytest.mark.parametrize("empty", ["", "^{}", "^{ }", "^n", "^{3}"])
@pytest.mark.parametrize("under", [under for under in PAIRS if "^" not in under])
def test_an_upper_bound_takes_nothing_from_the_term(under, empty):
    due = sum(2 * a * b for a, b in PAIRS[under])
    assert value(rf"\sum{under}{empty} 2x_ix_j") == value(rf"\sum{empty}{under} 2x_ix_j") == due


@pytest.mark.parametrize(
    ("signs", "allows"),
    [
        (r"\sum_i^n \sum_j^{i-1} \sum_k^{j-1}", lambda i, j, k: k < j < i),
        (r"\sum_i^n \sum_j^i \sum_k^j", lambda i, j, k: k <= j <= i),
        (r"\sum_i \sum_{j<k}^{i-1}", lambda i, j, k: j < k < i),
        (r"\sum_i \sum_{j \ne k}^{i-1}", lambda i, j, k: j != k and max(j, k) < i),
        (r"\sum\sum\sum_{i<j<k}", lambda i, j, k: i < j < k),
        (r"\sum\sum_{i \ne j \ne k}\sum", lambda i, j, k: len({i, j, k}) == 3),
        (r"\sum_k\sum_{i \ne j}\sum_{i \ne j}", lambda i, j, k: i != j),
        (r"\sum_{i,j,k}\sum\sum", lambda i, j, k: True),
        (r"\sum_k\sum_{i \ne j}\sum", lambda i, j, k: i != j),
        (r"\sum_{i \ne j}\sum\sum_k", lambda i, j, k: i != j),
    ],
)
def test_several_signs_and_their_bounds(signs, allows):
    due = sum(X[i] * X[j] * X[k] for i, j, k in product(range(3), repeat=3) if allows(i, j, k))
    assert value(f"{signs} x_i x_j x_k") == due


@pytest.mark.parametrize("joint", ["/", "*", r"\cdot"])
def test_a_kept_index_after_an_operator_has_a_note(joint):
    power = -1 if joint == "/" else 1
    with collected_notes() as notes:
        answer = value(rf"\sum_i x_i^2 {joint} \sum_{{j \ne i}} x_i x_j")
    assert answer == sum(a**2 * (a * (sum(X) - a)) ** power for a in X)
    assert any("i was read as the outer index" in text for text in notes)


def test_a_times_sign_parts_a_sum_from_a_range_of_pairs():
    with collected_notes() as notes:
        assert value(r"\sum_j x_j * \prod_{i \ne j} (x_i/x_j)") == sum(X)
    assert any("leave that sign out" in text for text in notes)
    assert value(r"\sum_j x_j \prod_{i \ne j} (x_i/x_j)") == sum(prod(X) / a**2 for a in X)


@pytest.mark.parametrize("head", [r"\sum_i x_i", r"\sum_j x_j", r"\sum_{i,j} x_i"])
def test_a_doubled_sign_is_one_sum_within_another(head):
    pairs = sum(a * b for a, b in combinations(X, 2))
    assert value(rf"{head} \sum_{{i<j}}\sum x_i x_j") == value(head) * pairs


@pytest.mark.parametrize("first", SIGNS)
@pytest.mark.parametrize("second", SIGNS)
@pytest.mark.parametrize("joint", [" ", " / "])
@pytest.mark.parametrize("index", "jk")
def test_a_sign_over_numbers_ends_before_one_without_its_index(first, second, joint, index):
    left, right = SIGNS[first]([3, 4, 5]), Fraction(SIGNS[second]([3, 4]))
    text = f"{first}_{{k=1}}^3 (k+2){joint}{second}_{{{index}=3}}^4 {index}"
    assert value(text) == (left / right if "/" in joint else left * right)


def test_a_sign_over_numbers_takes_in_what_uses_its_index():
    assert value(r"\prod_{k=1}^2 k \sum_{j=1}^k j") == (1 * 1) * (2 * 3)
    assert value(r"\prod_{k=1}^2 (k \sum_i x_i)") == 2 * sum(X) ** 2
    assert value(r"\prod_{k=1}^2 k \sum_i x_i") == 2 * sum(X)
    assert parse("p1", roots=r"\prod_{k=1}^2 (x-k) \prod_{j=3}^4 (x-j)") == 1 + 2 + 3 + 4


def test_an_earlier_sum_over_j_does_not_change_a_range_of_the_others():
    text = r"\sum_i x_i^2 \sum_{j \ne i} x_i/x_j"
    due = sum(a**3 / b for a, b in permutations(X, 2))
    assert value(rf"\sum_j x_j \cdot {text}".replace("x_i/x_j", "(x_i/x_j)")) == sum(X) * due
