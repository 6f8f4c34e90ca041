"""`python -m lpsolve` is the `lpsolve` command."""

from lpsolve.cli import main

if __name__ == "__main__":
    main(prog_name="lpsolve")
