"""The names that students give to units, and the ways in which one word can be read."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from problems.engine.dimensions import NO_UNIT, Unit
from problems.engine.units import named_unit


class Atom(NamedTuple):
    """One named unit: `multiple` times the engine's unit `name`, to the power of each."""

    symbol: str
    definition: tuple[tuple[str, int], ...]
    multiple: float = 1.0


COUNT = Atom("", ())

# Symbol shown | definition | symbols, whose case matters | words, which may take a plural s.
# Millikelvin is left out on purpose: mK is always metre-kelvin.
_TABLE = """
m|meter|m|meter metre mtr
km|kilometer|km|kilometer kilometre
dm|decimeter|dm|decimeter decimetre
cm|centimeter|cm cms|centimeter centimetre
mm|millimeter|mm Mm|millimeter millimetre
Mm|megameter|Mm|
μm|micrometer|μm um|micrometer micrometre micron
nm|nanometer|nm|nanometer nanometre
in|inch|in ''|inch inche
ft|foot|ft '|foot feet
yd|yard|yd|yard
mi|mile|mi|mile
mil|thou||mil thou
ha|hectare|ha|hectare
L|liter|L l lt|liter litre ltr
mL|milliliter|mL ml cc|milliliter millilitre
gal|gallon||gal gallon
s|second|s|sec second
ms|millisecond|ms|msec millisecond
μs|microsecond|μs us|microsecond
min|minute||min minute
h|hour|h|hr hour
day|day|d|day
week|week||wk week
month|month|mo|month
yr|year|y a|yr year annum
kg|kilogram|kg kgs|kilogram kilogramme kilo
g|gram|g gm|gram gramme
mg|milligram|mg|milligram
Mg|megagram|Mg|
t|metric_ton|t|tonne ton
US ton|short_ton||ton shortton
lb|pound||lb lbm pound
oz|ounce|oz|ounce
slug|slug||slug
K|kelvin|K °K|kelvin
°C|degC|C °C|celsius centigrade
°F|degF|F °F|fahrenheit
°R|degR|R °R|rankine
Δ°C|delta_degC|Δ°C ΔK|
Δ°F|delta_degF|Δ°F Δ°R|
J|joule|J|joule
mJ|millijoule|mJ|millijoule
kJ|kilojoule|kJ|kilojoule kjoule
MJ|megajoule|MJ|megajoule
GJ|gigajoule|GJ|gigajoule
TJ|terajoule|TJ|terajoule
Wh|watt hour|Wh Whr|watthour
kWh|kilowatt hour|kWh|kwhr kilowatthour
MWh|megawatt hour|MWh MWhr|megawatthour
mWh|milliwatt hour|mWh mWhr|
GWh|gigawatt hour|GWh|gigawatthour
cal|calorie|cal|calorie
kcal|kilocalorie|kcal Cal|kilocalorie
Btu|Btu|B|btu
kBtu|1e3 Btu||kbtu mbtu
MMBtu|1e6 Btu||mmbtu mbtu
therm|therm|thm|therm
erg|erg||erg
W|watt|W|watt
μW|microwatt|μW uW|microwatt
mW|milliwatt|mW|milliwatt
kW|kilowatt|kW|kilowatt kwatt
MW|megawatt|MW Mw|megawatt
GW|gigawatt|GW|gigawatt
hp|horsepower|hp|horsepower
Btu/h|Btu /hour|Btuh|
MBH|1e3 Btu /hour|MBH|
TR|ton_of_refrigeration|TR RT|ton
N|newton|N|newton
mN|millinewton|mN|millinewton
kN|kilonewton|kN|kilonewton
MN|meganewton|MN|meganewton
lbf|lbf||lbf lb pound
kgf|kgf|kgf|
dyn|dyne|dyn|dyne
Pa|pascal|Pa|pascal
μPa|micropascal|μPa uPa|micropascal
mPa|millipascal|mPa|millipascal
hPa|hectopascal|hPa|hectopascal
kPa|kilopascal|kPa kPaa|kilopascal
MPa|megapascal|MPa Mpa|megapascal
GPa|gigapascal|GPa|gigapascal
bar|bar|bara|bar
mbar|millibar|mbar|millibar
atm|atmosphere||atm atmosphere
psi|psi|psi psia psid|
ksi|1e3 psi|ksi|
psf|lbf /foot /foot|psf psfa|
torr|torr||torr
mmHg|mmHg|mmHg|
cmHg|10 mmHg|cmHg|
inHg|inHg|inHg|
mmH₂O|mmH2O|mmWater|
cmH₂O|10 mmH2O|cmWater|
mH₂O|1e3 mmH2O|mWater|
inH₂O|inH2O|inWater|
ftH₂O|12 inH2O|ftWater|
P|poise|P|poise
cP|centipoise|cP|centipoise
St|stokes|St|stoke
cSt|centistokes|cSt|centistoke
mph|mile /hour|mph|
km/h|kilometer /hour|kph kmh kmph|
ft/s|foot /second|fps|
ft/min|foot /minute|fpm|
knot|knot|kt|knot
gpm|gallon /minute|gpm|
gph|gallon /hour|gph|
L/min|liter /minute|lpm|
cfm|foot foot foot /minute|cfm|
cfs|foot foot foot /second|cfs|
A|ampere|A a|amp ampere
mA|milliampere|mA|milliamp milliampere
kA|kiloampere|kA|kiloamp kiloampere
V|volt|V|volt
mV|millivolt|mV|millivolt
kV|kilovolt|kV|kilovolt
Ω|ohm|Ω|ohm
μΩ|microohm|μΩ|microohm
mΩ|milliohm|mΩ|milliohm
kΩ|kiloohm|kΩ|kohm kiloohm
MΩ|megaohm|MΩ|megohm megaohm
mol|mole||mol mole
kmol|kilomole||kmol kilomole
lbmol|453.59237 mole||lbmol
Hz|hertz|Hz|hertz
$|USD|$ USD|dollar
k$|1e3 USD|kUSD|
M$|1e6 USD|MUSD|
¢|0.01 USD|¢ c ct|cent
%|percent|%|percent pct
‰|0.1 percent|‰|permille
ppm|1e-4 percent|ppm|
"""
_ANGLES = """
°|degree|°|
rad|radian||rad radian
rev|revolution||rev revolution
rpm|revolution /minute|rpm|
"""
_COUNTED_THINGS = """
tube pipe fin plate row pass passe layer shield sheet panel pane chip rod wire pin coil turn
channel shell ball sphere bulb lamp heater collector unit piece pc item person people time x fold
"""
_COUNTED = frozenset(_COUNTED_THINGS.split())
# Symbols that get written together with no sign between them, as in kJ/kgK.
_JOINED_SYMBOLS = """
m cm mm ft in s sec min h hr yr day kg g lb lbm lbf mol kmol K C F R °C °F °R °K W kW J kJ Btu
kcal N Pa mPa μPa Ω
"""
_JOINED = frozenset(_JOINED_SYMBOLS.split())
_JOINED_FOLDED = {symbol.lower(): symbol for symbol in _JOINED} | {"oc": "°C", "of": "°F"}
del _JOINED_FOLDED["mpa"]  # without its case, the m could as well be mega
_MOST_JOINED = 4
# Known units that are also written for two units run together. No other is ever split, or
# J/Kg would pass for a specific heat in J/(K·g).
_ALSO_JOINED = ("ms", "km", "Km", "kgs", "KW", "Nm", "lbF")

Spellings = dict[str, list[Atom]]


def _index(table: str) -> tuple[Spellings, Spellings]:
    """Atoms by their exact symbol, and by any spelling in lower case."""
    exact: Spellings = {}
    folded: Spellings = {}
    for line in table.strip().splitlines():
        symbol, definition, symbols, words = line.split("|")
        names = definition.split()
        multiple = float(names.pop(0)) if names[0][0].isdigit() else 1.0
        powers = tuple((name.lstrip("/"), -1 if name[0] == "/" else 1) for name in names)
        atom = Atom(symbol, powers, multiple)
        for spelling in symbols.split():
            exact.setdefault(spelling, []).append(atom)
        # A capital T, D or Y is a variable, not a tonne, a day or a year.
        forgiven = [each for each in symbols.split() if each not in ("t", "d", "y", "a", "P", "B")]
        plurals = [f"{word}s" for word in words.split()]
        for spelling in (*forgiven, *words.split(), *plurals):
            folded.setdefault(spelling.lower(), []).append(atom)
    return exact, folded


_EXACT, _FOLDED = _index(_TABLE)
_EXACT["c"] += _EXACT["C"]
_FOLDED["mm"] = _EXACT["mm"]
_, ANGLES = _index(_ANGLES)


@cache
def unit_of(atom: Atom) -> Unit:
    if len(atom.definition) == 1 and atom.multiple == 1:
        return named_unit(atom.definition[0][0])
    dimension, scale = NO_UNIT.dimension, atom.multiple
    for name, power in atom.definition:
        unit = named_unit(name)
        dimension, scale = dimension * unit.dimension**power, scale * unit.scale**power
    return Unit(atom.symbol, dimension, scale)


@lru_cache(maxsize=2048)
def readings_of(word: str) -> tuple[tuple[Atom, ...], ...]:
    """Each way to read a word, as one unit or as several run together. Exact case comes first."""
    lower = word.lower()
    if lower.removesuffix("s") in _COUNTED or lower in _COUNTED:
        return ((COUNT,),)
    readings: list[tuple[Atom, ...]] = [(each,) for each in _named(word)]
    if not readings or word in _ALSO_JOINED:
        readings += _splits(word, _MOST_JOINED)
    return tuple(dict.fromkeys(readings))


def _named(word: str) -> list[Atom]:
    return _EXACT.get(word) or _FOLDED.get(word.lower(), [])


def _splits(word: str, most: int) -> Iterator[tuple[Atom, ...]]:
    if not word:
        yield ()
        return
    for length in range(1, min(len(word), 4) + 1) if most else ():
        piece = word[:length]
        for atom in _named(piece if piece in _JOINED else _JOINED_FOLDED.get(piece.lower(), "")):
            for rest in _splits(word[length:], most - 1):
                yield (atom, *rest)
