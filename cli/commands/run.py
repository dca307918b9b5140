"""``desicool run``: one system, through a weather file or at a design point."""

import argparse

from desicool.cli.system_options import add_run_arguments


def _air(text: str) -> tuple[float, float]:
    try:
        t, w = map(float, text.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} must be degC and kg/kg, such as 35,0.014") from None
    return t, w


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("system", metavar="SYSTEM", help="a built-in name or a TOML file")
    add_run_arguments(parser)
    point = parser.add_argument_group("design point")
    point.add_argument("--design-point", action="store_true", help="print each state point at full output")
    point.add_argument("--outdoor", type=_air, metavar="T,W", help="outdoor air (default: 35,0.0141)")
    point.add_argument("--zone", type=_air, metavar="T,W", help="zone air (default: 26.7,0.0111)")
    point.add_argument("--pressure", type=float, metavar="PA", help="barometric pressure (default: 101325)")


def run(arguments: argparse.Namespace) -> None:
    from desicool.cli.annual import run_and_report
    from desicool.cli.state_points import print_design_point
    from desicool.components.core.errors import InputError

    if arguments.design_point:
        print_design_point(arguments)
    elif arguments.outdoor or arguments.zone or arguments.pressure is not None:
        raise InputError("--outdoor, --zone and --pressure belong with --design-point")
    else:
        run_and_report([arguments.system], arguments)
