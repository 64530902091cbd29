import functools

import click
from click import option

FUELS = ["gas", "wood"]
site = click.option("--site", default="north", envvar=["KILN_SITE", "SITE"], help="Where")
loud = functools.partial(click.option, is_flag=True)
OUTPUT = [click.option("--width", default=80), click.option("--colour/--no-colour", " /-C", default=True)]


def output(command):
    for decorate in reversed(OUTPUT):
        command = decorate(command)
    return command


def timing(seconds):
    def decorate(command):
        command = click.option("--wait", default=seconds)(command)
        return click.option("--retries", type=int, required=True)(command)

    return decorate


def logged(command):
    @click.option("--log", help="A file")
    @functools.wraps(command)
    def run(**options):
        return command(**options)

    return run


@click.group(context_settings={"auto_envvar_prefix": "KILN"})
@option("-v", "--verbose", count=True, help="Say more")
@click.version_option("1.0")
@click.pass_context
def cli(context, verbose):
    """Runs kilns.

    \f
    :param verbose: not for users
    """


@cli.command()
@click.argument("plan")
@click.argument("notes", nargs=-1)
@click.option("--fuel", "-f", "burn", type=click.Choice(FUELS), default="gas")
@click.option("--trace", hidden=True)
@loud("--shout", help="Be loud")
@site
@output
@timing(2 * 30)
def Fire_Plan(**options):
    """Runs a plan."""


@cli.group("glazes", help="Manage glazes")
def glaze():
    pass


@glaze.command(name="add")
@click.argument("kind", default="ash", envvar="GLAZE")
@click.confirmation_option()
@logged
def add_glaze(**options):
    pass


@click.command(params=[click.Option(["--deep"], is_flag=True)])
def clean_command(deep):
    """Sweeps."""


@cli.command(hidden=True)
def secret():
    pass


cli.add_command(clean_command)
glaze.add_command(clean_command, "wipe")


class Cone(click.ParamType):
    name = "cone"


def degrees(text):
    return int(text)


@cli.command(context_settings={"default_map": {"probes": 4}})
@click.option("--probes", default=1)
@click.option("--unit", required=True, default="C")
@click.option("--owner", show_default="whoever lit it")
@click.option("--log", type=click.File("w"))
@click.option("--folder", type=click.Path(file_okay=False))
@click.option("--rate", type=click.FloatRange(0, 9))
@click.option("--day", type=click.DateTime(["%d.%m"]))
@click.option("--point", type=(int, str))
@click.option("--cone", type=Cone())
@click.option("--heat", type=degrees)
@click.option("--lit", type=bool)
@click.option("--out", metavar="FILE")
@click.password_option()
def measure(**options):
    pass
