import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.dealing import pin
from problems import bank
from problems.engine.errors import TemplateError
from problems.engine.loader import load_file, load_template
from tests.templates import PLANE_WALL, template


def test_the_plane_wall_solves_and_knows_its_final_answer():
    wall = load_template(PLANE_WALL)
    assert pin(wall).key == pytest.approx({"R": 0.2 / 13.5, "Q": 1080})
    assert wall.finals == {"Q"}


def test_yaml_traps_do_not_bite():
    loaded = template(
        {"q": "{default: 5e7}", "n": "{default: 010}", "eta": "{default: 80, unit: %}"}
        | {"on": "{options: [no, yes], default: no}"},
        {
            "no": "value: max(q, n, 1) * eta, points: 1",
            "off": "options: [true, null], answer: null",
        },
    )
    variant = pin(loaded)
    assert variant.givens == {"q": 5e7, "n": 10, "eta": 80, "on": "no"}
    assert (variant.key, variant.values["off"]) == ({"no": 4e7}, "null")


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("t / (k * A)", "t * (k * A)", 13, ["step R", "dimension", "K/W"]),
        ("t / (k * A)", "t / (k * a)", 13, ["step R", "did you mean A"]),
        ("t / (k * A)", "(T_1 - T_2) / Q", 13, ["cycle", "R", "Q"]),
        ("  T_2: {", "  T_1: {", 11, ["'T_1' is repeated", "line 10"]),
        ("  R: {", "  A: {", 13, ["A is used twice"]),
        ("points: 2", "pionts: 2", 13, ["step R", "did you mean points"]),
        ("default: 0.9", "default: 0,9", 9, ["given k", "decimal mark"]),
        ("default: 20", "default: .nan", 7, ["given t", "plain number"]),
        ("unit: cm", "unit: furlongz", 7, ["given t", "not a known unit"]),
        ("from: 10", "from: 50", 7, ["runs backwards"]),
        ("default: 2}", "default: -300}", 11, ["absolute zero"]),
        ("{t} thick", "{x} thick", 3, ["{x}", "not a given"]),
        ("{t} thick", "{Q} thick", 3, ["give the answer away"]),
        ("unit: W,   value: (T_1 - T_2) / R", "unit: degC, value: T_1 - T_2", 14, ["delta_degC"]),
        ("  R: {", "\tR: {", 13, ["tabs"]),
        ("title: Conduction through a wall", "title: !!python/name:os.system x", 2, ["tags"]),
        ("title: Conduction through a wall", 'title: "$\\beta$"', 2, ["single quotes"]),
        ("title: Conduction through a wall", "title: " + "[" * 20 + "]" * 20, 2, ["nest"]),
    ],
)
def test_a_fault_names_the_file_the_line_the_step_and_the_cause(old, new, line, words):
    with pytest.raises(TemplateError) as caught:
        load_template(PLANE_WALL.replace(old, new), "wall.yaml")
    assert str(caught.value).startswith(f"wall.yaml, line {line}: ")
    assert [word for word in words if word not in str(caught.value)] == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("- a", "key: value"),
        ("slug: a", "title is missing"),
        ("x" * 100_001, "at most"),
    ],
)
def test_what_is_no_template_is_refused(text, cause):
    with pytest.raises(TemplateError, match=cause):
        load_template(text)


def test_a_difference_declared_in_kelvin_is_read_as_a_difference():
    loaded = template(
        {"T_1": "30 degC", "T_2": "10 degC"},
        {
            "rise": "unit: K, value: T_1 - T_2, points: 1",
            "T": "unit: K, value: T_1 + rise, points: 1",
        },
    )
    assert [part.unit.absolute for part in loaded.parts] == [False, True]


def test_braces_in_mathematics_are_not_placeholders():
    text = PLANE_WALL.replace("$k$", r"$\frac{x}{y}$ and $$T_{s}$$")
    assert r"\frac{x}{y}" in load_template(text).statement


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_a_file_reads_alike_as_any_editor_saves_it(tmp_path, encoding):
    path = tmp_path / "wall.yaml"
    path.write_bytes(PLANE_WALL.replace("degC", "°C").replace("\n", "\r\n").encode(encoding))
    assert pin(load_file(path)).key["Q"] == pytest.approx(1080)


SOURCES = [
    bank.source(slug).split("\nfigure:")[0]
    for slug in ("drying-air-heater", "sinusoidal-flux-tube")
]
SCRAPS = [
    "",
    "x",
    "{}",
    "[]",
    "[a]",
    "{a: b}",
    "0",
    "-1",
    "1e400",
    "T_s",
    "air",
    "true",
    "a == b",
    "1/0",
]


@settings(max_examples=300)
@given(st.sampled_from(SOURCES), st.integers(0, 10_000), st.sampled_from(SCRAPS), st.booleans())
def test_a_damaged_template_either_loads_or_gives_a_template_error(text, place, scrap, whole):
    lines = text.splitlines()
    index = place % len(lines)
    kept = lines[index].partition(":") if whole else lines[index].rpartition(":")
    lines[index] = f"{kept[0]}: {scrap}" + "}" * ("{" in kept[0])
    with contextlib.suppress(TemplateError):
        assert load_template("\n".join(lines)).fields


@pytest.mark.parametrize(
    "title",
    ["Стена".encode("cp1251"), "墙壁导热".encode("gbk"), "Wärme".encode() + b" \xb0C"],
    ids=["cp1251", "gbk", "mixed"],
)
def test_a_file_in_a_doubtful_encoding_is_refused_and_not_garbled(tmp_path, title):
    path = tmp_path / "wall.yaml"
    path.write_bytes(PLANE_WALL.encode().replace(b"Conduction through a wall", title))
    with pytest.raises(TemplateError, match=r"wall\.yaml, line 2: .* save the file as UTF-8"):
        load_file(path)
