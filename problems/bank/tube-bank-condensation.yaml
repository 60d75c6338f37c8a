slug: tube-bank-condensation
title: Steam condensing on a bank of tubes
source: boiling and condensation homework, problem 2
topics: [condensation, tube bank]
statement: |
  A condenser holds a square bank of horizontal tubes: {N} vertical columns, each of {N} tubes set
  directly above one another. Every tube is {D} in outer diameter and {L} long, with its surface at
  {T_s}. Still, saturated steam at an absolute pressure of {P} condenses on them as a laminar film,
  which drains from each tube onto the next one down.

  Use Nusselt's result for a column of horizontal tubes, whose constant is 0.725. Take the liquid's
  properties at the film temperature, and the vapour's density and $h_{fg}$ at saturation. Make no
  correction to $h_{fg}$ for the cooling of the condensate.

  Find the rate of heat transfer and the rate of condensation for the whole bank.
hint: |
  A tube's film is thickened only by the tubes above it, so the coefficient depends on the number in
  one column. The area counts them all.
solution: |
  Every column behaves alike, so the average coefficient of one column serves for the whole bank.
givens:
  N:   {default: 20, from: 6, to: 24, step: 1}
  D:   {unit: mm, default: 6.35, values: [6.35, 9.5, 12.7, 15.9, 19]}
  L:   {unit: m, default: 1, from: 0.8, to: 2.4, step: 0.2}
  T_s: {unit: degC, default: 88, from: 70, to: 98, step: 1}
  # These boil close to 90, 100 and 110 °C, which every steam table lists.
  P:   {unit: atm, default: 1, values: [0.7, 1, 1, 1.4]}
steps:
  steam: {fluid: water, phase: saturated, pressure: P}
  T_f: {unit: degC, value: (steam.T_sat + T_s) / 2, label: Film temperature}
  film: {fluid: water, phase: liquid, at: T_f}
  dT: {unit: delta_degC, value: steam.T_sat - T_s, label: Temperature difference across the film}
  h:
    correlation: film-tube-column
    with: {rho_l: film.rho, rho_v: steam.rho_v, h_fg: steam.h_fg, k: film.k, mu: film.mu, dT: dT, N: N, D: D}
    unit: W/(m^2*K)
    points: 3
    label: Average condensation coefficient
  A: {unit: m^2, value: N^2 * pi * D * L, points: 1, label: Surface area of all the tubes}
  Q: {unit: kW, value: h * A * dT, points: 2, final: true, label: Rate of heat transfer}
  m_dot: {unit: kg/h, value: Q / steam.h_fg, points: 2, label: Rate of condensation}
constraints:
  - P >= 1 atm or T_s <= 80 degC
  - dT >= 10 K
  - dT <= 30 K
mistakes:
  one-column-only:
    steps: {A: N * pi * D * L}
    message: This is the area of one column; the bank has many.
    credit: 0.5
  drainage-ignored:
    steps: {h: 0.725 * (film.rho * (film.rho - steam.rho_v) * g * steam.h_fg * film.k^3 / (film.mu * dT * D))^0.25}
    message: This is the coefficient of a single tube; condensate from above thickens the film on those below.
    credit: 0.5
figure:
  alt: >-
    The ends of a square bank of horizontal tubes, {N} columns of {N}, of which one corner is
    drawn. Each tube is {D} in diameter, {L} long and at {T_s}. Condensate drains down each
    column.
  svg: |
    <svg viewBox="0 0 480 270" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="heat" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <path d="M130 84 V196" fill="none" stroke="#1d6fb8" stroke-width="2"/>
        <circle cx="130" cy="81" r="17" fill="#d6e9f8" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="130" cy="80" r="14" fill="#e5e7eb"/>
        <circle cx="130" cy="129" r="17" fill="#d6e9f8" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="130" cy="128" r="14" fill="#e5e7eb"/>
        <circle cx="130" cy="177" r="17" fill="#d6e9f8" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="130" cy="176" r="14" fill="#e5e7eb"/>
        <path d="M185 84 V196" fill="none" stroke="#1d6fb8" stroke-width="2"/>
        <circle cx="185" cy="81" r="17" fill="#d6e9f8" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="185" cy="80" r="14" fill="#e5e7eb"/>
        <circle cx="185" cy="129" r="17" fill="#d6e9f8" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="185" cy="128" r="14" fill="#e5e7eb"/>
        <circle cx="185" cy="177" r="17" fill="#d6e9f8" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="185" cy="176" r="14" fill="#e5e7eb"/>
        <path d="M240 84 V196" fill="none" stroke="#1d6fb8" stroke-width="2"/>
        <circle cx="240" cy="81" r="17" fill="#d6e9f8" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="240" cy="80" r="14" fill="#e5e7eb"/>
        <circle cx="240" cy="129" r="17" fill="#d6e9f8" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="240" cy="128" r="14" fill="#e5e7eb"/>
        <circle cx="240" cy="177" r="17" fill="#d6e9f8" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="240" cy="176" r="14" fill="#e5e7eb"/>
        <circle cx="274" cy="128" r="1" fill="#1f2937"/>
        <circle cx="282" cy="128" r="1" fill="#1f2937"/>
        <circle cx="290" cy="128" r="1" fill="#1f2937"/>
        <circle cx="185" cy="228" r="1" fill="#1f2937"/>
        <circle cx="185" cy="235" r="1" fill="#1f2937"/>
        <circle cx="185" cy="242" r="1" fill="#1f2937"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M252 76 H306"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M130 196 v20" marker-end="url(#flow)"/>
        <path d="M185 196 v20" marker-end="url(#flow)"/>
        <path d="M240 196 v20" marker-end="url(#flow)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" fill="none">
        <path d="M157 32 v24" marker-end="url(#heat)"/>
        <path d="M212 32 v24" marker-end="url(#heat)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="185" y="22" text-anchor="middle" fill="#c2410c">Saturated steam at {P}</text>
        <text x="100" y="124" text-anchor="end">{N} tubes</text>
        <text x="100" y="144" text-anchor="end">a column</text>
        <text x="185" y="264" text-anchor="middle">{N} columns</text>
        <text x="312" y="81">Each tube:</text>
        <text x="312" y="101">{D} in diameter</text>
        <text x="312" y="121">{L} long</text>
        <text x="312" y="141">at {T_s}</text>
      </g>
    </svg>
