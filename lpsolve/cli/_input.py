"""Read the model that a command was given."""

from lpsolve._model import Model
from lpsolve.cli._terminal import tell
from lpsolve.formats._read import parse_model
from lpsolve.formats._text import load_text


def load_model(path: str) -> Model:
    """As `lpsolve.read`, but warnings are plain lines that no warning filter can hide."""
    text = load_text(path)
    model = parse_model(text)
    for message in model.warnings:
        tell(f"{text.name}: warning: {message}")
    return model
