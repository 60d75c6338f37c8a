"""Small templates for tests of the engine and the marker."""

from grader.dealing import pin
from grader.marking import mark
from grader.rules import Rules
from problems import bank
from problems.engine.loader import load_template

PLANE_WALL = """\
slug: plane-wall
title: Conduction through a wall
statement: |
  A wall {t} thick with an area of {A} has its faces at {T_1} and {T_2}.
  Its conductivity is $k$ = {k}. How much heat passes through it?
givens:
  t:   {unit: cm,      default: 20,  from: 10,  to: 40,  step: 1}
  A:   {unit: m^2,     default: 15,  from: 8,   to: 30,  step: 0.5}
  k:   {unit: W/(m*K), default: 0.9, from: 0.5, to: 1.4, step: 0.05}
  T_1: {unit: degC,    default: 18,  from: 16,  to: 24,  step: 1}
  T_2: {unit: degC,    default: 2}
steps:
  R: {unit: K/W, value: t / (k * A),     points: 2}
  Q: {unit: W,   value: (T_1 - T_2) / R, points: 3}
"""


def source(givens, steps, extra=""):
    """YAML for a template. A given is "number unit", or its whole `{...}` entry."""
    lines = ["slug: sample", "title: Sample", "statement: |"]
    lines += ["  Take " + " ".join(f"{{{name}}}" for name in givens) + ".", "givens:"]
    for name, given in givens.items():
        number, _, unit = str(given).partition(" ")
        entry = given if number.startswith("{") else f"{{default: {number}, unit: '{unit}'}}"
        lines.append(f"  {name}: {entry}")
    lines += ["steps:", *(f"  {name}: {{{step}}}" for name, step in steps.items()), extra]
    return "\n".join(lines)


def template(givens, steps, extra=""):
    return load_template(source(givens, steps, extra), "sample.yaml")


def marked(problem, answers, givens=None, **rules):
    """Mark answers at the defaults of a template, a bank slug or YAML text."""
    if isinstance(problem, str):
        problem = load_template(problem) if "\n" in problem else bank.load(problem)
    typed = {k: v if isinstance(v, str) else f"{v:.5g}" for k, v in answers.items()}
    return mark(pin(problem, givens=givens), typed, Rules(**rules))


def verdicts(marking):
    return {name: part.verdict for name, part in marking.parts.items() if part.verdict != "blank"}
