"""``desicool list``: what is built in."""

import argparse


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "name",
        nargs="?",
        metavar="NAME",
        help="a component, to see its variables, or a system, to see its whole TOML",
    )


def run(arguments: argparse.Namespace) -> None:
    from desicool.cli import catalogue

    print(catalogue.describe(arguments.name) if arguments.name else catalogue.overview())
