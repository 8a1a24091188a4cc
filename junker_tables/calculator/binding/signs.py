"""How a sum or a product was written, which says where its term may end."""

from junker_tables.syntax.source import Source
from junker_tables.syntax.tree import Call, Node


def is_sign(call: Call, source: Source) -> bool:
    r"""Whether it is written as \sum or Σ, which has no bracket to end its term."""
    return call.name in ("sum", "product") and not source.text.startswith(call.name, call.at)


def is_bracketed(node: Node, source: Source) -> bool:
    return source.text[: node.at].rstrip().endswith(("(", "{", "["))
