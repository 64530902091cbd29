"""What click takes from version 8.2."""
import enum

import click


class Fuel(enum.Enum):
    GAS = "g"
    WOOD = "w"


@click.command()
@click.option("--fuel", type=click.Choice(Fuel), default=Fuel.WOOD)
@click.option("--spare", type=click.Choice([Fuel.GAS]))
@click.option("--finish", is_flag=False, flag_value="gloss", default="matte")
@click.option("--no-buff", "buff", flag_value=False, default=True)
def cli(**options):
    pass
