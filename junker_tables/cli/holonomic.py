"""`junker-tables holonomic`."""

import click

from junker_tables import holonomic
from junker_tables.cli import statuses
from junker_tables.cli.expressions import MathGroup, format_option, letters_option
from junker_tables.cli.options import choice
from junker_tables.cli.output import say
from junker_tables.holonomic.groebner_bases import TERM_ORDERS

in_x = click.option("--in", "variable", metavar="X", help="The variable; x, or the only letter.")
in_n = click.option("--in", "variable", metavar="N", help="The variable; n, or the only letter.")
whole_option = click.option(
    "--whole", multiple=True, metavar="NAMES", help="Further whole numbers from 0 on, such as m,r."
)


@click.group("holonomic", cls=MathGroup)
def command() -> None:
    """Recurrences, differential equations and proofs of identities (Koepf).

    \b
      junker-tables holonomic ode 'asin(x)^2'
      junker-tables holonomic sum 'binomial(n,k)^2'
    """


@command.command()
@click.argument("expression", metavar="EXPR")
@in_x
@click.option("--at", metavar="X0", help="The point of the initial values; 0 if it can be.")
@letters_option
@format_option
def ode(
    expression: str,
    variable: str | None,
    at: str | None,
    letters: tuple[str, ...],
    format_name: str,
) -> None:
    """The linear differential equation of a function, with initial values."""
    say(holonomic.ode(expression, variable=variable, at=at, letters=letters).render(format_name))


@command.command()
@click.argument("expression", metavar="EXPR")
@click.option("--terms", type=click.IntRange(min=1), default=8, show_default=True, metavar="N")
@in_x
@click.option("--at", default="0", show_default=True, metavar="X0", help="A point, or inf.")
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
    """The recurrence of the coefficients of a series, also at a pole or branch point."""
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
    """The recurrence of a sequence. Other letters are parameters."""
    say(holonomic.recurrence(expression, variable=variable, **names).render(format_name))


@command.command("sum")
@click.argument("term")
@click.option("--from", "low", metavar="BOUND", help="The first k, such as 0.")
@click.option("--to", "high", metavar="BOUND", help="The last k, such as n or floor(n/2).")
@click.option("--over", "index", default="k", show_default=True, metavar="K", help="The index.")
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
    """The recurrence of a sum, by default over all k (Gosper, Zeilberger)."""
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
    help="The first n. For n >= m, write n + m in place of n.",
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
    """Prove LEFT = RIGHT for all whole n from 0 on. Status 1 if it is not proved.

    Write a sum as sum(TERM, k, 0, n).
    """
    proof = holonomic.prove(
        left, right, variable=variable, start=start, letters=letters, whole=whole
    )
    say(proof.render(format_name))
    if not proof.proved:
        raise click.exceptions.Exit(statuses.NEGATIVE)


@command.command()
@click.argument("operators", metavar="OPERATOR...", nargs=-1, required=True)
@click.option("--order", metavar="LETTERS", help="From the highest down, such as k,n,K,N.")
@click.option("--term-order", type=choice(*TERM_ORDERS), default="lex", show_default=True)
@click.option("--sum", "sum_over", metavar="K", help="Eliminate this index, and sum over it.")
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
    """The left Groebner basis of operators.

    N or Sn shifts n, and so for any letter. Dt is the derivative by t, and D that by x.
    """
    found = holonomic.groebner(
        operators, order=order, term_order=term_order, sum_over=sum_over, letters=letters
    )
    say(found.render(format_name))


@command.command()
@click.argument("family")
@click.argument("terms", metavar="[TERM]...", nargs=-1)
@click.option("--free-of", metavar="X", help="Keep this letter out of the coefficients.")
@click.option("--index", default="n", show_default=True, metavar="N", help="The shifted letter.")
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
    """Linear relations among shifts and derivatives of a FAMILY F(n).

    The terms are by default F(n), F(n+1) and "F'(n)".
    """
    found = holonomic.relation(
        family, terms, free_of=free_of, index=index, variable=variable, letters=letters
    )
    say(found.render(format_name))
