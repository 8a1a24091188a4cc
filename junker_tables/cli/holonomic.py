"""`junker-tables holonomic`."""

import click

from junker_tables import holonomic
from junker_tables.cli import statuses
from junker_tables.cli.expressions import MathGroup, format_option, letters_option
from junker_tables.cli.options import choice
from junker_tables.cli.output import say
from junker_tables.holonomic.groebner_bases import TERM_ORDERS

in_x = click.option(
    "--in",
    "variable",
    metavar="X",
    help="The variable of the function. By default it is x, or the only letter.",
)
in_n = click.option(
    "--in",
    "variable",
    metavar="N",
    help="The variable of the sequence. By default it is n, or the only letter.",
)
whole_option = click.option(
    "--whole",
    multiple=True,
    metavar="NAMES",
    help="Take these letters, such as m,r, to be whole numbers from 0 on, as n is.",
)


@click.group("holonomic", cls=MathGroup)
def command() -> None:
    """Find recurrences and differential equations, and prove identities (Koepf).

    \b
      junker-tables holonomic ode 'asin(x)^2'
      junker-tables holonomic sum 'binomial(n,k)^2'
    """


@command.command()
@click.argument("expression", metavar="EXPR")
@in_x
@click.option(
    "--at",
    metavar="X0",
    help="Give the initial values at this point. By default it is 0, if there is a series there.",
)
@letters_option
@format_option
def ode(
    expression: str,
    variable: str | None,
    at: str | None,
    letters: tuple[str, ...],
    format_name: str,
) -> None:
    """Find a function's differential equation and initial values."""
    say(holonomic.ode(expression, variable=variable, at=at, letters=letters).render(format_name))


@command.command()
@click.argument("expression", metavar="EXPR")
@click.option(
    "--terms",
    type=click.IntRange(min=1),
    default=8,
    show_default=True,
    metavar="N",
    help="List this many of the first coefficients.",
)
@in_x
@click.option(
    "--at",
    default="0",
    show_default=True,
    metavar="X0",
    help="Expand about this point. With inf, expand in powers of 1/x.",
)
@letters_option
@format_option
def series(
    expression: str,
    terms: int,
    variable: str | None,
    at: str,
    letters: tuple[str, ...],
    format_name: str,
) -> None:
    """Find a recurrence for the coefficients of a function's series.

    The point of expansion may be a pole or a branch point.
    """
    say(
        holonomic.series(expression, terms, variable=variable, at=at, letters=letters).render(
            format_name
        )
    )


@command.command()
@click.argument("expression", metavar="EXPR")
@in_n
@whole_option
@letters_option
@format_option
def recurrence(
    expression: str, variable: str | None, format_name: str, **names: tuple[str, ...]
) -> None:
    """Find a linear recurrence for a sequence in n.

    Any other letters in EXPR are parameters.
    """
    say(holonomic.recurrence(expression, variable=variable, **names).render(format_name))


@command.command("sum")
@click.argument("term")
@click.option("--from", "low", metavar="BOUND", help="The lower bound of the sum, such as 0.")
@click.option(
    "--to", "high", metavar="BOUND", help="The upper bound of the sum, such as n or floor(n/2)."
)
@click.option(
    "--over", "index", default="k", show_default=True, metavar="K", help="The letter to sum over."
)
@in_n
@whole_option
@letters_option
@format_option
def summation(
    term: str,
    low: str | None,
    high: str | None,
    index: str,
    variable: str | None,
    format_name: str,
    **names: tuple[str, ...],
) -> None:
    """Find a recurrence and a closed form for a sum.

    TERM is an expression in n and k. Without bounds, it is added up over all integers k. The
    algorithms are those of Gosper and Zeilberger.
    """
    say(
        holonomic.summation(term, low, high, index=index, variable=variable, **names).render(
            format_name
        )
    )


@command.command()
@click.argument("left")
@click.argument("right")
@in_n
@click.option(
    "--from",
    "start",
    type=click.IntRange(min=0),
    default=0,
    metavar="N0",
    help="Prove the identity from this n on, instead of from 0. To prove it for n >= m, "
    "write n + m in place of n.",
)
@whole_option
@letters_option
@format_option
def prove(
    left: str,
    right: str,
    variable: str | None,
    start: int,
    whole: tuple[str, ...],
    letters: tuple[str, ...],
    format_name: str,
) -> None:
    """Prove LEFT = RIGHT for all whole n from 0 on.

    Write a sum as sum(TERM, k, 0, n). The exit status is 1 if the identity is false or not decided.
    """
    proof = holonomic.prove(
        left, right, variable=variable, start=start, letters=letters, whole=whole
    )
    say(proof.render(format_name))
    if not proof.proved:
        raise click.exceptions.Exit(statuses.NEGATIVE)


@command.command()
@click.argument("operators", metavar="OPERATOR...", nargs=-1, required=True)
@click.option(
    "--order",
    metavar="LETTERS",
    help="The letters from the highest down, such as k,n,K,N. By default operators come first.",
)
@click.option(
    "--term-order",
    type=choice(*TERM_ORDERS),
    default="lex",
    show_default=True,
    help="Order terms lexicographically (lex), or first by their total degree.",
)
@click.option(
    "--sum",
    "sum_over",
    metavar="K",
    help="Eliminate this letter, and give a recurrence for the sum over it.",
)
@letters_option
@format_option
def groebner(
    operators: tuple[str, ...],
    order: str | None,
    term_order: str,
    sum_over: str | None,
    letters: tuple[str, ...],
    format_name: str,
) -> None:
    """Find a Groebner basis of shift and differential operators.

    The result is the reduced left basis. N or Sn turns n into n + 1, and any other letter is
    shifted in the same way. Dt is the derivative by t, and D is the derivative by x.
    """
    basis = holonomic.groebner(
        operators, order=order, term_order=term_order, sum_over=sum_over, letters=letters
    )
    say(basis.render(format_name))


@command.command()
@click.argument("family")
@click.argument("terms", metavar="[TERM]...", nargs=-1)
@click.option(
    "--free-of", metavar="X", help="Find only relations whose coefficients do not hold this letter."
)
@click.option(
    "--index",
    default="n",
    show_default=True,
    metavar="N",
    help="The letter that numbers the members of the family.",
)
@in_x
@letters_option
@format_option
def relation(
    family: str,
    terms: tuple[str, ...],
    free_of: str | None,
    index: str,
    variable: str | None,
    letters: tuple[str, ...],
    format_name: str,
) -> None:
    """Relate the shifts and derivatives of a family of functions.

    FAMILY is an expression F(n) in n and x, such as 'legendre(n,x)'. The TERMs are the shifts and
    derivatives to relate. By default they are F(n), F(n+1) and "F'(n)".
    """
    relations = holonomic.relation(
        family, terms, free_of=free_of, index=index, variable=variable, letters=letters
    )
    say(relations.render(format_name))
