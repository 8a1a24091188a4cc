r"""The one list of what the parser passes over: LaTeX's spacing, sizing and enclosing commands.

Every other token counts or is refused. `\left` and its like only size the bracket after them.
"""

_COMMAND_ENDS = "(?![A-Za-z])"
_ENVIRONMENTS = "align|aligned|equation|eqnarray|gather|gathered|multline|split|cases"
_EMPTY = r"\{\s*\}"
LONG_SPACE = r"\\hspace\*?\{[0-9. ]{1,9}(?:pt|ex|em|mm|cm|in)\}|\\hfill(?![A-Za-z])"

SIZE = rf"\\(?:left|middle|right|[bB]igg?[lr]?){_COMMAND_ENDS}\s*"

SPACING = "|".join(
    [
        r"[$`\ufeff\u200b]|\\[][()]",  # what encloses mathematics
        rf"\\(?:begin|end)\s*\{{(?:{_ENVIRONMENTS})\*?\}}",
        r"\\begin\s*\{align(?:ed)?at\*?\}\s*\{[0-9]+\}|\\end\s*\{align(?:ed)?at\*?\}",
        rf"\\[,;:! ]|\\q?quad{_COMMAND_ENDS}|{LONG_SPACE}",
        r"&|\\\\(?:\[[0-9.]+(?:pt|ex|em|mm)\])?",  # columns and lines
        rf"\\(?:displaystyle|textstyle|limits|nolimits){_COMMAND_ENDS}",
        rf"[_^]\s*{_EMPTY}|\{{\}}|{SIZE}\.",  # these print nothing
        rf"\\(?:nonumber|notag){_COMMAND_ENDS}|\\(?:label|tag\*?)\s*\{{[^{{}}]*\}}",
    ]
)

DEPTH_CHANGES = dict.fromkeys("([{", 1) | dict.fromkeys(")]}", -1)
"""What each bracket adds to the depth of nesting."""
