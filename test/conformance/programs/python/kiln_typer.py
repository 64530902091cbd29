from enum import Enum
from pathlib import Path
from typing import List, Optional, Tuple

import typer


class Fuel(str, Enum):
    GAS = "gas"
    WOOD = "wood-chip"


SITE = typer.Option("north", "--site", "-s", envvar="KILN_SITE", help="Where")
app = typer.Typer(help="Runs kilns.")
glazes = typer.Typer()
shelves = typer.Typer(name="shelf", help="Stack shelves.")
app.add_typer(glazes, name="glaze")
app.add_typer(shelves)


@app.callback()
def main(context: typer.Context, verbose: bool = False, site: str = SITE):
    pass


@app.command()
def fire_plan(
    plan: str,
    notes: Optional[List[str]] = typer.Argument(None, help="Remarks"),
    fuel: Fuel = Fuel.WOOD,
    max_heat: int = typer.Option(..., help="Ceiling", rich_help_panel="Heat"),
    vent: bool = typer.Option(True, "--vent/--seal", "-v/-V"),
    force: bool = typer.Option(False, "--force"),
    trace: bool = typer.Option(False, hidden=True),
):
    """Runs a plan."""


@glazes.callback()
def glazes_main(strict: bool = True):
    """Manage glazes."""


@glazes.command("add", help="Add one.")
def add_glaze(kind: str = typer.Argument("ash", envvar="GLAZE"), coats: int = 2 * 2):
    pass


def stack(height: float = 1.5):
    """Stacks."""


shelves.command()(stack)


@app.command()
def measure(
    log: Path = typer.Option(None, dir_okay=False),
    rate: float = typer.Option(1.5, min=0),
    point: Tuple[int, str] = typer.Option(None),
    probes: List[int] = typer.Option(None),
    owner: str = typer.Option(None, show_default="whoever lit it", metavar="WHO"),
    loud: int = typer.Option(2, "--loud", count=True),
):
    pass
