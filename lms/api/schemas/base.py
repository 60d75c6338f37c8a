"""What the other schemas are made from."""

from datetime import UTC, datetime
from typing import Annotated, Any, Generic, TypeVar

from pydantic import AfterValidator, AwareDatetime, BaseModel, ConfigDict, Field

LARGEST_ID = 2**63 - 1
YEARS = range(2000, 2200)
# The default of a field that may be left out, but is never null.
UNSET: Any = None

Shown = TypeVar("Shown")


def _in_utc(moment: datetime) -> datetime:
    if moment.year not in YEARS:
        raise ValueError(f"The year should be from {YEARS[0]} to {YEARS[-1]}")
    return moment.astimezone(UTC)


Id = Annotated[int, Field(ge=1, le=LARGEST_ID)]
Slug = Annotated[str, Field(pattern=r"^[-a-zA-Z0-9_]+$", max_length=100)]
Title = Annotated[str, Field(max_length=200, pattern=r"\S")]
Username = Annotated[str, Field(max_length=150)]
Moment = Annotated[AwareDatetime, Field(strict=False), AfterValidator(_in_utc)]


class In(BaseModel):
    """A body. A misspelt field or a value of another type is refused, never guessed at."""

    model_config = ConfigDict(extra="forbid", strict=True, use_attribute_docstrings=True)

    def given(self, *but: str) -> dict[str, Any]:
        return self.model_dump(exclude_unset=True, exclude=set(but))


class Out(BaseModel):
    model_config = ConfigDict(
        from_attributes=True,
        use_attribute_docstrings=True,
        json_schema_serialization_defaults_required=True,
    )


def shown(schema: type[Out], row: Any, **values: Any) -> Any:
    """Fields that `values` does not give take their default, or else the row's attribute."""
    required = (name for name, field in schema.model_fields.items() if field.is_required())
    return schema(**{name: getattr(row, name) for name in required if name not in values}, **values)


class Page(Out, Generic[Shown]):
    items: list[Shown]
    next: str | None
    """The address of the following page; null on the last."""

    @classmethod
    def model_parametrized_name(cls, params: tuple[Any, ...]) -> str:
        return f"{params[0].__name__}Page"


class Fault(BaseModel):
    code: str = Field(description="For programs; it does not change.", examples=["invalid"])
    message: str = Field(description="For people; it may be reworded.")
    fields: dict[str, str] = Field(UNSET, description="What is wrong with each field, if any.")


class Error(BaseModel):
    error: Fault


class Account(Out):
    id: int
    username: str
    first_name: str
    last_name: str
    email: str
