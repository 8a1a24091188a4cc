"""Signs and words around a formula never enter its value unnoticed."""

import pytest

R = ("--roots", "x^3-6x^2+11x-6")  # 1, 2 and 3
Q = ("--roots", "x^2-3x+1")


@pytest.mark.parametrize("values", ["1,2,3", "1,n", r"1,\dots,n", "1,2,...,n", "1,...,3"])
def test_a_list_of_values_may_name_all_the_points(cli, values):
    assert cli("expand", rf"\sum_{{i={values}}} x_i^2", *R).out == "14\n"
    assert cli("expand", rf"\sum_{{i,j={values}}} x_i x_j", *R).out == "36\n"


@pytest.mark.parametrize("under", ["i=1,2", "i=1,3", "i=1,2,3,4", "i=1;2", "i,2", "i=1,3,...,n"])
@pytest.mark.parametrize("sign", [r"\sum", r"\prod"])
def test_any_other_number_in_a_range_is_refused(cli, sign, under):
    assert cli("expand", f"{sign}_{{{under}}} x_i", *R).refused("all the points")


@pytest.mark.parametrize(
    "given",
    [
        "$x+y=3$ and $xy=2$",
        "$$x+y=3$$ and $$xy=2$$",
        r"x+y=3\quad and \quad xy=2",
        r"x+y=3\ and\ xy=2",
        r"x+y=3 \text{ and } xy=2",
        "x+y=3, and xy=2",
        "x+y=3 ---(1), xy=2 ---(2)",
        "x+y=3. (1)\nxy=2. (2)",
        "$x+y=3$ (1) $xy=2$ (2)",
        r"\begin{alignat}{2} x+y &= 3 \\ xy &= 2 \end{alignat}",
    ],
)
def test_what_parts_two_equations_is_no_factor(cli, given):
    assert cli("expand", "x^3+y^3", "--given", given).out == f"{1 + 2**3}\n"


@pytest.mark.parametrize(
    "text", ["{}. (2)", "${}$ (2)", "$${}$$ (2)", "{} ---(1)", r"{} \hspace{{1cm}} (2)"]
)
@pytest.mark.parametrize("equation", ["x^2-3x+1", "x^2=3x-1"])
def test_the_number_of_an_equation_is_passed_over_with_a_note(cli, text, equation):
    result = cli("expand", "p2", "--roots", text.format(equation))
    assert result.out == "7\n"
    assert "number of an equation" in result.err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("ab", "--given", "a+b=3, a^2+b^2 != 5"), "!="),
        (("p2", "--roots", "x^2+kx+1", "--given", "k-1!=0"), "!="),
        (("p1-4!=0",), "!="),
        (("x^3+y^3", "--given", "x+y=3 with xy=2"), "like a word"),
        (("p2", "--roots", "$x^2-3x+1$ over Q"), "like a word"),
        (("p2", "--roots", "Let x^2-3x+1=0"), "like a word"),
        (("p2", "--roots", "$x^2-3x+1$ $x^2-5x+1$"), "second formula"),
        ((r"e_1^2 - \\ - 2e_2", *Q), "repeated"),
        (("x^3+y^3", "--given", r"x+y &= 5 - \\ &- 2 \\ xy &= 2"), "repeated"),
        (("Σxixj", *R), "x_i x_j"),
        (("Σαiαj", *R), "α_i α_j"),
        ((r"{a+b \over ab}",), r"\frac{a}{b}"),
        ((r"e_1 \implies e_2",), r"unknown command \implies"),
        (("e_2(x_1,x_2)", *R), "has 3 roots"),
        (("Q(x1)+Q(x2)", *Q, "--given", "Q(t)=t+x"), "x is a letter"),
        (("1/(α+β)(β+γ)(γ+α)", *R), "/((α+β)(β+γ)(γ+α))"),
        (("abc/(a+b)(b+c)(c+a)",), "/((a+b)(b+c)(c+a))"),
    ],
)
def test_a_refusal_names_the_fault(cli, words, message):
    assert cli("expand", *words).refused(message)


@pytest.mark.parametrize(
    ("words", "note"),
    [
        (("p2", "--roots", "2. x^2-3x+1=0"), "2 was read as a factor"),
        (("p2", "--roots", r"x^2-3x+1 \\ x^2-5x+1"), "second formula"),
        (("p2", "--roots", "(a) x^2-3x+1=0"), "(a) was read as a factor"),
        (("p3", *Q, "--given", "α+β=5"), "--variables α,β"),
        (("p_2(x)-e_1(x)^2", *R), "write p2 alone"),
        (("E(k1-E(k1))^2",), "E((a-b)^2)"),
        ((r"\frac{a+b}23",), "TeX takes one digit"),
        ((r"\sum_{i<j}(x_i-x_j)^2/n", *R), "write p0"),
        (("1/ab(a+b)",), "write /(ab(a+b))"),
        (("6e3/r(r-1)(r-2)", "--notation", "classical"), "write /(r(r-1)(r-2))"),
    ],
)
def test_the_other_reading_gets_a_note(cli, words, note):
    result = cli("expand", *words)
    assert result.status == 0
    assert note in result.err


def test_a_sized_slash_divides_and_square_brackets_multiply(cli):
    assert cli("expand", r"\sum_i x_i^2 \big/ \sum_i x_i", *R).out == "7/3\n"
    assert cli("expand", "[e1+1][e1+2]", *R).out == f"{7 * 8}\n"
    assert cli("expand", "p2", "--points", 2, "--given", "p1=0, e2 + 3! = 0").out == "12\n"
