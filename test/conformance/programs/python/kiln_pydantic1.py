from typing import ClassVar, Optional

from pydantic import BaseModel, BaseSettings, Field


def shout(name):
    return name.upper()


class Probe(BaseModel):
    port: int = 400
    label: Optional[str]

    class Config:
        alias_generator = shout


class Wall(BaseModel):
    bricks: int = 1
    height: int = Field(default=2)


class Base(BaseSettings):
    heat: int = 900

    class Config:
        env_prefix = "kiln_"
        env_nested_delimiter = "__"


class Settings(Base):
    VERSION: ClassVar[int] = 2
    _cache = None
    cone: Optional[int]
    token: str = Field("none", env="SECRET_TOKEN")
    site: str = Field("north", env=["SITE", "PLACE"])
    shelf: int = 3
    wall: Wall = Wall(height=5)
    plain = 5

    class Config:
        fields = {"shelf": {"env": "RACK"}}


class Plan(BaseModel):
    name: str = Field(..., alias="planName")
    probe: Probe
    spares: list[Probe] = []
