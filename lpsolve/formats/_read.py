"""`read`: from a file to a model."""

import warnings

from lpsolve._errors import ModelWarning
from lpsolve._model import Model
from lpsolve.formats._mps import read_mps
from lpsolve.formats._text import Source, Text, load_text


def read(source: Source) -> Model:
    """Read an MPS model from a path, from "-" (standard input) or from an open file.

    The layout (fixed or free), compression (gzip, bzip2, xz) and encoding are told from the
    content. Whatever is relaxed or ignored is listed in `model.warnings` and issued as a
    `ModelWarning`. Raises `ReadError` if the file cannot be read or is not a linear program.
    """
    text = load_text(source)
    model = parse_model(text)
    for message in model.warnings:
        warnings.warn(f"{text.name}: {message}", ModelWarning, stacklevel=2)
    return model


def parse_model(text: Text) -> Model:
    """The model in `text`. Warnings are listed on it, and not issued."""
    model = read_mps(text)
    model.warnings[:0] = text.warnings
    return model
