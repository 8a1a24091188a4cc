"""Each token counts, is layout, or is refused; and no sequence of tokens is a fault of ours."""

# ruff: noqa: SIM905 (long lists of tokens read better as text)

import re
from collections import Counter
from random import Random

import pytest
from questions import Question

from junker_tables import InputError, JunkerError, parse
from junker_tables.calculator import question as answering
from junker_tables.calculator.result import Value
from junker_tables.symmetric import reading_of

TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\*\*|!=|sum|product|schur|am|\S")
STRANGERS = [r"\foo", r"\tilde", r"\hat", r"\mathbf", "'", "|", "@", "_", "^", "#", "%", "~", "?"]
UNLIKE = {
    **{str(digit): str(digit % 9 + 1) for digit in range(10)},
    **dict(zip("+-−*·/²<>≠Σ∏tcxyuvαβijkl", "-++//*³≤≥<∏Σctyxvuβαjkli", strict=True)),
    **dict(zip("ephmfsa𝔞nN", "pepfmaeakk", strict=True)),
    **{r"\sum": r"\prod", r"\prod": r"\sum", r"\Pi": r"\sum", "sum": "product", "product": "sum"},
    **{r"\ne": "<", r"\neq": "<", "!=": "<", r"\le": ">", r"\leq": ">", r"\cdot": "/", "**": "/"},
    **{r"\frac": r"\binom", r"\infty": "9", "=": ">", ",": ";", ";": ",", "(": "[", ")": "]"},
}
OPTIONAL = {r"\limits", r"\substack", "*", "·", r"\cdot", "_"}  # without them it is spelt otherwise
SYNONYMS = [
    r"[ijkl]«,→;?» ?[ijkl]",  # in a range, i,j is ij or i;j
    r"«0→»\.5",
    r"m(?:\[|_\{\()[0-9,]+«,→;»",  # in one series, m[1,1] is m[1;1]
    r"\^\{«N→»\}",  # a sum runs to the last point anyway
    r"_\{«[ijkl]→»\}",  # in a sum over one index, x needs none
    r"«a→e»1(?![0-9])",
    r"«[xy]→[xy]»_",  # the points of one series may have any name
    r"(?:\\sum|\\prod|\\Pi|\\limits|Σ|∏)_\{?«.→.»",  # an index gets another name
    r"≠«.→(.)»,\1|≠(.),«.→\2»|≠(.),«\3→.»|≠«(.)→.»,\4",  # a condition is said twice
]


@pytest.fixture
def line_of(monkeypatch):
    """The line "Read as", or None for a refusal. Nothing is calculated, so few are refused."""
    monkeypatch.setattr(answering, "calculated", lambda _, basis, *__: Value(basis, {}))

    def line(text, options):
        try:
            return reading_of(parse(text, **options)).line
        except JunkerError:
            return None

    return line


def mutants(text, random, count):
    """The text with one token deleted, changed, or put after a stranger."""
    tokens = [*TOKEN.finditer(text)]
    for token in random.sample(tokens, min(count, len(tokens))):
        changes = [f" {random.choice(STRANGERS)} {token[0]}", UNLIKE.get(token[0], "@")]
        for new in changes if token[0] in OPTIONAL else [*changes, ""]:
            yield token, new, text[: token.start()] + new + text[token.end() :]


def hold_mutants(line_of, seeds, count):
    tally = Counter()
    for seed in seeds:
        question = Question(seed)
        text, options = question.text, question.options
        line = line_of(text, options)
        for token, new, mutant in mutants(text, Random(seed), count) if line else ():
            changed = line_of(mutant, options)
            if changed != line:
                tally["refused" if changed is None else "changed"] += 1
            else:
                assert means_the_same(text, token, new), (seed, text, mutant, line)
                tally["same"] += 1
    print(dict(tally))
    assert tally["changed"] > 20 * tally["same"]


def means_the_same(text, token, new):
    """Whether the change only gives another spelling."""
    marked = f"{text[: token.start()]}«{token[0]}→{new}»{text[token.end() :]}"
    return any(re.search(pattern, marked) for pattern in SYNONYMS)


def test_a_changed_token_changes_the_line(line_of):
    hold_mutants(line_of, range(40), 12)


@pytest.mark.sweep
def test_every_token_of_many_questions(line_of):
    hold_mutants(line_of, range(40, 200), 40)


NAMES = r"""x y a b t r n i j k e E P Q x1 x2 y1 x_i x_j x_k x_n a_k a1 a12 s2 e1 e2 p1 p2 p0 h2 k2
    mu2 kappa2 II22 α \alpha \ell \infty max m[2,1] s[2,1] s[] k[1,1] s_{2,1/1} a_{1,1} \mathfrak{a}
    0 1 2 3 0.5 2e1 10^100 ½ … \cdots""".split()
SIGNS = r"""+ + - * / ^ ^ _ = , ; . ! ' < ≠ \le ² ⁻¹ & \\ {} \quad \qquad(2) \tag{1} \nonumber $
    ( ) [ ] { } \left( \right) \right. \{ \sum \sum \prod \sum_i \sum_{i<j} \sum_{j≠i} \prod_{i,j}
    \sum_{k=0}^2 \sum_{j=i+1}^n \sum_j^{i-1} \sum^n \sum_{cyc} \substack \frac \binom \sqrt √ \tilde
    \mathbf \mathrm \mathbb{E} \text \foo \x \begin{align} ^\prime""".split()
CALLS = "sum product mean Var Cov E P P' Q e2 p1 omega plethysm skew scalar exp log sqrt".split()
OPTIONS = [
    *[{}, {"points": 2}, {"variables": "x,y"}, {"notation": "classical"}, {"letters": "t,a"}],
    *[{"roots": "P(x)=x^2-3"}, {"weight": 2}, {"points": 2, "given": "Q(t)=t^2+a, p1=1"}],
    *[{"data": [(1, 2), (3, 5), (4, 4)]}, {"points": 2, "resolvent": "t"}, {"moments": "raw"}],
]


def soup(random, depth=3):
    """Mostly well formed, so that it gets past the parser, with any token anywhere."""
    pick = random.choice
    if not depth or random.random() < 0.25:
        return pick(NAMES) if random.random() < 0.95 else pick(SIGNS)
    a, b = soup(random, depth - 1), soup(random, depth - 1)
    over = pick([sign for sign in SIGNS if sign.startswith((r"\sum", r"\prod"))])
    return pick(
        [
            *[f"{a}{pick('+-*/ ')}{b}", f"{a} {pick(SIGNS)} {b}", f"{over} {a}", f"{over} {a} {b}"],
            *[f"({a}){pick(['^2', '^-1', '!', ''])}", f"{a}[{b}]", f"{a}+…+{b}"],
            *[f"{pick(CALLS)}({a})", f"{pick(CALLS)}({a},{b})"],
            pick([r"\frac", r"\binom", r"\sum_", r"\sum_i^", "x^"]) + f"{{{a}}}{{{b}}}",
        ]
    )


def hold_soup(seeds):
    answered = 0
    for seed in seeds:
        random = Random(seed)
        text, options = soup(random, random.choice([1, 2, 2, 3])), {**random.choice(OPTIONS)}
        match random.randrange(8):
            case 0:
                text, options = "p2", {"roots": f"x^2+{text}"}
            case 1:
                text, options = "Q(x1)+Q(x2)", {"points": 2, "given": f"Q(x)=x+{text}"}
            case 2:
                text, options = "p2", {"points": 2, "given": f"p1={text}"}
        try:
            function = parse(text, **options)
            assert str(function) and reading_of(function).line
            answered += 1
        except JunkerError:
            continue
        except Exception as error:
            raise AssertionError((seed, text, options)) from error
    assert answered > len(seeds) / 15


def test_no_sequence_of_tokens_is_our_fault():
    hold_soup(range(1_000))


@pytest.mark.sweep
def test_no_sequence_of_many_is_our_fault():
    hold_soup(range(1_000, 12_000))


@pytest.mark.parametrize(
    "layout",
    [
        *r"\, \; \! \quad \qquad \displaystyle \limits & \\ \\[2pt] $ \( \] {} ^{} _{}".split(),
        *r"\nonumber \notag \label{eq:a,b} \tag{3} \tag*{A} \right. \begin{align*}".split(),
    ],
)
def test_layout_changes_nothing_between_any_two_tokens(layout):
    tokens = r"\sum_{i<j} 2 x_i x_j + 3 ( p2 - 1 ) ^ 2".split()
    for place in range(len(tokens) + 1):
        if (layout, tokens[place - 1]) == ("{}", "^"):
            continue  # that is an empty exponent
        text = " ".join([*tokens[:place], layout, *tokens[place:]])
        assert parse(text) == parse("2*e2+3*(p2-1)^2"), text


COMMANDS = r"""\foo \ab \ax \x \max \limitsa \textstylea \quada \mathrmab \tildea \varpi \tilde{a}
    \widetilde{a} \hat{a} \bar{a} \vec{a} \dot{a} \overline{a} \mathbf{a} \mathcal{A} \mathbb{R}
    \mathfrak{a} \mathfrak{b} \boldsymbol{a} \text{a} \mathrm{2} a' 𝔞""".split()


@pytest.mark.parametrize("command", COMMANDS)
def test_an_unknown_command_or_a_marked_letter_is_refused(cli, command):
    assert cli("expand", "p2", "--roots", f"x^2-(a+{command} )x+1").refused()
    assert cli("expand", f"{command} (x+y)", "--variables", "x,y").refused()
    assert cli("series", "revert", f"x+{command} *x^2", "--terms", 2).refused()


@pytest.mark.parametrize(
    "text",
    [
        *[r"\frac{}{2}{3}", r"\frac{1}{}{3}", r"\sqrt{}4", "p2^{}3", "m_{(2,1}", "s_{(2,1/1}"],
        *[r"\sum^{n-1} x_i", r"\sum_i^k x_i", r"\sum_{i<j}^{n-1} x_i x_j", r"\sum_i^3 x_i"],
        *[
            r"\sum_{\alpha cyc} x_i",
            r"\mathbf{x}+\mathbf{y}",
            "p2..",
            "3!!",
            "omega(mean(x+y))",
            "p2,,",
        ],
        *["e2(x_2,…,x_n)", "e2(x_1,…,x_n)-e2(y_1,…,y_n)", "e2(x_1,x_3,…,x_n)", "e2(x_1,…,y_n)"],
    ],
)
def test_what_was_passed_over_is_refused(text):
    with pytest.raises(InputError):
        parse(text)


def test_the_end_of_a_list_with_dots_counts():
    assert parse("p3(x_1,…,x_2)", "e").terms() == parse("p3(x_1,x_2)", "e").terms()
    assert parse("p3(x_1,x_2,…,x_n)") == parse("p3(a,b,…)") == parse("p3")


@pytest.mark.parametrize("exponent", [2**32 - 1, 2**32, 10**100, -(10**100)])
def test_a_huge_exponent_of_a_series(exponent):
    due = f"1 + ({exponent})*p1 + {exponent * (exponent - 1) // 2}*p1^2"
    assert parse(f"(1+p1)^({exponent})", weight=2) == parse(due)
