import enum
import logging


class Soil(enum.Enum):
    Clay = 1
    Peat = 2
    Loam = 3
    Silt = 4


def bySwitch(s):
    match s:
        case Soil.Clay:
            return "mattock"
        case Soil.Peat | Soil.Loam:
            return "spade"
    return "hoe"


def afterLog(s: Soil):
    """The tool for a soil."""
    logging.debug("looking up %s", s)
    match s:
        case Soil.Clay:
            logging.debug("hard going")
            return "mattock"
        case Soil.Peat | Soil.Loam:
            return "spade"
        case _:
            return "hoe"


def byIf(s):
    if s is Soil.Clay:
        return "mattock"
    elif s in (Soil.Peat, Soil.Loam):
        return "spade"
    else:
        return "hoe"


def byAssignment(s):
    tool = "hoe"
    if s == Soil.Clay:
        tool = "mattock"
    elif s is not Soil.Silt:
        tool = "spade"
    return tool


TOOLS = {Soil.Clay: "mattock", Soil.Peat: "spade", Soil.Loam: "spade", Soil.Silt: "hoe"}


def byMap(s):
    return TOOLS[s]


def byFallback(s):
    return {"Clay": "mattock", "Silt": "hoe"}.get(s.name, "spade")


def byNesting(s):
    few = {1: "mattock"}
    if s.value in few:
        return few[s.value]
    return "spade" if s not in [Soil.Silt] else "hoe"


for f in bySwitch, afterLog, byIf, byAssignment, byMap, byFallback, byNesting:
    print(*map(f, Soil))
