from typing import Annotated, ClassVar, Literal, Optional

from pydantic import AliasChoices, BaseModel, ConfigDict, Field
from pydantic.alias_generators import to_camel
from pydantic_settings import BaseSettings, SettingsConfigDict

Port = Annotated[int, Field(default=400, gt=0)]


class Probe(BaseModel):
    port: Port
    serial: str = Field("a1", alias="id")


class Mail(BaseSettings, env_prefix="mail_"):
    host: str = "local"


class Base(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="kiln_")
    heat: int = 900


class Settings(Base):
    model_config = {"env_nested_delimiter": "__"}
    VERSION: ClassVar[int] = 2
    _cache: int = 0
    token: str = Field("none", validation_alias=AliasChoices("secret_token", "token"))
    site: str = Field(default="north", alias="place")
    probe: Probe = Probe(port=401)
    cone: int | None = None


class Site(BaseSettings):
    name: str = "north"
    mail: Mail = Field(default_factory=Mail)
    probe: Probe = Probe()


class Plan(BaseModel):
    model_config = ConfigDict(alias_generator=to_camel)
    plan_name: str
    cone_2_heat: Optional[int]
    top_unit: Literal["C", "F"] = "C"
    spare_probes: list[Probe] = []
    own_name: int = Field(1, alias="own")


class Door(BaseModel):
    width: int = 2


class Shed(BaseModel):
    log_count: int = 30
    door: Door = Door()


def usual_door():
    return Door(width=3)


class Yard(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="YARD_", env_nested_delimiter="_", env_nested_max_split=1)
    shed: Shed = Shed()
    gate: Door = Field(default_factory=usual_door)
