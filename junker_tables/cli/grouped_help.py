"""The help of a command with many options, under headings."""

import click

# What most people need comes first.
_HEADINGS = {
    "Which tables": "--number --weight --kind",
    "Output": "--format --out --notation --style --numeric",
    "A part of a table, in your symbols": (
        "--rows --columns --points --transpose --common-denominator --symbols"
    ),
    "For a paper": (
        "--fit --width --height --two-column --landscape --caption --latex-caption --label "
        "--label-prefix"
    ),
    "The form of the source": "--plain --bare --uncut --standalone --flavor --templates",
    "Large tables": "--max-size --jobs --skip-existing",
}


class GroupedCommand(click.Command):
    """A command whose help lists its options under headings."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Write the help of the options, each under its heading."""
        records = {
            max(option.opts, key=len): record
            for option in self.get_params(ctx)
            if (record := option.get_help_record(ctx))
        }
        sections = {
            heading: [records.pop(flag) for flag in flags.split() if flag in records]
            for heading, flags in _HEADINGS.items()
        }
        for heading, section in (sections | {"Other options": [*records.values()]}).items():
            if section:
                with formatter.section(heading):
                    formatter.write_dl(section, col_max=22)
