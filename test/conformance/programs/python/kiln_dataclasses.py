import dataclasses as dc
import enum
from dataclasses import KW_ONLY, dataclass, field
from typing import ClassVar, Literal, Optional


class Fuel(enum.Enum):
    GAS = "gas"
    WOOD = "wood"


@dataclass(frozen=True)
class Probe:
    port: int = 4 * 100
    unit: Literal["C", "F"] = "C"


class NoDataclass:
    ignored: int = 1


@dc.dataclass
class Base(NoDataclass):
    name: str
    heat: int = 900
    vent: bool = True


@dataclass
class Settings(Base):
    VERSION: ClassVar[int] = 2
    plain = 5
    heat: float
    vent: bool = False
    _: KW_ONLY
    main: Probe
    fuel: Fuel = Fuel.WOOD
    spare: Probe = Probe(401)
    outer: Optional["Probe"] = None
    door: Probe = field(default_factory=lambda: Probe(unit="F"))
    rack: list[Probe] = field(default_factory=list)
    named: dict[str, Probe] = field(default_factory=dict)
    tags: list[str] = field(default_factory=list)
    started: int = field(default=0, init=False)
