"""Styles text as standard output allows, but leaves the writing, and its faults, to `emit`."""

import io
import sys

from rich.console import Console, RenderableType


class _Buffer(io.StringIO):
    """Lets rich choose ASCII lines where standard output has no others."""

    @property
    def encoding(self) -> str:  # type: ignore[override]
        return getattr(sys.stdout, "encoding", None) or "utf-8"


def off_screen_console(wraps: bool = False) -> Console:
    screen = Console()
    styled = screen.is_terminal and not screen.legacy_windows
    return Console(file=_Buffer(), force_terminal=styled, soft_wrap=not wraps, width=screen.width)


def render(console: Console, content: RenderableType) -> str:
    with console.capture() as capture:
        console.print(content, end="")
    return capture.get()
