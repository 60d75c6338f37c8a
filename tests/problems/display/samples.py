"""Small templates whose text a test can vary."""

import json

from grader.dealing import pin
from problems.engine.loader import load_template

GIVENS = {
    "t": {"unit": "cm", "default": 20, "from": 10, "to": 40, "step": 1},
    "k": {"unit": "W/(m*K)", "default": 0.9},
    "T_1": {"unit": "degC", "default": 18},
    "T_2": {"unit": "degC", "default": -2},
    "side": {"default": "cold", "options": {"cold": "the *cold* side", "warm": "$T_1$'s side"}},
}
STEPS = {"q": {"unit": "W/m^2", "value": "k * (T_1 - T_2) / t", "points": 1}}


def wall(**keys):
    source = {"slug": "wall", "title": "A wall", "statement": "{t} {k} {T_1} {T_2}"}
    return pin(load_template(json.dumps(source | {"givens": GIVENS, "steps": STEPS} | keys)))


def drawn(inside, alt="A wall"):
    svg = f'<svg viewBox="0 0 100 50" xmlns="http://www.w3.org/2000/svg">{inside}</svg>'
    return wall(figure={"svg": svg, "alt": alt})
