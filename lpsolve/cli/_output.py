"""Write the files that a command was asked for. Writers are imported late, for a quick start."""

import os
import stat
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING

import click

from lpsolve.cli._terminal import _discard, tell

if TYPE_CHECKING:
    from lpsolve._ranging import Ranges
    from lpsolve._result import Result

MODEL_FORMATS = ("mps", "lp")


def refuse_overwriting(output: str, others: dict[str, str | None]) -> None:
    """`others` are the command's other files, by their role; - is standard input."""
    identity = _identity(output) if output != "-" else None
    for role, path in others.items():
        if identity and path is not None and identity == _identity(path):
            raise click.UsageError(f"writing {output} would overwrite {role}; choose another name")


def check_result_files(
    model: str, start: str | None, basis: str | None, solution: str | None, as_json: bool
) -> None:
    """Refuse paths that would lose something. Only a basis may replace the starting basis."""
    if model == start == "-":
        raise click.UsageError("standard input cannot hold both the model and the basis")
    if as_json and "-" in (basis, solution):
        raise click.UsageError("--json needs standard output to itself; name a file instead of -")
    if basis is not None:
        refuse_overwriting(basis, {"the model": model})
        _refuse_model_name("--write-basis", basis)
    if solution is not None:
        others = {"the model": model, "the starting basis": start, "the final basis": basis}
        refuse_overwriting(solution, others)
        _refuse_model_name("--write-solution", solution)


def save_result(
    result: "Result", ranges: "Ranges | None", basis: str | None, solution: str | None
) -> bool:
    """Whether all that was asked for was written. One failure does not stop the other file."""
    saved = True
    if basis is not None:
        from lpsolve.formats._basis import basis_text

        saved &= save(basis, *basis_text(result.basis, result.model))
    if solution is not None:
        from lpsolve.formats._solution import solution_json
        from lpsolve.formats._solution_file import solution_text

        saved &= save(solution, solution_text(solution_json(result, ranges), solution))
    return saved


def save(path: str, text: str, warnings: Iterable[str] = ()) -> bool:
    """Whether the file was written. If not, the user has been told why."""
    from lpsolve.formats._target import name_of, save_text

    for message in warnings:
        tell(f"{name_of(path)}: warning: {message}")
    try:
        save_text(text, path)
    except OSError as error:
        if path == "-" and sys.stdout is not None:
            _discard(sys.stdout)
        if not isinstance(error, BrokenPipeError):  # `| head` is no fault
            tell(f"{name_of(path)}: cannot write: {error.strerror}")
        return False
    return True


def _refuse_model_name(flag: str, path: str) -> None:
    """`lpsolve --write-basis *.mps` must not cost the first model."""
    from lpsolve.formats._target import extension_of

    if extension_of(path) in MODEL_FORMATS:
        raise click.UsageError(f"{flag} got {path}, which is named like a model")


def _identity(path: str) -> object:
    """Equal for two names of one file. None for a pipe or a device, where nothing can be lost."""
    try:
        facts = os.fstat(sys.stdin.fileno()) if path == "-" else os.stat(path)
    except (OSError, ValueError, AttributeError):
        return None if path == "-" else os.path.realpath(path)
    return (facts.st_dev, facts.st_ino) if stat.S_ISREG(facts.st_mode) else None
