import argparse as ap
from argparse import SUPPRESS, BooleanOptionalAction

RETRIES = 2 + 1
FUELS = ("gas", "wood")
GLAZES = {"ash": 1, "salt": 2}
NUMBER = dict(type=int, default=7)


def add_logging(parser, level="info", quiet=True):
    group = parser.add_argument_group("logging")
    group.add_argument("--log-level", default=level, choices=["debug", "info", "error"], help="One of %(choices)s")
    if quiet:
        group.add_mutually_exclusive_group().add_argument("-q", "--quiet", action="store_true", help="Say 0%% more")


def shared():
    parser = ap.ArgumentParser(add_help=False)
    parser.add_argument("--site", default="north", help="Where (default: %(default)s)")
    return parser


class Parser(ap.ArgumentParser):
    def add_switch(self, name, text):
        self.add_argument(f"--{name}", action="store_true", help=text)


def build():
    parser = Parser(prog="kiln", conflict_handler="resolve")
    parser.set_defaults(retries=9, shelf=4)
    parser.add_argument("-r", "--retries", type=int, default=RETRIES, help="How often %(prog)s " "tries")
    parser.add_argument("--shelf", type=int)
    parser.add_argument("--fuel", "-f", choices=[*FUELS, "coal"], required=True)
    parser.add_argument("--trace", help=SUPPRESS)
    parser.add_argument("-f", "--force", action="store_true")
    parser.add_switch("dry-run", "Fire nothing")
    add_logging(parser)
    commands = parser.add_subparsers(dest="command")

    sub = commands.add_parser("fire", aliases=["f"], help="Run a plan", parents=[shared()])
    sub.add_argument("plan", help="The plan")
    sub.add_argument("notes", nargs="*")
    sub.add_argument("--vent", action=BooleanOptionalAction)
    sub.add_argument("--cone", **NUMBER)
    sub.add_argument("--heat", dest="ceiling", default=900)
    sub.set_defaults(ceiling=950, run=print)
    add_logging(sub, level="error", quiet=False)

    sub = commands.add_parser("glaze", description="Manage glazes")
    add = sub.add_subparsers().add_parser("add", help="Add one").add_argument
    add("kind", nargs="?", choices=GLAZES, default="ash")
    add("-coats", default=SUPPRESS)
    return parser
