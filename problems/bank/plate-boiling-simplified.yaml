slug: plate-boiling-simplified
title: Boiling on a heated plate
source: boiling and condensation homework, problem 4
topics: [boiling, simplified relations]
statement: |
  A square plate, {L} on a side, lies flat on the bottom of a tank of water that boils at 1 atm and
  exactly 100 °C. The plate's upper face is held at {T_s}; its underside and edges are insulated.

  These simplified relations give $h$ in W/(m²·K) from the excess temperature $\Delta T$ in kelvins.
  Each holds only if the heat flux that it predicts lies in its own range.

  | Surface | Relation | Heat flux, kW/m² |
  |---|---|---|
  | Horizontal | $h = 1043\,\Delta T^{1/3}$ | below 16 |
  | Horizontal | $h = 5.56\,\Delta T^3$ | 16 to 240 |
  | Vertical | $h = 537\,\Delta T^{1/7}$ | below 3 |
  | Vertical | $h = 7.95\,\Delta T^3$ | 3 to 63 |

  Choose the relation that holds, and find the rate of heat transfer from the plate.
hint: |
  You cannot know the flux before you choose. Try a relation, compute $h\,\Delta T$, and see whether
  it falls in that relation's range.
solution: |
  The plate is horizontal, which leaves two relations. The right one is the one whose own flux,
  $h\,\Delta T$, lies within its range.
givens:
  T_s: {unit: degC, default: 112, from: 103, to: 114, step: 0.2}
  L:   {unit: cm, default: 30, from: 15, to: 60, step: 1}
steps:
  dT: {unit: delta_degC, value: T_s - 100 degC, label: Excess temperature}
  correlation: {correlation_for: h, points: 2, label: Relation that holds}
  h:
    correlation: water-boiling-horizontal
    with: {dT: dT}
    unit: W/(m^2*K)
    points: 2
    label: Boiling coefficient
  flux: {unit: kW/m^2, value: h * dT, symbol: "q''", label: Heat flux}
  A: {unit: m^2, value: L^2, label: Area of the upper face}
  Q: {unit: kW, value: flux * A, points: 2, label: Rate of heat transfer}
constraints:
  # Both horizontal relations hold from 107.3 to 107.8 °C, and nearly agree on either side.
  - T_s <= 106.9 degC or T_s >= 108.1 degC
figure:
  alt: >-
    A square plate, {L} on a side, lies flat under water that boils at 100 °C. Its upper face is
    at {T_s}.
  svg: |
    <svg viewBox="0 0 480 210" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="60" y="30" width="360" height="126" fill="#d6e9f8" stroke="none"/>
        <path d="M60 30 H420" fill="none" stroke="#1d6fb8" stroke-width="1"/>
        <path d="M60 14 V156 H420 V14" fill="none"/>
        <rect x="150" y="142" width="180" height="14" fill="#e5e7eb"/>
        <rect x="156" y="136" width="168" height="8" fill="#f6b99b"/>
        <circle cx="170" cy="128" r="4" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="174" cy="108" r="5" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="168" cy="82" r="7" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="206" cy="129" r="3" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="211" cy="110" r="5" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="242" cy="128" r="4" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="238" cy="104" r="6" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="245" cy="80" r="7" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="276" cy="129" r="3" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="280" cy="112" r="5" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="308" cy="128" r="4" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="304" cy="104" r="6" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="310" cy="80" r="7" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M324 138 L344 126"/>
        <path d="M156 176 H324" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M156 162 V182 M324 162 V182"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="240" y="56" text-anchor="middle">Water at 100 °C</text>
        <text x="348" y="128">{T_s}</text>
        <text x="240" y="196" text-anchor="middle">{L}, square</text>
      </g>
    </svg>
