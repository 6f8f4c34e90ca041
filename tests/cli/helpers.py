import json
import os
import subprocess
import sys

from click.testing import CliRunner

from lpsolve.cli import main
from tests.conftest import ROOT

EXAMPLE = ROOT / "examples" / "production.mps"
COMMAND = [sys.executable, "-m", "lpsolve"]


def run(*arguments, **options):
    """Run the command in this process."""
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False, **options)


def spawn(*arguments, env=(), **options):
    """Run the command in a process of its own."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": ROOT} | options
    return subprocess.run([*COMMAND, *arguments], env=os.environ | dict(env), **options)


def strict_json(text):
    def refuse(constant):
        raise AssertionError(f"{constant} is not JSON")

    return json.loads(text, parse_constant=refuse)
