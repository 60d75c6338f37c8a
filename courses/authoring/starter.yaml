# Change anything: the preview follows as you type.
slug: new-problem
title: A new problem
topics: [conduction]

# {t} becomes the student's own value with its unit. Text between $ signs is mathematics.
statement: |
  A wall {t} thick with an area of {A} has its faces at {T_1} and {T_2}.
  Its conductivity is $k$ = {k}. How much heat passes through it?
hint: Find the thermal resistance of the wall first.

# Each student's values are drawn from these ranges.
givens:
  t: {unit: cm, from: 10, to: 40, step: 1}
  A: {unit: m^2, from: 8, to: 30, step: 0.5}
  k: {unit: W/(m*K), from: 0.5, to: 1.4, step: 0.05}
  T_1: {unit: degC, from: 16, to: 24, step: 1}
  T_2: {unit: degC, default: 2}

# The worked solution. Students answer the steps that have points. Units are converted for you.
steps:
  R:
    value: t / (k * A)
    unit: K/W
    points: 2
    label: Thermal resistance
  Q:
    value: (T_1 - T_2) / R
    unit: W
    points: 3
    label: Rate of heat transfer
