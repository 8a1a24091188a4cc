"""How a question is read: ranges, nested sums, given values, and the notes and hints."""

import json
import os
import re
import shlex
from random import Random

import pytest
from compat.expressions import Writer

from junker_tables import InputError, parse

QUADRATIC, CUBIC = "--roots 'x^2-3x+2'", "--roots '(x-1)(x-2)(x-3)'"


@pytest.mark.parametrize(
    ("arguments", "result"),
    [
        (f"'sum((x1-e1/2)^2)' {QUADRATIC}", "1/2"),
        (f"'product(e1-2*x1)' {QUADRATIC}", "-1"),
        (f"'sum((x1-e1/2)^2*(x2-e1/2)^4)' {QUADRATIC}", "1/32"),
        (f"'sum((x1-x2)^2)' {CUBIC}", "6"),
        (rf"'\sum_i \frac{{x_i^2}}{{\prod_{{j \neq i}}(x_i-x_j)}}' {CUBIC}", "1"),
        (rf"'\sum_i x_i \sum_{{j \neq i}} x_i x_j' {QUADRATIC}", "6"),
        (f"'s_{{2,0}}(a,b)' {QUADRATIC}", "7"),
        (f"k2 {QUADRATIC}", "1/2"),
        (f"k2/k1 {QUADRATIC}", "1/3"),
        ("'x+y' --variables x,y --given '1/x+1/y=5, 1/x^2+1/y^2=13'", "5/6"),
        ("r-p0 --letters r", "r - p0"),
        ("k0", "1"),
        ("'s[]' --notation classical", "1"),
        ("'p(2)' --notation classical --to p", "p2"),
        ("'ln+lm+mn' --variables l,m,n", "e2"),
        (r"'\sum_i a_i b_i' --variables 'a_1,b_1;a_2,b_2'", "a1*a2 - a12"),
        (r"'\sum_i x_i' --variables 'y_1,x_1;y_2,x_2'", "a2"),
        ("'sum((x1-e1/r)^2)' --points 1000 --to p --notation classical", "-1/1000*p1^2 + p2"),
    ],
)
def test_answers(cli, arguments, result):
    assert cli("expand", *shlex.split(arguments)) == (0, result + "\n", "")


@pytest.mark.parametrize(
    ("text", "same"),
    [
        (r"\sum_i x_i^2 \sum_{j \neq i} x_j", "m[2,1]"),
        (r"\sum^n_{i=1} x_i + \sum_{i>0} x_i^2 + \sum_{i=1}^\infty x_i^3", "p1+p2+p3"),
        (r"\sum_{\substack{1 \le i,j \le n \\ i \ne j}} x_i^2 x_j", "m[2,1]"),
        (r"\sum_{i=1}^n\sum_{j=i+1}^n x_i x_j", "e2"),
        (r"\sum_{i=2}^n x_i \sum_{j=1}^{i-1} x_j", "e2"),
        (r"\sum_{i=1}^{n-2}\sum_{j=i+1}^{n-1}\sum_{k=j+1}^n x_i x_j x_k", "e3"),
        (r"\sum_{i \le j \le k} x_i x_j x_k", "h3"),
        (r"\sum_{i \ne j, k \ne i,j} x_i x_j x_k", "6*e3"),
        (r"\sum_{i<j, k \ne i,j} x_i x_j x_k", "3*e3"),
        (r"\sum_k \sum_{\substack{i \ne j \\ i,j \ne k}} x_i x_j x_k", "6*e3"),
        (r"\sum_{i \ne j} \sum_{k \ne l, k,l \ne i,j} x_i x_j x_k x_l", "24*e4"),
        (r"\sum_{i,j,k, i \ne j} x_i x_j x_k", "2*e1*e2"),
        (r"-x_1 - x_2 - \cdots - x_n", "-e1"),
        (r"\sum_{m<n} x_m x_n", "e2"),
        (r"\sum_{i<j} (x_i+x_j)^2", "p1^2 + (r-2)*p2"),
        (r"\sum_i (\sum_{j \ne i} x_j)^2", "(r-2)*p1^2 + p2"),
        (r"x_1+x_2+\cdots+x_n", "e1"),
        (r"1 - x_1^2 - ... - x_n^2", "1 - p2"),
    ],
)
def test_ranges_for_any_number_of_points(text, same):
    assert parse(text, notation="classical") == parse(same, notation="classical")


@pytest.mark.parametrize(
    ("text", "same"),
    [
        (r"\Pi_{i<j}(x_i-x_j)^2", "((x1-x2)(x1-x3)(x2-x3))^2"),
        (r"(1+x_1)(1+x_2)\cdots(1+x_n)", "1+e1+e2+e3"),
        (r"x_1 \cdots x_3", "e3"),
        (r"\sum_{\text{cyc}} x_1 x_2", "e2"),
        (r"\sum_{i<j} x_i^2 x_j + \sum_{i<j} x_i x_j^2", "m[2,1]"),
        ("sum((x1*x2 + x3)^2)", "(x1*x2+x3)^2 + (x1*x3+x2)^2 + (x2*x3+x1)^2"),
    ],
)
def test_ranges_for_three_points(text, same):
    found, due = (parse(each, "m", points=3, notation="classical") for each in (text, same))
    assert found.terms() == due.terms()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("'x^2+y^2' --given '1/x+1/y=5, x+y=0'", ["contradict"]),
        ("'x+y' --given '(x^2-y^2)/(x-y)=2, xy=1'", ["contradict"]),
        ("1/e1 --points 2 --given 'e1^2=0'", ["division by zero"]),
        ("'sin x + sin y' --variables x,y", ["sin gives a series", "--weight"]),
        ("'abs(x) + abs(y)' --variables x,y", ["unknown function 'abs'"]),
        ("'cosx + cosy' --variables x,y", ["unknown function"]),
        (r"'\sum_{i=2}^n x_i'", ["all the points"]),
        (r"'\sum_{i=0}^n x_i'", ["all the points"]),
        (r"'\sum_{i=1}^{n-1} x_i' --points 3", ["all the points"]),
        (r"'\sum_{i=1}^k x_i'", ["all the points"]),
        (r"'\sum_j \sum_{i=j} x_i x_j'", ["not understood"]),
        (r"'\sum_{i<j,k} x_i x_j x_k'", ["may or may not"]),
        (r"'\sum_{i<j} x_i^2 x_j'", ["not symmetric"]),
        (r"'x_2+x_3+\dots+x_n' --points 3", ["dots"]),
        (r"'\sum_i a_i^2'", ["--variables a_1"]),
        (r"'\sum_k p_k' --points 3 --letters p_k", ["has the index"]),
        (r"'\sum_i x_i^2' --variables x_1,x_2,y_1,y_2", ["only some"]),
        (r"'\sum_i x_i y_i' --variables 'x_1,x_2;y_1,y_2'", ["several series"]),
        (r"'\sum_{i=1}^n x_i' --variables x_0,x_1,x_2", ["not numbered from 1"]),
        (r"'x_1 \cdots x_n' --variables x_0,x_1,x_2", ["dots"]),
        (r"'\sum_i (x_i - \bar{x})^2' --points 2", ["unknown function 'bar'"]),
        ("'e2(x^2,y^2)' --variables x,y", ["plain names"]),
        ("'schur[50,40,30]'", ["steps"]),
        ("'schur[50,40,30]' --to m", ["terms"]),
        ("'p1^100' --to s", ["terms"]),
        ("'sum(1/(x1+1))' --points 1000", ["terms"]),
        ("p200 --roots '10^9000*x^2+3*x+7'", ["steps"]),
    ],
)
def test_refusals(cli, arguments, words):
    assert cli("expand", *shlex.split(arguments)).refused(*words)


@pytest.mark.parametrize(
    ("arguments", "result", "words"),
    [
        ("x+y --variables x,y --given 'x^2+y^2=5, x*y=2, x^3+y^3=a'", "1/3*a", "a^2 must be 81"),
        ("p2 --roots 'x^2+b*x+c' --given e1=3", "-2*c + 9", "b must be -3"),
        ("'s[2](s[1,1])' --to schur", "s[3,1] + s[2,1,1]", "read as a product"),
        (rf"'\frac{{x_1+\cdots+x_n}}{{n}}' {QUADRATIC}", "3/n", "write p0"),
        (rf"'\frac1n \sum_{{i=1}}^n x_i' {QUADRATIC}", "3/n", "write p0"),
        (rf"'\prod_i (x_i+1) / e_1' {QUADRATIC}", "2/3", "bracket"),
        (r"'\sum a^2 b' --variables a,b,c", "e1*e2 - 3*e3", "cyc"),
        (r"'\sum_k h_k'", "a9", "coordinate"),
        ("e1*p1 --letters e1", "e[1,0]*e1", "your letter"),
        ("a11/r^2a1 --points 3", "1/9*a1*a11", "only the power of r"),
        (f"k2*e1 {QUADRATIC}", "3*k2", "k[2]"),
        (rf"'\sum_i x_i \sum_{{i<j}} x_i x_j' {QUADRATIC}", "6", "runs anew"),
        (r"'\prod_{cyc}(a+b)/\prod_{cyc} a' --variables a,b", "e1^2/e2^2", "bracket"),
    ],
)
def test_one_note_says_how_it_was_read(cli, arguments, result, words):
    status, out, err = cli("expand", *shlex.split(arguments))
    assert (status, out, err.count("\n")) == (0, result + "\n", 1) and words in err


def followed(words, message):
    """The command with the first hint of the message that can be followed blindly, or None."""
    if option := re.search(r"(?:give|with) (--(?:variables|letters|notation)) ([^\s.]+)", message):
        return [*words, option[1], option[2].rstrip(",")]
    if sign := re.search(r"write (\\(?:sum|prod)_\S+)\.$", message):
        return [re.sub(r"\\(?:sum|prod) ", lambda _: sign[1], word) for word in words]
    return (
        [*words, "--points", "3"] if re.search("[Gg]ive (?:it with )?--points", message) else None
    )


@pytest.mark.parametrize(
    ("arguments", "other"),
    [
        ("m_1+m_2 --roots 'm^2-3m+1'", "3"),
        (f"a_1+a_2 {QUADRATIC}", "3"),
        ("p1*p2 --roots 'p^2-3p+1'", "1"),
        (r"'\prod(x-α^2)' --roots 'x^3-6x^2+11x-6'", "x^3 - 14*x^2 + 49*x - 36"),
        (r"'\prod (1+x_i+y_j)' --points 1", "a1 + a2 + 1"),
        (r"'\sum x_i y_j'", "a1*a2"),
        (r"'\sum x_i x_j'", "2*a11"),
        # The fourth central moment, from the raw ones.
        ("'k4+3*k[2,2]' --points 4 --to m", "1/4*m[4] - 1/3*m[3,1] + 1/2*m[2,1,1] - 3*m[1,1,1,1]"),
        ("m[2,1,0]", "e1*e2 - 3*e3"),
        ("s[2,0]", "e1^2 - e2"),
        ("t*u*a1+w", "a1*t*u + w"),
        ("'product(x1)'", "a111"),
        ("1/p1", "1/e1"),
    ],
)
def test_a_hint_leads_to_the_other_reading(cli, arguments, other):
    words = ["expand", *shlex.split(arguments)]
    first = cli(*words)
    assert first.out != other + "\n"
    assert cli(*followed(words, first.err.split("\n")[0]))[:2] == (0, other + "\n")


def test_the_hint_of_any_note_leads_to_an_answer(cli):
    count = 0
    for seed in range(int(os.environ.get("HINTS", 400))):
        writer = Writer(Random(seed), first=False)
        options = [w for name, value in writer.options.items() for w in (f"--{name}", str(value))]
        words = ["expand", writer.question(), *options]
        status, _, err = cli(*words)
        for line in err.splitlines() if not status else ():
            if " --" in line and (again := followed(words, line)):
                count += 1
                assert not cli(*again).status, (again, line, cli(*again).err)
    assert count > 4


def test_parts_of_several_lengths_in_json(cli):
    facts = cli("expand", "t*a1+a1+a3", "--letters", "t", "--format", "json").facts()
    assert [term["coefficient"] for term in facts["terms"]] == ["t + 1", "1"]


def test_the_number_of_points_beside_a_letter_r():
    image = parse("r*a11", letters="r").delta("x")
    assert str(image) == "(p0 - 1)*a1*r" and parse(str(image), letters="r") == image
    assert json.loads(image.render("json"))["terms"][0]["coefficient"] == "p0*r - r"


def test_a_function_remembers_its_points_only_where_it_needs_them():
    assert str(parse("a11", points=3).delta("x")) == "(r - 1)*a1"
    assert str(parse("x1^2*x2 + x1*x2^2", points=2).to("e")) == "a1*a11 - 3*a111"
    assert parse("a111", "p", points=3) == parse("a111")
    variance = parse("k[2]", variables="x,y,z")
    assert variance.evaluate([1, 2, 6]) == 7
    for function in (variance, variance.to("m"), parse("p1") + variance):
        with pytest.raises(InputError, match="made for 3 points"):
            function.evaluate([1, 2, 3, 4])


@pytest.mark.sweep
def test_the_discriminant_of_seven_points_in_elementary_functions():
    found = parse("product((x1-x2)^2)", points=7).to("elementary")
    assert len(found.terms()) == 1103  # OEIS A007878
    assert found.evaluate(range(7)) == (1 * 2 * 6 * 24 * 120 * 720) ** 2
