"""`lpsolve convert`."""

import sys

import click

from lpsolve.cli import _exit_codes
from lpsolve.cli._input import FILE, Reading, load_model, reading_options
from lpsolve.cli._output import MODEL_FORMATS, refuse_overwriting, save


@click.command("convert", context_settings={"show_default": True})
@click.argument("source", metavar="IN", type=FILE)
@click.argument("target", metavar="OUT", type=FILE)
@click.option(
    "--to", type=click.Choice(MODEL_FORMATS), help="The format to write, whatever OUT is called."
)
@reading_options
def command(source: str, target: str, to: str | None, reading: Reading) -> None:
    """Write a model as MPS or in LP format.

    OUT ends in .mps or .lp, and then perhaps in .gz, .bz2 or .xz. IN and OUT may be -, for standard
    input and output. An old OUT is replaced only once the new one is complete.
    """
    from lpsolve.formats._target import extension_of, name_of

    format = to or extension_of(target)
    if format not in MODEL_FORMATS:
        raise click.UsageError(f"{name_of(target)} ends in neither .mps nor .lp; add --to mps|lp")
    refuse_overwriting(target, {"the model": source})
    model = load_model(source, reading)

    from lpsolve.formats._write import model_text

    if not save(target, *model_text(model, format)):
        sys.exit(_exit_codes.FILE_ERROR)
