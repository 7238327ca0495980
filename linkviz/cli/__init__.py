"""The `linkviz` command. Each subcommand is a module beside this one with a function `command`."""

import io
import os
import sys
from collections.abc import Sequence
from difflib import get_close_matches
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import Annotated

import typer

from linkviz.cli.terminal import print_note
from linkviz.core.errors import LinkvizError

COMMANDS = ("app", "detect", "methods", "compare", "enrich", "reproduce")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit status: 1 for bad input, 2 for bad usage."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        words = _with_command(list(sys.argv[1:] if arguments is None else arguments))
        status = _build(words[0])(words, prog_name="linkviz", standalone_mode=False)
        sys.stdout.flush()
    except LinkvizError as error:
        print_note(f"linkviz: {error}")
        return 1
    except typer.TyperException as error:
        print_note(f"linkviz: {error.format_message().rstrip('.')}. See linkviz --help.")
        return error.exit_code
    except MemoryError:
        print_note("linkviz: There was not enough memory. Try a lighter method, such as lc.")
        return 1
    except (KeyboardInterrupt, typer.Abort):
        return 130
    except BrokenPipeError:
        # The reader has left, as `head` does; Python would complain again while exiting.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return status if isinstance(status, int) else 0


def _with_command(words: list[str]) -> list[str]:
    """`linkviz [FILE]` is short for `linkviz app [FILE]`."""
    if words and words[0] in (*COMMANDS, "--help", "-h", "--version"):
        return words
    close = get_close_matches(words[0], COMMANDS, 1, 0.75) if words else []
    if close and not Path(words[0]).exists():
        raise LinkvizError(f"There is no command or file {words[0]!r}. Did you mean {close[0]}?")
    return ["app", *words]


def _build(first_word: str) -> typer.Typer:
    program = typer.Typer(
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    program.callback()(_root)
    # Only the help needs every command, and some are slow to import.
    for name in [first_word] if first_word in COMMANDS else COMMANDS:
        program.command(name)(import_module(f"linkviz.cli.{name}").command)
    return program


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"linkviz {version('linkviz')}")
        raise typer.Exit


def _root(
    _: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Find overlapping communities by clustering a network's links.

    Without a command, `linkviz [FILE]` starts the app.
    """
