"""Every formula of §2 to §7 of F. Junker's paper of 1896, in his order, as the OCR text has it.

The transcription is model-read, and `claims.py` explains its notation. The OCR text does not keep
a and 𝔞 apart, so the letter is taken from the context. `fixes` lists the pairs (the text has, right
is) of a false formula. An operator is tried only on functions whose terms stand before its dots.
"""

import re
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from math import factorial, prod

from claims import Combination, Identity, Weights, digits, products


@dataclass
class Formula:
    section: str
    group: str
    verdict: str
    given: list = field(default_factory=list)
    corrected: list = field(default_factory=list)
    half_corrected: list = field(default_factory=list)  # the claims with each fix left out in turn
    fixes: tuple = ()
    reason: str = ""


FORMULAS = []
RELATIONS = {}  # by Junker's name, corrected


def mended(text, fixes):
    for read, right in fixes:
        assert text.count(read) == 1, (text, read)
        text = text.replace(read, right)
    return text


def spelled(text):
    """With the relations written out, so that the calculator's own are not relied on."""
    return re.sub(r"\b(?:II|III|IV)\d+", lambda name: f"({RELATIONS[name[0]]})", text)


class Section:
    def __init__(self, number):
        self.number = number

    def formula(self, group, text, *fixes, claims=None, on=(None,), points=None):
        """One formula. `claims` makes the instances of a text; by default, one for each J."""

        def instances(chosen):
            version = mended(text, chosen)
            if claims:
                return list(claims(version))
            return [Identity(spelled(version), f and spelled(f), points) for f in on]

        entry = Formula(self.number, group, "false" if fixes else "right", instances(()))
        if fixes:
            entry.fixes, entry.corrected = fixes, instances(fixes)
        if len(fixes) > 1:
            entry.half_corrected = [instances(c) for c in combinations(fixes, len(fixes) - 1)]
        FORMULAS.append(entry)

    def formulas(self, group, *texts, **options):
        for text in texts:
            self.formula(group, text, **options)

    def general(self, group, claims):
        """A right formula in general indices, by its instances."""
        FORMULAS.append(Formula(self.number, group, "right", list(claims)))

    def relation(self, group, name, text, *fixes):
        points = {"II": 2, "III": 3, "IV": 4}[name.rstrip("0123456789")]
        self.formula(group, f"{text} = 0", *fixes, points=points)
        RELATIONS[name] = spelled(mended(text, fixes))

    def illegible(self, group, reason, count=1):
        FORMULAS.extend([Formula(self.number, group, "not legible", reason=reason)] * count)

    def no_claim(self, group, count=1):
        """A definition, a notation, or a form whose coefficients are not given."""
        FORMULAS.extend([Formula(self.number, group, "no claim")] * count)


def a(i, j=0):
    return f"a[{i},{j}]"


def s(i, j=0):
    return f"𝔞[{i},{j}]"


def monomial(*parts):
    return "Σ" + "".join(
        f"{letter}{point}^{degree}"
        for point, part in enumerate(parts, 1)
        for letter, degree in zip("xyz", part, strict=False)
        if degree
    )


def monomials(weight, count):
    return [monomial(*parts) for parts in products(weight) if len(parts) == count]


def letters_of(function):
    """The degrees of the elementary functions or power sums in a text."""
    subscripts = sorted(set(re.findall(r"[a𝔞](\d+)", function)))
    return [(subscript.count("1"), subscript.count("2")) for subscript in subscripts]


def derivation(operator, letter, image, functions):
    """Δ = Σ image(p1, p2) ∂/∂a[p1,p2], where `image` is 0 for a letter that Δ takes to 0."""
    for function in functions:
        terms = [f"∂{letter(*p)} {image(*p)}" for p in letters_of(function) if image(*p)]
        yield Identity(f"Δ<{operator}> = {' + '.join(terms)}", function)


def trials(letters):
    """Functions that try an operator on each of these letters, and on products of them."""
    first, second, *rest = names = letters.split()
    return [" + ".join(names), f"{first}^2 {second} - 3 {rest[0]} {rest[-1]}", f"{second}^3"]


def set_partitions(parts):
    if not parts:
        yield []
        return
    first, *rest = parts
    for blocks in set_partitions(rest):
        yield [[first], *blocks]
        for i, block in enumerate(blocks):
            yield [*blocks[:i], [first, *block], *blocks[i + 1 :]]


def joined(block):
    return tuple(map(sum, zip(*block, strict=True)))


def put(values):
    """The claims of a text, or of its parts between commas, with numbers for the Greek letters."""
    table = str.maketrans({letter: f"({number})" for letter, number in values.items()})
    return lambda text: [Identity(part.translate(table)) for part in text.split(", ")]


POWER_SUMS = {
    1: "a1",
    2: "a1^2 - 2 a11",
    3: "a1^3 - 3 a1 a11 + 3 a111",
    4: "a1^4 - 4 a1^2 a11 + 2 a11^2 + 4 a1 a111 - 4 a1111",
}
ELEMENTARY = {1: "𝔞1", 2: "(𝔞1^2 - 𝔞11)/2", 3: "(𝔞1^3 - 3 𝔞1 𝔞11 + 2 𝔞111)/6"}
IN_A = trials("a1 a12 a2 a11 a22 a111 a112 a122 a222 a1112 a1122 a1222")
IN_S = [function.replace("a", "𝔞") for function in IN_A]
WEIGHTS = [(1, 1), (2, 1), (1, 3), (3, 2)]

# --------------------------------------------------------------------------------------------- §2

here = Section("§2.1")
here.formulas(
    "(1)",
    "𝔞1 = a1",
    "𝔞2 = a2",
    "𝔞11 = a1^2 - 2 a11",
    "𝔞12 = a1 a2 - a12",
    "𝔞22 = a2^2 - 2 a22",
    "𝔞111 = a1^3 - 3 a1 a11 + 3 a111",
    "𝔞112 = a1^2 a2 - a1 a12 - a2 a11 + a112",
    "𝔞122 = a1 a2^2 - a2 a12 - a1 a22 + a122",
    "𝔞222 = a2^3 - 3 a2 a22 + 3 a222",
)
here.formulas(
    "(2)",
    "a1 = 𝔞1",
    "a2 = 𝔞2",
    "a11 = 1/2 (𝔞1^2 - 𝔞11)",
    "a12 = 𝔞1 𝔞2 - 𝔞12",
    "a22 = 1/2 (𝔞2^2 - 𝔞22)",
    "a111 = 1/6 (𝔞1^3 - 3 𝔞1 𝔞11 + 2 𝔞111)",
    "a112 = 1/2 (𝔞1^2 𝔞2 - 2 𝔞1 𝔞12 - 𝔞2 𝔞11 + 2 𝔞112)",
    "a122 = 1/2 (𝔞1 𝔞2^2 - 2 𝔞2 𝔞12 - 𝔞1 𝔞22 + 2 𝔞122)",
    "a222 = 1/6 (𝔞2^3 - 3 𝔞2 𝔞22 + 2 𝔞222)",
)


def macmahon(k, m):
    """(−1)^(κ+λ−1) (κ+λ−1)!/(κ! λ!) 𝔞κλ = Σ (−1)^(Σπ−1) (Σπ−1)!/(π1! π2! …) a^π1 a^π2 …"""
    terms = [
        f"(-1)^{len(parts) - 1} {factorial(len(parts) - 1)}"
        f"/{prod(factorial(parts.count(part)) for part in set(parts))} "
        + " ".join(a(*part) for part in parts)
        for parts in products((k, m))
    ]
    left = f"(-1)^{k + m - 1} {factorial(k + m - 1)}/{factorial(k) * factorial(m)} {s(k, m)}"
    return Identity(f"{left} = {' + '.join(terms)}")


here.general("(3)", [macmahon(*weight) for weight in [(4, 0), (2, 2), *WEIGHTS]])
here.illegible("(4)", "The letter π stands for the weights and for the exponents alike.")

here = Section("§2.2")
here.no_claim("𝔞p = φ(a) and ap = f(𝔞)", 2)


def raised(last):
    """𝔞(p+1) = 1/p {∂a1 (a1² − 2 a11) + ∂a11 (a1 a11 − 3 a111) + … + last}, for r points."""
    for r, p in [(4, 2), (4, 3), (4, 4), (5, 4)]:
        end = {"∂a[r-1] a1 a[r-1]": r - 1, "∂a[r] a1 a[r]": r}[last]
        terms = [f"∂{a(i)} (a1 {a(i)} - {i + 1} {a(i + 1)})" for i in range(1, end)]
        terms.append(f"∂{a(end)} a1 {a(end)}")
        yield Identity(f"{s(p + 1)} = 1/{p} ({' + '.join(terms)})", POWER_SUMS[p], r)


here.formula("(5)", "∂a[r-1] a1 a[r-1]", ("∂a[r-1] a1 a[r-1]", "∂a[r] a1 a[r]"), claims=raised)
here.general(
    "(5)",
    [
        Identity(f"{a(p + 1)} = 1/{p + 1} (𝔞1 J - ∂𝔞1 𝔞11 - 2 ∂𝔞11 𝔞111 - 3 ∂𝔞111 𝔞1111)", f)
        for p, f in ELEMENTARY.items()
    ],
)
here.general(
    "(6)",
    [
        Identity(
            f"{s(p + 1)} = 1/{p} ("
            + " + ".join(f"∂{a(i)} (a1 {a(i)} - {i + 1} {a(i + 1)})" for i in range(1, p + 1))
            + ")",
            f,
        )
        for p, f in POWER_SUMS.items()
    ],
)
here.general(
    "(6)",
    [
        Identity(
            f"{a(p + 1)} = 1/{p + 1} (𝔞1 J - "
            + " - ".join(f"{i} ∂{s(i)} {s(i + 1)}" for i in range(1, p + 1))
            + ")",
            f,
        )
        for p, f in ELEMENTARY.items()
    ],
)
# The text has the subscript 2 on the left, which here is the weight p + 1.
here.formulas("the examples of weight 2", "𝔞[2,0] = a1^2 - 2 a11", "a[2,0] = 1/2 (𝔞1^2 - 𝔞11)")
here.formula(
    "the examples of weight 3",
    "𝔞111 = 1/2 (2 a1 (a1^2 - 2 a11) - 2 (a1 a11 - 3 a111)) = a1^3 - 3 a1 a11 + 3 a111",
)
here.formula(
    "the examples of weight 3",
    "a111 = 1/3! (𝔞1/2 (𝔞1^2 - 𝔞11) - 𝔞1 𝔞11 + 𝔞111) = 1/3! (𝔞1^3 - 3 𝔞1 𝔞11 + 2 𝔞111)",
    ("a111 = 1/3!", "a111 = 1/3"),
    claims=lambda text: [Identity(text.replace("3!", "6"))],
)

here = Section("§2.3")
here.no_claim("𝔞p = φ(a)")
here.formula(
    "(7)",
    "Δ<x:y> = ∂a1 a2 + ∂a11 a12 + ∂a112 a112 + 2 (∂a12 a22 + ∂a112 a122)"
    " + 3 (∂a122 a222 + ∂a1122 a1222)",
    ("∂a112 a112", "∂a111 a112"),
    on=["a112", *trials("a1 a11 a2 a111 a12 a112 a122 a1122")],
)
here.formula(
    "(7)",
    "Δ<x:y> = ∂𝔞1 𝔞2 + ∂𝔞12 𝔞12 + 2 (∂𝔞11 𝔞12 + ∂𝔞112 𝔞122) + 3 (∂𝔞111 𝔞112 + ∂𝔞1112 𝔞1122)",
    ("∂𝔞12 𝔞12", "∂𝔞12 𝔞22"),
    on=trials("𝔞1 𝔞12 𝔞2 𝔞11 𝔞112 𝔞111 𝔞1112"),
)
here.general("(8)", derivation("x:y", a, lambda k, m: k and f"{1 + m} {a(k - 1, m + 1)}", IN_A))
here.general("(8)", derivation("x:y", s, lambda k, m: k and f"{k} {s(k - 1, m + 1)}", IN_S))
here.formula(
    "the examples",
    "Σx1^3 = a1^3 - 4 a111^2 a1111 + 2 a11^2 + 4 a11 a1111 - 4 a11111",
    ("Σx1^3 = a1^3", "Σx1^4 = a1^4"),
    ("4 a111^2 a1111", "4 a1^2 a11"),
    ("4 a11 a1111", "4 a1 a111"),
    ("4 a11111", "4 a1111"),
)
here.formula(
    "the examples",
    "Σx1^3y1 = a1^3 a2 - 2 a1 a2 a11 - a1^2 a12 + a11 a12 + a2 a111 + a1 a112 - a1112",
)
here.formula(
    "the examples",
    "Σx1^2y1^2 = a1^2 a2^2 + 1/3 (-2 a1^2 a22 - 2 a2^2 a11 - 4 a1 a2 a12 + a12^2 + 2 a11 a22"
    " + 2 a1 a122 + 2 a1 a112 - 2 a1122)",
    ("2 a1 a112", "2 a2 a112"),
)

# --------------------------------------------------------------------------------------------- §3

Section("§3").illegible(
    "the definitions of a and 𝔞", "One subscript λ stands for both weights.", count=2
)

# --------------------------------------------------------------------------------------------- §4

here = Section("§4")
here.no_claim("the lists of primitive functions and of their factors", 2)
here.formulas(
    "(1)",
    "Σp1 Σq1 = Σp1q1 + Σp1q2",
    "Σp1 Σq1 Σr1 = Σp1q1r1 + Σq1r1p2 + Σr1p1q2 + Σp1q1r2 + Σp1q2r3",
)
here.formula(
    "(1)",
    "Σp1 Σq1 Σr1 Σs1 = Σp1q1r1s1 + Σq1r1s1p2 + Σr1s1p1q2 + Σs1p1q1r2 + Σp1q1r2s2 + Σp1q1r2s2"
    " + Σp1s1q2r2 + Σp1q1r2s3 + Σp1r1q2s3 + Σp1s1q2r2 + Σq1r1p2s3 + Σq1s1p2r3 + Σr1s1p2q3"
    " + Σp1q2r3s4",
    ("Σp1q1r2s2 + Σp1q1r2s2", "Σp1q1r1s2 + Σp1q1r2s2 + Σp1r1q2s2"),
    ("Σp1s1q2r2 + Σq1r1p2s3", "Σp1s1q2r3 + Σq1r1p2s3"),
)
here.no_claim("the substitution for p, q and r")
here.formula(
    "the product 𝔞111 𝔞1 𝔞2",
    "𝔞111 𝔞1 𝔞2 = Σx1^3y2 + Σx1^3y1x2 + Σx1^3y2 + Σx1^3x2y2 + Σx1^3x2y3",
    ("Σx1^3y2 + Σx1^3y1x2 + Σx1^3y2", "Σx1^4y1 + Σx1^3y1x2 + Σx1^4y2"),
)
here.formula("the number of terms", "Σ*p1^0q2^0r3^0s4^0t5^0 = r (r - 1) (r - 2) (r - 3) (r - 4)")
# On the left is Σ p1 q2 r3 s4 t5 after each of his six substitutions.
here.formulas(
    "the coincidences",
    "Σ*p1q2r3s4s5 = 2 Σp1q2r3s4s5",
    "Σ*p1q2r3r4r5 = 6 Σp1q2r3r4r5",
    "Σ*p1q2r3r4p5 = 4 Σp1p2q3r4r5",
    "Σ*p1q2q3q4q5 = 24 Σp1q2q3q4q5",
    "Σ*p1q2p3q4q5 = 12 Σp1p2q3q4q5",
    "Σ*p1p2p3p4p5 = 120 Σp1p2p3p4p5",
)
here.formula("(2)", "(Σp1)^2 = Σp1^2 + 2 p1p2", ("2 p1p2", "2 Σp1p2"), points=3)
here.formulas(
    "(2)",
    "(Σp1)^2 Σq1 = Σp1^2q1 + Σp1^2q2 + 2 Σp1q1p2 + 2 Σp1p2q3",
    "(Σp1)^3 = Σp1^3 + 3 Σp1^2p2 + 6 Σp1p2p3",
    "(Σp1)^2 Σq1 Σr1 = Σp1^2q1r1 + Σp1^2q1r2 + Σp1^2r1q2 + 2 Σp1q1r1p2 + Σp1^2q2r2 + 2 Σp1r1p2q2"
    " + 2 Σq1r1p2p3 + 2 Σp1q1p2r3 + 2 Σp1r1p2q3 + Σp1^2q2r3 + 2 Σp1p2q3r4",
    "(Σp1)^2 (Σq1)^2 = Σp1^2q1^2 + 2 Σp1q1^2p2 + 2 Σp1^2q1q2 + Σp1^2q2^2 + 4 Σp1q1p2q2"
    " + 2 Σq1^2p2p3 + 2 Σp1^2q2q3 + 4 Σp1q1p2q3 + 4 Σp1p2q3q4",
    "(Σp1)^3 Σq1 = Σp1^3q1 + 3 Σp1^2q1p2 + Σp1^3q2 + 3 Σp1^2p2q2 + 6 Σp1q1p2p3 + 3 Σp1^2p2q3"
    " + 6 Σp1p2p3q4",
    "(Σp1)^4 = Σp1^4 + 4 Σp1^3p2 + 6 Σp1^2p2^2 + 12 Σp1^2p2p3 + 24 Σp1p2p3p4",
)
here.formulas(
    "(3)",
    "Σp1q2 = Σp1 Σq1 - Σp1q1",
    "Σp1q2r3 = Σp1 Σq1 Σr1 - (Σp1q1 Σr1 + Σp1r1 Σq1 + Σq1r1 Σp1) + 2 Σp1q1r1",
)


def wrong_throughout(group, text, read, right):
    """A formula whose right side has one subscript wrong wherever it stands."""
    left, side = text.split(" = ")
    fix = tuple(f"{letter} throughout the right side" for letter in (read, right))
    here.formula(
        group,
        fix[0],
        fix,
        claims=lambda words: [Identity(f"{left} = {side.replace(read, words.split()[0])}")],
    )


wrong_throughout(
    "(3)",
    "Σp1q2r3s4 = Σp1 Σq1 Σr1 Σs4 - (Σp1 Σq1 Σr1s4 + Σp1 Σr1 Σq1s4 + Σp1 Σs4 Σq1r1"
    " + Σq1 Σr1 Σp1s4 + Σq1 Σs4 Σp1r1 + Σr1 Σs4 Σp1q1)"
    " + 2 (Σp1 Σq1r1s4 + Σq1 Σp1r1s4 + Σr1 Σp1q1s4 + Σs4 Σp1q1r1)"
    " + Σp1q1 Σr1s4 + Σp1r1 Σq1s4 + Σp1s4 Σq1r1 - 6 Σp1q1r1s4",
    "s4",
    "s1",
)
here.formulas(
    "(4)",
    "Σp1p2 = 1/2 ((Σp1)^2 - Σp1^2)",
    "Σp1p2q3 = 1/2 ((Σp1)^2 Σq1 - 2 Σp1 Σp1q1 - Σq1 Σp1^2 + 2 Σp1^2q1)",
    "Σp1p2p3 = 1/6 ((Σp1)^3 - 3 Σp1 Σp1^2 + 2 Σp1^3)",
    "Σp1p2q3r4 = 1/2 (Σp1)^2 Σq1 Σr1 - (1/2 (Σp1)^2 Σq1r1 + 1/2 Σq1 Σr1 Σp1^2 + Σp1 Σq1 Σp1r1"
    " + Σp1 Σr1 Σp1q1) + (2 Σp1 Σp1q1r1 + Σq1 Σp1^2r1 + Σr1 Σp1^2q1) + Σp1q1 Σp1r1"
    " + 1/2 Σp1^2 Σq1r1 - 3 Σp1^2q1r1",
    "Σp1p2q3q4 = 1/4 (Σp1)^2 (Σq1)^2 - (1/4 (Σp1)^2 Σq1^2 + 1/4 (Σq1)^2 Σp1^2 + Σp1 Σq1 Σp1q1)"
    " + (Σp1 Σp1q1^2 + Σq1 Σp1^2q1) + 1/2 (Σp1q1)^2 + 1/4 Σp1^2 Σq1^2 - 3/2 Σp1^2q1^2",
)
wrong_throughout(
    "(4a)",
    "Σp1p2p3q4 = 1/6 (Σp1)^3 Σq4 - 1/2 ((Σp1)^2 Σp1q4 + Σp1 Σq4 Σp1^2)"
    " + (Σp1 Σp1^2q4 + 1/3 Σq4 Σp1^3) + 1/2 Σp1q4 Σp1^2 - Σp1^3q4",
    "q4",
    "q1",
)
here.formula(
    "(4a)",
    "Σp1p2p3p4 = 1/24 (Σp1)^4 - 1/4 (Σp1)^2 Σp1^2 + 1/3 Σp1 Σp1^3 + 1/8 (Σp1^2)^2 - 1/4 Σp1^4",
)

# --------------------------------------------------------------------------------------------- §5

here = Section("§5.1")
here.no_claim("J = φ(a)")
ISOBARIC = {
    "a1^2 a2 - a1 a12 - a2 a11 + a112": (2, 1),
    "a2 a111 + 2 a1112": (3, 1),
    "a1 a122 + 2 a11 a22 + 3 a12^2": (2, 2),
    "a1 a222 + 2 a1222": (1, 3),
}
here.formula(
    "(1)",
    "p1 J = a1 ∂a1 + a12 ∂a12 + a122 ∂a122 + 2 (a11 ∂a11 + a112 ∂a112) + 3 (∂a111 + a1112 ∂a1112)",
    ("3 (∂a111 + a1112 ∂a1112)", "3 (a111 ∂a111 + a1112 ∂a1112)"),
    claims=lambda text: [
        Identity(text.replace("p1", str(p1)), f) for f, (p1, p2) in ISOBARIC.items() if p2 < 3
    ],
)
here.formula(
    "(1)",
    "p2 J = a2 ∂a2 + a12 ∂a12 + a112 ∂a112 + 2 (a22 ∂a22 + a122 ∂a122 + a1122 ∂a1122)"
    " + 3 (a222 ∂a222 + a1222 ∂a1222)",
    claims=lambda text: [
        Identity(text.replace("p2", str(p2)), f)
        for f, (p1, p2) in {**ISOBARIC, "a1122": (2, 2)}.items()
        if p1 < 3
    ],
)
# λ^p1 J = φ(a1 λ, a12 λ, …; a11 λ², a112 λ², …), with λ = 5.
here.general(
    "the scaling by λ",
    [
        Identity(f"5^{p1} J = " + re.sub(r"a\d+", lambda m: f"({m[0]} 5^{m[0].count('1')})", f), f)
        for f, (p1, _) in ISOBARIC.items()
    ],
)

here = Section("§5.2")
here.no_claim("the definitions of a and 𝔞", 2)
for operator, i, j in [("x", 1, 0), ("y", 0, 1)]:
    here.general(
        "(2)",
        [
            Identity(f"Δ<{operator}> = (r - {p1 + p2} + 1) {a(p1 - i, p2 - j)}", a(p1, p2))
            for p1, p2 in [(i, j), *WEIGHTS]
        ],
    )
for operator, i, j in [("x", 1, 0), ("y", 0, 1)]:
    here.general(
        "(2a)",
        [
            Identity(f"Δ<{operator}> = {p1 if i else p2} {s(p1 - i, p2 - j)}", s(p1, p2))
            for p1, p2 in [(i, j), *WEIGHTS]
        ],
    )

here = Section("§5.3")
here.no_claim("J = φ(a)")
here.general("the chain rule", derivation("x", a, lambda *p: f"Δ<x|{a(*p)}>", IN_A))
here.general("(3)", derivation("x", a, lambda p, q: p and f"(r - {p + q} + 1) {a(p - 1, q)}", IN_A))
UP_TO_THREE = trials("a1 a12 a2 a11 a22 a111 a112 a222 a122")
here.formulas(
    "(4)",
    "Δ<x> = r ∂a1 + (r - 1) (∂a11 a1 + ∂a12 a2) + (r - 2) (∂a111 a11 + ∂a112 a12 + ∂a122 a22)",
    "Δ<y> = r ∂a2 + (r - 1) (∂a12 a1 + ∂a22 a2) + (r - 2) (∂a112 a11 + ∂a122 a12 + ∂a222 a22)",
    on=UP_TO_THREE,
)
here.general("(5)", derivation("x", s, lambda p, q: p and f"{p} {s(p - 1, q)}", IN_S))
here.general("(5)", derivation("y", s, lambda p, q: q and f"{q} {s(p, q - 1)}", IN_S))
here.formula(
    "(6)",
    "Δ<x> = r ∂𝔞1 + (∂𝔞12 𝔞2 + ∂𝔞122 𝔞22) + 2 (∂𝔞11 𝔞1 + ∂𝔞112 𝔞12) + 3 (∂𝔞111 𝔞11 + ∂𝔞1112 𝔞112)",
    on=trials("𝔞1 𝔞12 𝔞2 𝔞122 𝔞11 𝔞112 𝔞111 𝔞1112"),
)
here.formula(
    "(6)",
    "Δ<y> = r ∂𝔞2 + (∂𝔞12 𝔞1 + ∂𝔞112 𝔞11) + 2 (∂𝔞22 𝔞2 + ∂𝔞122 𝔞12) + 3 (∂𝔞222 𝔞22 + ∂𝔞1222 𝔞122)",
    on=trials("𝔞2 𝔞12 𝔞1 𝔞112 𝔞22 𝔞122 𝔞222 𝔞1222"),
)

here = Section("§5.4")
here.general("(7)", derivation("x:y", a, lambda p, q: p and f"{1 + q} {a(p - 1, q + 1)}", IN_A))
here.general("(8)", derivation("y:x", a, lambda p, q: q and f"{1 + p} {a(p + 1, q - 1)}", IN_A))
here.formula(
    "(9)",
    "Δ<x:y> = (∂a1 a2 + ∂a11 a12 + ∂a111 a112) + 2 (∂a12 a22 + ∂a112 a122)"
    " + 3 (∂a122 a222 + ∂a1122 a1222)",
    on=trials("a1 a11 a2 a111 a12 a112 a122 a1122"),
)
here.formula(
    "(9)",
    "Δ<y:x> = (∂a2 a1 + ∂a22 a12 + ∂a222 a122) + 2 (∂a12 a11 + ∂a112 a112)"
    " + 3 (∂a112 a111 + ∂a1112 a1112)",
    ("∂a112 a112", "∂a122 a112"),
    ("∂a1112 a1112", "∂a1122 a1112"),
    on=["a112", *trials("a2 a22 a1 a222 a12 a122 a112 a1122")],
)

# --------------------------------------------------------------------------------------------- §6

here = Section("§6.1")
here.no_claim("(1), its weights, and Si twice", 4)
# No two sets of these parts have the same sum, and their total weights differ.
UNLIKE = [[(1, 0), (0, 2)], [(2, 1), (1, 0)], [(1, 0), (0, 2), (2, 1)]]


def product_and_terms(parts):
    """P_i, and its monomial functions from S_i down to S_1."""
    blocks = sorted(set_partitions(parts), key=len, reverse=True)
    return " ".join(s(*part) for part in parts), [monomial(*map(joined, b)) for b in blocks]


def in_power_sums(parts):
    """(−1)^(i−1) S_i = Σ (τ1 − 1)! (τ2 − 1)! … (−1)^(τ−1) E_τ1 E_τ2 …"""
    terms = [
        f"(-1)^{len(blocks) - 1} "
        + " ".join(f"{factorial(len(block) - 1)} {s(*joined(block))}" for block in blocks)
        for blocks in set_partitions(parts)
    ]
    return Identity(f"(-1)^{len(parts) - 1} {monomial(*parts)} = {' + '.join(terms)}")


EXPANDED = [product_and_terms(parts) for parts in UNLIKE]
here.general("(2)", [Identity(f"{p} = {' + '.join(terms)}") for p, terms in EXPANDED])
here.general(
    "(2) solved for Si", [Identity(f"{t[0]} = {p} - {' - '.join(t[1:])}") for p, t in EXPANDED]
)
here.no_claim("(3)")
here.general("(4)", map(in_power_sums, UNLIKE))
here.no_claim("(5)")
here.no_claim("(6)", 4)
here.no_claim("(7)")
here.relation("(8)", "II22", "a1^2 a22 + a2^2 a11 + a12^2 - a1 a2 a12 - 4 a11 a22")
here.illegible(
    "the form of (7) in powers of II22", "Its exponents γ do not match the π of its subscripts."
)
here.illegible(
    "the function that is linear in y",
    "Its subscripts are confused, and y stands with the exponents of x.",
)


def give(relation, weight, points):
    """Each of the functions, in elementary functions of so many points, is the relation."""
    return lambda text: [
        Combination(spelled(f"{relation} = λ {function}"), weight, points)
        for function in text.split(", ")
    ]


here.formula(
    "the functions that give II22",
    "Σy1^2y2y3, Σx1y1x2y3, Σy1^2x2x3",
    ("Σy1^2y2y3", "Σx1^2y2y3"),
    claims=give("II22", (2, 2), 2),
)
III32 = "a1 II22 - 3 a111 (a2^2 - 3 a22) + a112 (2 a112^2 - 3 a12) - a122 (a1^2 - 3 a11)"
III32_FIX = ("2 a112^2", "2 a1 a2")
RELATIONS["III32"] = spelled(mended(III32, [III32_FIX]))
here.formula(
    "the functions that give III32",
    "Σx1^2x2y3y4, Σx1y1x2x3y4, Σy1^2x2y3x4",
    ("Σy1^2x2y3x4", "Σy1^2x2x3x4"),
    claims=give("III32", (3, 2), 3),
)
here.relation("(9)", "III32", III32, III32_FIX)
here.relation(
    "(10)",
    "III23",
    "a2 II22 - 3 a222 (a1^2 - 3 a11) + a122 (2 a11 a2 - 3 a12) - a112 (a2^2 - 3 a22)",
    ("2 a11 a2", "2 a1 a2"),
)
here.relation(
    "(11)",
    "IV42",
    "3 a1 III32 - 2 a11 II22 - 6 a1 a22 a111 + 6 a2 a12 a111 + 2 a1 a11 a122 - 4 a2 a11 a112"
    " - 18 a111 a122 + 6 a112^2 + 6 a111 (3 a2^2 - 8 a22) - 3 a1112 (3 a1 a2 - 4 a12)"
    " + a1122 (3 a1^2 - 8 a11)",
    ("6 a111 (3 a2^2 - 8 a22)", "6 a1111 (3 a2^2 - 8 a22)"),
)
here.relation(
    "(12)",
    "IV33",
    "3 a1 III23 + 3 a2 III32 - 2 a12 II22 + 6 a1 a11 a222 + 6 a2 a22 a111 + 2 a1 a12 a122"
    " + 2 a2 a12 a112 + 6 a1 a22 a112 - 6 a2 a11 a122 - 54 a111 a222 + 6 a112 a122"
    " + 3 a1112 (3 a2^2 - 8 a22) - 4 a1122 (3 a1 a2 - 4 a12) + 3 a1222 (3 a1^2 - 8 a11)",
    ("+ 6 a1 a22 a112", "- 6 a1 a22 a112"),
)
here.relation(
    "(13)",
    "III42",
    "-a11 II22 - 3 a1 a22 a111 + 3 a2 a12 a111 + a1 a11 a122 - 2 a2 a11 a112 - 9 a111 a122"
    " + 3 a112^2",
)
here.relation(
    "(14)",
    "III33",
    "-a12 II22 + 3 a1 a11 a222 + 3 a2 a22 a111 + a1 a12 a122 + a2 a12 a112 - 3 a1 a22 a112"
    " - 3 a2 a11 a122 - 27 a111 a122 + 3 a112 a122",
    ("27 a111 a122", "27 a111 a222"),
)
here.relation(
    "III24",
    "III24",
    re.sub(r"a(\d+)", lambda m: "a" + digits(map(m[1].count, "21")), RELATIONS["III42"]),
)


def four_parts(weight):
    """Each function of four parts has this form in the elementary functions of three points."""
    return lambda text: [
        Combination(spelled(f"{function} = {text}"), weight, 3) for function in monomials(weight, 4)
    ]


here.formula(
    "the form for Nr. 84", "λ a1 III32 + μ III23", ("μ III23", "μ III42"), claims=four_parts((4, 2))
)
# The text has II32 and II23, which name nothing else.
here.formula("the form for Nr. 90", "α a2 III32 + β a1 III23 + γ III33", claims=four_parts((3, 3)))

Section("§6.2").no_claim("the power sum, the right side of (3), and the values of r", 3)
Section("§6.3").no_claim("Si and its two products", 3)
Section("§6.4").no_claim("the monomial functions in the rule of symmetry", 4)

# --------------------------------------------------------------------------------------------- §7

here = Section("§7.1 a")
here.no_claim("J and (1)", 2)


def lowered(parts):
    """Σ ∂J/∂x = α1 Σ x1^(α1−1) y1^β1 x2^α2 y2^β2 … + α2 Σ x1^α1 y1^β1 x2^(α2−1) y2^β2 … + …"""
    terms = [
        f"{alpha} {monomial(*parts[:i], (alpha - 1, beta), *parts[i + 1 :])}"
        for i, (alpha, beta) in enumerate(parts)
    ]
    return Identity(f"Δ<x> = {' + '.join(terms)}", monomial(*parts))


here.general("(2)", map(lowered, [[(3, 1)], [(2, 0), (1, 1)], [(2, 0), (1, 2), (1, 1)]]))
here.no_claim("(3)")
here.formula(
    "(4)",
    "Δ<x> = r ∂a1 + (r - 1) (∂a11 a1 + ∂a12 a2) + (r - 2) (∂a111 a11 + ∂a112 a12 + ∂a122 a22)",
    on=UP_TO_THREE,
)

ANSATZ_A = "α a1^3 a2 + β a1^2 a12 + γ a1 a2 a11 + δ a1 a112 + ε a2 a111 + ζ a11 a12 + ρ a1112"
ANSATZ_S = ANSATZ_A.replace("a", "𝔞")
# The true coefficients of Σ x1³ y1 and of Σ x1 x2 x3 y4. Each ansatz is checked with them.
IN_ANSATZ_A = dict(zip("αβγδεζρ", [1, -1, -2, 1, 1, 1, -1], strict=True))
IN_ANSATZ_S = dict(zip("αβγδεζρ", ["1/6", "-1/2", "-1/2", 1, "1/3", "1/2", -1], strict=True))


def each_coefficient(ansatz):
    """The text is linear in the Greek letters, so that one instance for each proves it."""

    def claims(text):
        for letter in IN_ANSATZ_A:
            table = str.maketrans({other: f"({int(other == letter)})" for other in IN_ANSATZ_A})
            yield Identity(text.translate(table), ansatz.translate(table))

    return claims


def with_true_coefficients(function, values):
    # The number of points is fixed, since a bare x1 has no meaning otherwise.
    return lambda text: [Identity(f"{function} = {put(values)(text)[0].text}", points=4)]


here.formula(
    "the ansatz",
    "α x1^3 a2 + β x1^2 a12 + γ x1 a12 a11 + δ a1 a112 + ε a2 a111 + ζ a11 a12 + ρ a1112",
    ("α x1^3 a2", "α a1^3 a2"),
    ("β x1^2 a12", "β a1^2 a12"),
    ("γ x1 a12 a11", "γ a1 a2 a11"),
    claims=with_true_coefficients("Σx1^3y1", IN_ANSATZ_A),
)
here.formula(
    "the derivative of the ansatz",
    "Δ<x> = a1^2 a2 (3 α r + (r - 1) (β + γ)) + a1 a12 (2 β r + ζ (r - 1) + δ (r - 2))"
    " + a2 a11 (γ r + ζ (r - 1) + ε (r - 2)) + a112 (δ r + ρ (r - 3))",
    claims=each_coefficient(ANSATZ_A),
)
here.formula(
    "the derivative of Σx1³y1",
    "Δ<x> = 3 Σx1^2y1 = 3 (a1^2 a2 - a1 a12 - a2 a11 + a112)",
    on=["Σx1^3y1"],
)
here.formulas(
    "the four equations",
    "3 = 3 α r + (β + γ) (r - 1)",
    "-3 = 2 β r + ζ (r - 1) + δ (r - 2)",
    "-3 = γ r + ζ (r - 1) + ε (r - 2)",
    "3 = δ r + ρ (r - 3)",
    claims=put(IN_ANSATZ_A),
)
here.formulas(
    "the eight equations",
    "3 α + β + γ = 0",
    "β + γ + 3 = 0",
    "2 β + ζ + δ = 0",
    "2 δ + ζ - 3 = 0",
    "γ + ζ + ε = 0",
    "ζ + 2 ε - 3 = 0",
    "δ + ρ = 0",
    "ρ + 1 = 0",
    claims=put(IN_ANSATZ_A),
)
here.formula("the solution", "α = -β = δ = ε = ζ = -ρ = 1, γ = -2", claims=put(IN_ANSATZ_A))
here.formula(
    "the result", "Σx1^3y1 = a1^3 a2 - a1^2 a12 - 2 a1 a2 a11 + a1 a112 + a2 a111 + a11 a12 - a1112"
)
here.formula(
    "the ansatz of weight (2,2)",
    "Σx1^2x2x3 = λ1 a1^2 a2^2 + λ2 a1^2 a22 + λ3 a1 a2 a12 + λ4 a2^2 a11 + λ5 a12^2 + λ6 a11 a22"
    " + λ7 a1 a122 + λ8 a2 a112 + λ9 a1112",
    ("Σx1^2x2x3", "Σx1^2y2y3"),
    ("λ9 a1112", "λ9 a1122"),
    claims=lambda text: [Combination(re.sub(r"λ(\d)", lambda m: " αβγδεζξρν"[int(m[1])], text))],
)
here.formula("II22 again", "a1^2 a22 + a2^2 a11 + a12^2 - a1 a2 a12 - 4 a11 a22 = 0", points=2)
# λ1 = 0, and λ2 : λ3 : λ4 : λ5 : λ6 = 1 : −1 : 1 : 1 : −4.
here.formula(
    "the ratios",
    "a1^2 a22 - a1 a2 a12 + a2^2 a11 + a12^2 - 4 a11 a22 = λ Σx1^2y2y3",
    claims=lambda text: [Combination(text, (2, 2), 2)],
)

here = Section("§7.1 b")
here.no_claim("(5) and its derivative", 2)
here.formula(
    "the ansatz",
    "𝔞1^2 𝔞2 + 2 𝔞1^2 𝔞12 + γ 𝔞1 𝔞2 𝔞11 + δ 𝔞1 𝔞112 + ε 𝔞2 𝔞111 + ζ 𝔞11 𝔞12 + ρ 𝔞1112",
    ("𝔞1^2 𝔞2", "α 𝔞1^3 𝔞2"),
    ("2 𝔞1^2 𝔞12", "β 𝔞1^2 𝔞12"),
    claims=with_true_coefficients("Σx1x2x3y4", IN_ANSATZ_S),
)
here.formula(
    "the derivative of the ansatz",
    "Δ<x> = 𝔞1^2 𝔞2 (3 α r + β + 2 γ) + 𝔞1 𝔞12 (2 β r + 2 δ + 2 ζ) + 𝔞2 𝔞11 (γ r + ζ + 3 ε)"
    " + 𝔞112 (δ r + 3 ρ)",
    claims=each_coefficient(ANSATZ_S),
)
here.formula(
    "the derivative of Σx1x2x3y4",
    "Δ<x> = (r - 3) Σx1x2y3 = (r - 3) (1/2 𝔞1^2 𝔞2 - 𝔞1 𝔞12 - 1/2 𝔞2 𝔞11 + 𝔞112)",
    on=["Σx1x2x3y4"],
)
true = put(IN_ANSATZ_S)
# In its last lines the text has ξ, ζ and μ where the ansatz has ζ, ε and ρ.
renamed = put({**IN_ANSATZ_S, "ξ": "1/2", "ζ": "1/3", "μ": -1})
FOUR, EIGHT = "the four equations", "the eight equations"
here.formulas(FOUR, "1/2 (r - 3) = 3 α r + β + 2 γ", "-(r - 3) = 2 β r + 2 δ + 2 ζ", claims=true)
here.formula(FOUR, "1/2 (r - 3) = γ r + ζ + 3 ε", ("1/2 (r - 3) =", "-1/2 (r - 3) ="), claims=true)
here.formula(FOUR, "r - 3 = δ r + 3 ρ", claims=true)
here.formulas(EIGHT, "1/2 = 3 α", "-3/2 = β + 2 γ", claims=true)
here.formula(EIGHT, "-1 = 2 δ", ("-1 = 2 δ", "-1 = 2 β"), claims=true)
here.formula(EIGHT, "-3 = 2 δ + 2 ζ", ("-3 = 2 δ + 2 ζ", "3 = 2 δ + 2 ζ"), claims=true)
here.formulas(EIGHT, "-1/2 = γ", "3/2 = ξ + 3 ζ", "1 = δ", "-3 = 3 μ", claims=renamed)
here.formula(
    "the solution",
    "α = 1/6, β = γ = -1/2, δ = 1, μ = -1, ξ = 1/2, ζ = -1/3",
    ("ζ = -1/3", "ζ = 1/3"),
    claims=renamed,
)

here = Section("§7.2")
here.no_claim("the three functions of one series", 3)


def chain(*functions):
    """Δ_x^y takes each function to a multiple of the next, and not to 0."""
    return [Combination(f"{g} = λ Δ<x:y|{f}>") for f, g in pairwise(functions)]


def from_power_sum(text):
    """The exponents of x in the images of Σ x1^a."""
    for n in (3, 4, 5):
        second = {"Σx1^a y1^2": n, "Σx1^(a-2) y1^2": n - 2}[text]
        yield from chain(monomial((n, 0)), monomial((n - 1, 1)), monomial((second, 2)))


def from_one_part(text):
    """The images of Σ x1^λ y2^μ y3^ν …, of which the second is Σ x1^(λ−2) y1² y2^μ y3^ν …"""
    for n, m, k, following in [(2, 1, 1, 1), (3, 2, 1, 1)]:
        rest = [(0, m), (0, k)]
        first = {
            "Σx1^(λ-1) y1^μ y2^ν y3^ρ …": [(n - 1, m), (0, k), (0, following)],
            "Σx1^(λ-1) y1 y2^μ y3^ν …": [(n - 1, 1), *rest],
        }[text]
        yield from chain(monomial((n, 0), *rest), monomial(*first), monomial((n - 2, 2), *rest))


here.formula(
    "the images of the functions of one series",
    "Σx1^a y1^2",
    ("Σx1^a y1^2", "Σx1^(a-2) y1^2"),
    claims=from_power_sum,
)
here.general(
    "the images of the functions of one series",
    [c for p in (2, 3, 4) for c in chain(a(p), a(p - 1, 1), a(p - 2, 2))],
)
here.general(
    "the images of the functions of one series",
    [
        *chain("Σx1^2x2^2", "Σx1y1x2^2"),
        *chain("Σx1^3x2^3", "Σx1^2y1x2^3"),
        *chain("Σx1^2x2^2x3^2", "Σx1y1x2^2x3^2"),
    ],
)
here.no_claim("the function with x in one part, twice", 2)
here.formula(
    "the images of the function with x in one part",
    "Σx1^(λ-1) y1^μ y2^ν y3^ρ …",
    ("Σx1^(λ-1) y1^μ y2^ν y3^ρ …", "Σx1^(λ-1) y1 y2^μ y3^ν …"),
    claims=from_one_part,
)
here.illegible(
    "the two operators with a power, their two results, and the left sides of their two formulas",
    "The letters z, λ and m each stand for more than one exponent.",
    count=6,
)
here.general(
    "the right sides of the two formulas with a power",
    [
        Identity(
            f"Δ<x:x^{z}> = ∂𝔞1 {s(z)} + ∂𝔞12 {s(z, 1)} + ∂𝔞122 {s(z, 2)} + 2 (∂𝔞11 {s(z + 1)}"
            f" + ∂𝔞112 {s(z + 1, 1)}) + 3 (∂𝔞111 {s(z + 2)} + ∂𝔞1112 {s(z + 2, 1)})",
            "𝔞1 𝔞12 + 𝔞122 + 𝔞2 𝔞11 + 𝔞112 + 𝔞111 + 𝔞1112",
        )
        for z in (1, 2, 3)
    ],
)
here.general(
    "the right sides of the two formulas with a power",
    [
        Identity(
            f"Δ<x:y^{z}> = ∂𝔞1 {s(0, z)} + ∂𝔞12 {s(0, z + 1)} + 2 (∂𝔞11 {s(1, z)}"
            f" + ∂𝔞112 {s(1, z + 1)}) + 3 (∂𝔞111 {s(2, z)} + ∂𝔞1112 {s(2, z + 1)})",
            "𝔞1 𝔞12 + 𝔞2 𝔞11 + 𝔞112 + 𝔞111 + 𝔞1112",
        )
        for z in (1, 2, 3)
    ],
)
here.no_claim("Σx1x2…xi = f(𝔞)")
here.general(
    "the images of Σx1x2…xi",
    [
        Identity(
            f"{monomial((z, 0), *[(1, 0)] * (i - 1))} = ∂𝔞1 {s(z)} + 2 ∂𝔞11 {s(z + 1)}"
            f" + 3 ∂𝔞111 {s(z + 2)}",
            ELEMENTARY[i],
        )
        for z, i in [(2, 2), (2, 3), (3, 3)]
    ],
)
here.general(
    "the images of Σx1x2…xi",
    [
        Identity(
            f"{monomial((0, z), *[(1, 0)] * (i - 1))} = ∂𝔞1 {s(0, z)} + 2 ∂𝔞11 {s(1, z)}"
            f" + 3 ∂𝔞111 {s(2, z)}",
            ELEMENTARY[i],
        )
        for z, i in [(1, 3), (2, 2), (3, 3)]
    ],
)
here.no_claim("the list of further functions, and the form of a power of a1", 2)
here.general(
    "the images of a power of a1",
    [c for p in (2, 3) for c in chain(*(f"a1^{p - k} a2^{k}" for k in range(p + 1)))],
)
here.formulas(
    "the products of weight 4",
    "a1^4 = Σx1^4 + 4 Σx1^3x2 + 6 Σx1^2x2^2 + 12 Σx1^2x2x3 + 24 Σx1x2x3x4",
    "a1^3 a2 = Σx1^3y1 + (Σx1^3y2 + 3 Σx1^2y1x2) + 3 Σx1^2x2y2 + (3 Σx1^2x2y3 + 6 Σx1x2x3y1)"
    " + 6 Σx1x2x3y4",
)
here.formula(
    "the products of weight 4",
    "a2 a2^2 = Σx1^2y1^2 + 2 (Σx1^2y1y2 + Σy1^2x1x2) + (Σx1^2y2^2 + 4 Σx1x2y1y2)"
    " + 2 (Σx1^2y2y3 + Σx1x2y1x3 + Σx1^2x2x3) + 4 Σx1x2y3y4",
    ("a2 a2^2", "a1^2 a2^2"),
    ("Σx1x2y1x3", "2 Σx1x2y1y3"),
    ("Σx1^2x2x3", "Σy1^2x2x3"),
)

here = Section("§7.3")
here.no_claim("R = 0, three times", 3)
here.formulas(
    "the images of a relation", "Δ<x:y> = 0", "Δ<y:x> = 0", on=["III32", "III23", "III33"], points=3
)
here.general(
    "the images of III42",
    chain(*map(spelled, ["III42", "III33", "III24"])),
)


def homogeneous(text):
    """Σ x1 x2 y3 y4 z5 … zr / (z1 z2 … zr) = text / a[0,0,r]: numerators, then denominators."""
    for r in (4, 5, 6):
        third = {"a[2,2,r+4]": r + 4, "a[2,2,r-4]": r - 4}[text]
        parts = [(1,), (1,), (0, 1), (0, 1), *[(0, 0, 1)] * (r - 4)]
        yield Identity(f"{monomial(*parts)} = a[2,2,{third}]", points=r)
        yield Identity(f"{monomial(*[(0, 0, 1)] * r)} = a[0,0,{r}]", points=r)


here.formula(
    "a1122 made homogeneous", "a[2,2,r+4]", ("a[2,2,r+4]", "a[2,2,r-4]"), claims=homogeneous
)
II222 = "a13^2 a22 + a23^2 a11 + a12^2 a33 - a13 a23 a12 - 4 a11 a22 a33"
III327 = (
    "a133 (a133^2 a223 + a233^2 a113 + a123^2 a333 - a133 a233 a123 - 4 a113 a223 a333)"
    " - 3 a111 a333 (a233^2 - 3 a223 a333) + a112 a333 (2 a133 a233 - 3 a123 a333)"
    " - a122 a333 (a133^2 - 3 a113 a333)"
)
# p3 = r² + r − p1 − p2, by Euler's theorem.
here.general(
    "the weight p3",
    [
        Identity(f"Δ<z:z> = ({r}^2 + {r} - {p1} - {p2}) J", relation)
        for r, p1, p2, relation in [(2, 2, 2, II222), (3, 3, 2, III327)]
    ],
)
here.general(
    "the raised weights",
    [Identity(f"Δ<z:{series}> = 0", III327, 3) for series in "xy"],
)
# The text has III33 = Q among these.
here.general("the five relations", [Weights("III32, III23", 5), Weights("III42, III33, III24", 6)])
here.relation("III327", "III327", III327)
for total, names, *fixes in [
    (7, "III32, III43, III34, III25", ("III32", "III52")),
    (8, "III32, III53, …, III26", ("III32", "III62")),
    (9, "III72, III63, …, III27"),
    (10, "III82, III73, …, III28", ("III82, III73, …, III28", "III73, …, III37")),
]:
    here.formula(
        "the rows of names", names, *fixes, claims=lambda text, total=total: [Weights(text, total)]
    )
for name, text, *fixes in [
    (
        "III53",
        "-a2 (2 a1 a112^2 + a11^2 a122 + a12^2 a111 - a11 a12 a112) - a1 (3 a11^2 a222"
        " + 3 a12 a22 a111 - 3 a11 a22 a112 - 4 a2 a111 a122 - 12 a1 a111 a222)"
        " + a112 (-12 a22 a111 + 3 a12 a112 - 3 a11 a122 + 4 a11^2 a111 - 2 a1 a2 a112)"
        " + a111 (3 a12 a122 - 9 a11 a222 + a2 a11 a22)",
        ("4 a11^2 a111", "4 a2^2 a111"),
    ),
    (
        "III44",
        "a1 (a22^2 a111 + a11^2 a12 a222 - a11 a22 a122) + a2 (a11^2 a222 + a22 a12 a111"
        " - a11 a22 a112) + a112 (a22 a112 + 3 a11 a222) + a122 (a11 a122 + 3 a22 a111)"
        " + 2 a1 a2 a112 a122 - 2 a12 a112 a122 - 6 a1 a2 a111 a222 - 2 a2^2 a112 a222"
        " - 2 a2^2 a122 a111",
        ("a11^2 a12 a222", "a11 a12 a222"),
        ("2 a2^2 a112 a222", "2 a1^2 a112 a222"),
    ),
    (
        "III62",
        "-a1 (a1 a112^2 + a11^2 a122 + a12^2 a111 - a11 a12 a112 - 4 a1 a111 a122)"
        " + a111 (-9 a22 a111 + 3 a12 a112 - 3 a11 a122 + 3 a22^2 a111 + a1 a11 a22"
        " - 2 a1 a2 a112)",
        ("3 a22^2 a111", "3 a2^2 a111"),
    ),
    (
        "III72",  # The text names it LII12.
        "a11 (a11^2 a122 + a1 a112^2 + a12^2 a111 - a11 a12 a112 - 4 a1 a111 a122)"
        " - 3 a111 (a112^2 - 3 a111 a122) + a2 a111 (2 a11 a112 - 3 a12 a111)"
        " - a22 a111 (a112^2 - 3 a1 a111)",
        ("a22 a111 (a112^2 - 3 a1 a111)", "a22 a111 (a11^2 - 3 a1 a111)"),
    ),
    (
        "III63",
        "-a12 (a11^2 a122 + a1 a112^2 + a12^2 a111 - a11 a12 a112 - 4 a1 a111 a122)"
        " + a111 (3 a112 a122 + 3 a1 a11 a222 + a2 a12 a112 + a11 a12 a22 - 3 a1 a22 a112"
        " - 3 a2 a11 a122 + 3 a2 a22 a111 - 27 a111 a222)",
    ),
    (
        "III54",
        "-a12 (3 a11^2 a222 + 5 a12 a22 a111 - 3 a2 a111 a122 - 5 a11 a22 a112"
        " - 15 a1 a111 a222) + a22 (-5 a1 a112^2 - 2 a1^2 a122 + 2 a1 a111 a122)"
        " + a112 (3 a1 a11 a222 + 3 a112 a122 - 3 a2 a11 a122 + 5 a2 a22 a111 - 45 a111 a222)"
        " + a111 (6 a122^2 - 6 a2 a11 a222 + 2 a11 a22^2)",
        ("2 a1^2 a122", "2 a11^2 a122"),
    ),
    (
        "III73",
        "a112 (a11^2 a122 + a1 a112^2 - a11 a12 a112 - 4 a1 a111 a122 + a111 a12^2)"
        " + a111 (-3 a11^2 a222 + 2 a11 a22 a112 - 3 a12 a22 a111 - a2 a112^2 + 3 a2 a111 a122"
        " + 9 a1 a111 a222)",
    ),
    (
        "III64",
        "a122 (a11^2 a122 + a1 a112^2 - a11 a21 a112 - 4 a1 a111 a122 + a111 a12^2)"
        " + a111 (2 a11 a22 a122 - 3 a11 a12 a222 - 3 a22^2 a111 + 3 a1 a112 a222"
        " - a2 a112 a122 + 9 a2 a111 a222)",
    ),
]:
    here.relation(name, name, text, *fixes)
