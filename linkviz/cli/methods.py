"""`linkviz methods`: list the methods and their parameters."""

import textwrap
from typing import Annotated, Any

import typer

from linkviz.cli.common import JsonFlag
from linkviz.cli.terminal import print_json
from linkviz.methods.registry import get_method, list_methods
from linkviz.methods.spec import Method


def command(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="Describe this method in full.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """List the methods, or describe one with its parameters."""
    methods = list_methods() if name is None else [get_method(name)]
    if as_json:
        print_json([_describe(method) for method in methods])
    elif name is None:
        for method in methods:
            _print_wrapped(
                f"{method.title}. {method.when} {method.missing()}", f"{method.name:<11}"
            )
    else:
        _print_in_full(methods[0])


def _describe(method: Method) -> dict[str, Any]:
    texts = {key: getattr(method, key) for key in ("name", "title", "summary", "when", "citation")}
    parameters = [
        {key: getattr(parameter, key) for key in ("name", "kind", "default", "choices", "help")}
        for parameter in method.parameters
    ]
    return {**texts, "available": not method.missing(), "parameters": parameters}


def _print_in_full(method: Method) -> None:
    about = (method.summary, method.when, method.departures, method.missing(), method.citation)
    for paragraph in filter(None, (method.title, *about)):
        _print_wrapped(paragraph)
        print()
    for parameter in method.parameters:
        default = "automatic" if parameter.default is None else parameter.format(parameter.default)
        choices = f" Words: {', '.join(parameter.choices)}." if parameter.choices else ""
        option = f"--{parameter.name.replace('_', '-')}"
        _print_wrapped(f"{parameter.help}{choices} Default: {default or 'none'}.", f"{option:<17}")


def _print_wrapped(text: str, lead: str = "") -> None:
    print(textwrap.fill(text, 100, initial_indent=lead, subsequent_indent=" " * len(lead)))
