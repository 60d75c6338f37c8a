slug: propane-tank
title: A propane tank boiling dry
source: natural convection solutions, 9-42
topics: [natural convection, horizontal cylinder, phase change]
statement: |
  A bare horizontal tank, {D} in diameter and {L} long with flat ends, is full of liquid propane.
  Its valve fails open, so the propane boils at 1 atm and the vapour escapes. The air around the
  tank is at {T_inf}.

  Take the whole wall to be thin and to stay at propane's boiling point until the tank is empty.
  Use the curved side's convection coefficient for the two ends as well, and ignore radiation and
  frost. The air is still and at 1 atm; take its properties at the film temperature, as an ideal
  gas.

  Take propane's properties at saturation. In case your tables lack them, at 1 atm it boils at
  −42.1 °C, the liquid's density is 581 kg/m³, and the latent heat is 425.6 kJ/kg.

  Find the time that the tank takes to empty.
hint: |
  A cold cylinder drives the same flow as a hot one, upside down, so use the size of the
  temperature difference. Every joule that comes in evaporates propane.
solution: |
  The wall's temperature does not change, so heat comes in at a steady rate. The tank is empty
  once that has supplied the latent heat of all the liquid.
givens:
  D:     {unit: m, default: 1.5, from: 0.8, to: 2, step: 0.1}
  L:     {unit: m, default: 4, from: 3, to: 7, step: 0.1}
  T_inf: {unit: degC, default: 25, from: 5, to: 35, step: 1}
steps:
  propane: {fluid: propane, phase: saturated, pressure: 1 atm}
  T_s: {unit: degC, value: propane.T_sat, label: Temperature of the wall}
  T_f: {unit: degC, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f}
  Ra:
    value: g * air.beta * (T_inf - T_s) * D^3 / air.nu^2 * air.Pr
    points: 1
    label: Rayleigh number
    note: The chilled air sinks around the tank, so the length that counts is the diameter.
  correlation: {correlation_for: Nu, points: 1, label: Correlation}
  Nu:
    correlation: horizontal-cylinder-free
    with: {Ra: Ra, Pr: air.Pr}
    points: 1
    label: Nusselt number
  h:
    unit: W/(m^2*K)
    value: Nu * air.k / D
    points: 1
    label: Convection coefficient
  A_side: {unit: m^2, value: pi * D * L, label: Area of the curved side}
  A_ends: {unit: m^2, value: 2 * pi * D^2 / 4, label: Area of the two ends}
  A: {unit: m^2, value: A_side + A_ends, points: 1, label: Area of the whole tank}
  Q: {unit: W, value: h * A * (T_inf - T_s), points: 2, label: Heat gained from the air}
  m: {unit: kg, value: propane.rho_l * pi * D^2 / 4 * L, points: 1, label: Mass of propane}
  time: {unit: h, value: m * propane.h_fg / Q, points: 3, label: Time to empty}
figure:
  alt: >-
    A horizontal cylindrical tank with flat ends, {D} across and {L} long, full of boiling propane
    that escapes through a vent. The chilled air sinks; farther off it is at {T_inf}.
  svg: |
    <svg viewBox="0 0 480 260" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="196" y="54" width="16" height="16" fill="#d5d9df"/>
        <path d="M350 68 H70 a17 48 0 0 0 0 96 H350" fill="#cfe6f7"/>
        <ellipse cx="350" cy="116" rx="17" ry="48" fill="#cfe6f7"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M204 52 L204 20" marker-end="url(#tip)"/>
        <path d="M392 68 L392 164" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M358 68 H398 M358 164 H398"/>
        <path d="M70 228 L350 228" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M70 170 V234 M350 170 V234"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M130 170 q6 8 0 16 t0 16 v10" marker-end="url(#air)"/>
        <path d="M183 170 q6 8 0 16 t0 16 v10" marker-end="url(#air)"/>
        <path d="M237 170 q6 8 0 16 t0 16 v10" marker-end="url(#air)"/>
        <path d="M290 170 q6 8 0 16 t0 16 v10" marker-end="url(#air)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="196" y="34" text-anchor="end">Vapour</text>
        <text x="200" y="112" text-anchor="middle">Liquid propane,</text>
        <text x="200" y="132" text-anchor="middle">boiling at 1 atm</text>
        <text x="400" y="121">{D}</text>
        <text x="210" y="248" text-anchor="middle">{L}</text>
        <text x="310" y="34">Still air at {T_inf}</text>
      </g>
    </svg>
