"""Where the Netlib problems are kept, and how they get there."""

import hashlib
import os
import shutil
from collections.abc import Iterable
from pathlib import Path

import platformdirs

from lpsolve._errors import ReadError
from lpsolve.compare._catalogue import CHECKOUT_FOLDER, NetlibProblem, catalogue

BASE_URL = (
    "https://raw.githubusercontent.com/coin-or-tools/Data-Netlib/"
    "f1cc423067407d55d579c9c35fb01edf860dbc24"
)
PATIENCE = 20  # seconds of silence from a server


class FetchError(OSError):
    """A problem could not be fetched. No partial or wrong file was left."""


def netlib_folder() -> Path:
    """LPSOLVE_NETLIB_DIR, or else data/netlib in a checkout, or else the user's cache folder."""
    if chosen := os.environ.get("LPSOLVE_NETLIB_DIR"):
        return Path(chosen)
    if (CHECKOUT_FOLDER / "catalogue.csv").exists():
        return CHECKOUT_FOLDER
    return platformdirs.user_cache_path("lpsolve") / "netlib"


def netlib_path(name: str) -> Path:
    return netlib_folder() / f"{name}.mps.gz"


def locate(source: str) -> str:
    """`source` itself, unless it is no file but the name of a Netlib problem."""
    if os.path.exists(source) or source not in catalogue():
        return source
    if not netlib_path(source).exists():
        raise ReadError("this Netlib problem is not here yet; run `lpsolve netlib fetch`", source)
    return str(netlib_path(source))


def is_intact(problem: NetlibProblem) -> bool:
    return checksum(netlib_path(problem.name)) == problem.sha256


def checksum(path: Path) -> str | None:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def fetch_netlib(
    names: Iterable[str] | None = None, *, source: str | os.PathLike[str] = BASE_URL
) -> list[Path]:
    """Fetch these problems, or all, from a base URL or a folder, unless they are already there.

    Raises:
        ValueError: for a name that is not in the catalogue.
        FetchError: if a file cannot be had, or does not match its checksum.
    """
    problems = catalogued(catalogue() if names is None else names)
    return [fetch(problem, os.fspath(source)) for problem in problems]


def catalogued(names: Iterable[str]) -> list[NetlibProblem]:
    known, wanted = catalogue(), [names] if isinstance(names, str) else list(names)
    if unknown := [name for name in wanted if name not in known]:
        raise ValueError(f"{unknown[0]!r} is not a Netlib problem; see `lpsolve netlib list`")
    return [known[name] for name in dict.fromkeys(wanted)]


def fetch(problem: NetlibProblem, source: str) -> Path:
    """pooch downloads beside the target, and renames only once the checksum is right."""
    path = netlib_path(problem.name)
    if is_intact(problem):
        return path
    import pooch  # slow to import
    import requests

    is_url = source.lower().startswith(("http://", "https://"))
    if not is_url and not os.path.isdir(source):
        raise FetchError(f"{source} is neither a folder nor an http or https address")
    origin = f"{source.rstrip('/')}/{path.name}"
    download = pooch.HTTPDownloader(timeout=PATIENCE) if is_url else _copy
    pooch.get_logger().setLevel("WARNING")
    try:
        pooch.retrieve(origin, problem.sha256, path.name, path.parent, downloader=download)
    except (requests.ConnectionError, requests.Timeout) as error:
        raise FetchError(
            f"cannot reach {source}. If you are offline, fetch from a folder that has the files."
        ) from error
    except requests.HTTPError as error:
        raise FetchError(f"{origin}: the server answers {error.response.status_code}") from error
    except requests.RequestException as error:
        raise FetchError(f"{origin}: the download failed ({type(error).__name__})") from error
    except ValueError as error:
        raise FetchError(f"{origin} does not match the catalogue's checksum") from error
    except OSError as error:
        raise FetchError(f"{error.filename or path}: {error.strerror or error}") from error
    return path


def _copy(origin: str, target: str, _: object) -> None:
    shutil.copyfile(origin, target)
