slug: tube-flow-boiling
title: Water boiling as it flows through a tube
source: boiling and condensation homework, problem 3
topics: [boiling, internal flow, simplified relations]
statement: |
  Water at an absolute pressure of {P} boils as it is pumped through a tube {D} in inner diameter
  and {L} long. All along the tube the wall is {dT} above the saturation temperature. For this
  kind of boiling, use

  $$h = 2.55\,\Delta T^3 \exp\left(\frac{p}{1551\ \mathrm{kPa}}\right)$$

  where $h$ is in W/(m²·K), $\Delta T$ is the wall's excess temperature in kelvins, and $p$ is the
  absolute pressure.

  Find the rate of heat transfer to the water.
hint: |
  Put the pressure in kilopascals before you divide. The heat passes through the tube's wall, not
  through its cross-section.
solution: |
  The boiling water stays at its saturation temperature, so one temperature difference holds for
  the whole wall.
givens:
  D:  {unit: cm, default: 2, from: 1.2, to: 4, step: 0.2}
  L:  {unit: cm, default: 60, from: 40, to: 150, step: 5}
  dT: {unit: delta_degC, default: 12, from: 7, to: 15, step: 0.5}
  P:  {unit: atm, default: 4, from: 2, to: 10, step: 0.5, symbol: p}
steps:
  h:
    correlation: boiling-forced-flow
    with: {dT: dT, P: P}
    unit: W/(m^2*K)
    points: 2
    label: Boiling coefficient
  A: {unit: m^2, value: pi * D * L, points: 2, label: Heated area}
  Q: {unit: W, value: h * A * dT, points: 2, label: Rate of heat transfer}
mistakes:
  cross-section-for-surface:
    steps: {A: pi * D^2 / 4}
    message: This is the tube's cross-section; the heat passes through its wall.
    credit: 0.25
figure:
  alt: >-
    Water at {P} boils as it flows through a tube {D} in diameter and {L} long, whose wall is {dT}
    above the saturation temperature.
  svg: |
    <svg viewBox="0 0 480 180" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="100" y="60" width="300" height="44" fill="#d6e9f8" stroke="none"/>
        <rect x="100" y="54" width="300" height="6" fill="#f6b99b"/>
        <rect x="100" y="104" width="300" height="6" fill="#f6b99b"/>
        <circle cx="130" cy="65" r="3" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="146" cy="99" r="3" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="170" cy="67" r="4" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="190" cy="96" r="5" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="300" cy="70" r="6" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="316" cy="94" r="7" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="342" cy="76" r="9" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="366" cy="93" r="8" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="384" cy="73" r="9" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M216 60 V104" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M100 134 H400" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M100 116 V140 M400 116 V140"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M24 82 H92" marker-end="url(#flow)"/>
        <path d="M408 82 H462" marker-end="url(#flow)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="52" y="70" text-anchor="middle" fill="#1d6fb8">Water</text>
        <text x="52" y="106" text-anchor="middle" fill="#1d6fb8">{P}</text>
        <text x="250" y="42" text-anchor="middle">Wall {dT} above saturation</text>
        <text x="224" y="87">{D}</text>
        <text x="250" y="154" text-anchor="middle">{L}</text>
      </g>
    </svg>
