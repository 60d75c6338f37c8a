"""The names that a template defines, against which its formulas are read and checked."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from problems.engine.dimensions import NO_UNIT, NUMBER, TEMPERATURE, Dimension, Unit
from problems.engine.errors import FormulaError
from problems.engine.inference import Kind, expect
from problems.engine.loading.document import Entry
from problems.engine.parser import KEYWORDS, parse_formula
from problems.engine.syntax import Constant, Node, Number, transform
from problems.engine.units import UnitError, parse_unit
from problems.physics.fluids import PropertyError

ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,79}")
_NAME = re.compile(r"[^\W\d_]\w{0,39}")
# Authors declare a difference in plain K; its name gives it away.
_DIFFERENCE_NAME = re.compile(r"(d|[dD]elta_?|Δ)T")


@contextmanager
def blame(entry: Entry) -> Iterator[None]:
    """Report a fault in a formula, unit or fluid at this entry."""
    try:
        yield
    except (FormulaError, UnitError, PropertyError) as error:
        raise entry.error(str(error)) from None


def read_unit(table: dict[str, Entry], name: str) -> Unit:
    if "unit" not in table:
        return NO_UNIT
    with blame(table["unit"]):
        unit = parse_unit(table["unit"].text())
    if unit.dimension == TEMPERATURE and not unit.offset and _DIFFERENCE_NAME.match(name):
        return replace(unit, absolute=False)
    return unit


def read_options(entry: Entry) -> dict[str, str]:
    """Option id -> label, from a table or from a list of ids."""
    if isinstance(entry.content, dict):
        options = {key: label.text() or key for key, label in entry.table().items()}
    else:
        options = {item.text(): item.text() for item in entry.items()}
    for option in options:
        if not ID.fullmatch(option):
            raise entry.error(f"the option id {option!r} may hold only letters, digits, - and _")
    if len(options) < 2:
        raise entry.error("a choice needs at least two options")
    return options


@dataclass
class Scope:
    known: set[str] = field(default_factory=set)
    options: set[str] = field(default_factory=set)
    kinds: dict[str, Kind] = field(default_factory=dict)

    def declare(self, name: str, entry: Entry) -> None:
        if not _NAME.fullmatch(name) or name in KEYWORDS:
            raise entry.error(
                f"{name!r} cannot be a name: start with a letter, and use letters, digits and _"
            )
        if name in self.known:
            raise entry.error(f"the name {name} is used twice")
        self.known.add(name)

    def parse(self, entry: Entry) -> Node:
        with blame(entry):
            return parse_formula(entry.text(), self.known, self.options)

    def formula(self, entry: Entry, wanted: Kind, what: str = "") -> Node:
        node = self.parse(entry)
        with blame(entry):
            expect(node, self.kinds, wanted, what or entry.key)
        return node

    def numeric(self, entry: Entry) -> Node:
        """A formula of any dimension, even an inconsistent one."""
        node = self.parse(entry)
        loose = {name: NUMBER if isinstance(k, Dimension) else k for name, k in self.kinds.items()}
        with blame(entry):
            expect(transform(node, _without_units), loose, NUMBER, entry.key)
        return node

    def bound(self, entry: Entry, unit: Unit) -> Node:
        """An end of a range: a formula, or a bare number in the unit."""
        node = self.parse(entry)
        if isinstance(node, Number) and node.unit is None:
            return Number(unit.to_si(node.value), unit)
        return self.formula(entry, unit.dimension)


def _without_units(original: Node, rebuilt: Node) -> Node:
    return Number(1) if isinstance(original, Number | Constant) else rebuilt
