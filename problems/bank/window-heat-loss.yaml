slug: window-heat-loss
title: Heat loss through a window
source: natural convection solutions, 9-34
topics: [natural convection, radiation, conduction, vertical plate]
statement: |
  A window is a single upright pane {L} high, {W} wide and {t} thick. The glass has a conductivity
  of {k_glass} and an emissivity of {eps}. On a winter night its inner face stays dry and at a
  uniform {T_s}, while the air and the walls of the room are at {T_inf} and the outdoors is at
  {T_out}.

  The room is large beside the window, and the glass is opaque to its radiation. The air is still
  and at 1 atm; take its properties at the film temperature, as an ideal gas.

  Find the steady rate at which the room loses heat to the pane, by convection and radiation
  together. Then find the combined coefficient, convection and radiation in one, between the outer
  face and the outdoors.
hint: |
  The same heat makes three journeys: from the room to the inner face, through the glass, and from
  the outer face to the outdoors. Only for the first do you know both temperatures, so start
  there.
solution: |
  Both temperatures on the room's side are known, which fixes the heat flow. Following that flow
  through the glass gives the outer face's temperature, and so the coefficient outside.
givens:
  L:       {unit: m, default: 1.2, from: 0.5, to: 2, step: 0.1}
  W:       {unit: m, default: 2, from: 1, to: 3, step: 0.1}
  t:       {unit: mm, default: 6, values: [5, 6, 8, 10]}
  k_glass: {unit: W/(m*K), default: 0.78, from: 0.7, to: 1, step: 0.02}
  eps:     {default: 0.9, from: 0.84, to: 0.94, step: 0.01}
  T_inf:   {unit: degC, default: 25, from: 20, to: 26, step: 1}
  T_s:     {unit: degC, default: 5, from: 2, to: 8, step: 1}
  T_out:   {unit: degC, default: -5, from: -9, to: -2, step: 1}
steps:
  T_f: {unit: degC, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f}
  Ra:
    value: g * air.beta * (T_inf - T_s) * L^3 / air.nu^2 * air.Pr
    points: 1
    label: Rayleigh number on the room's side
    note: The chilled air runs down the pane, so the length that counts is its height.
  regime:
    regime_for: Nu
    points: 1
    label: Boundary layer, taking transition at $\mathrm{Ra} = 10^9$
  correlation: {correlation_for: Nu, points: 1, label: Correlation}
  Nu:
    correlation: vertical-plate-free
    with: {Ra: Ra, Pr: air.Pr}
    points: 1
    label: Nusselt number on the room's side
  h:
    unit: W/(m^2*K)
    value: Nu * air.k / L
    points: 1
    label: Convection coefficient on the room's side
  A: {unit: m^2, value: L * W, label: Area of the pane}
  Q_conv:
    unit: W
    value: h * A * (T_inf - T_s)
    points: 1
    label: Heat reaching the pane by convection
  Q_rad:
    unit: W
    value: radiation(eps, A, T_inf, T_s)
    points: 1
    label: Heat reaching the pane by radiation
  Q: {unit: W, value: Q_conv + Q_rad, points: 3, final: true, label: Heat loss through the window}
  R_glass:
    unit: K/W
    value: R_wall(t, k_glass, A)
    label: Resistance of the glass
  T_outer:
    unit: degC
    value: T_s - Q * R_glass
    relative_to: T_out
    points: 1
    label: Temperature of the outer face
    note: All the heat that reaches the inner face is conducted through the glass.
  h_out:
    unit: W/(m^2*K)
    value: Q / (A * (T_outer - T_out))
    points: 3
    label: Combined coefficient outside
constraints:
  - T_outer - T_out >= 4 K
  - T_s - T_outer >= 0.7 K
  - h_out >= 10 [W/(m^2*K)] and h_out <= 45 [W/(m^2*K)]
mistakes:
  glass-resistance-ignored:
    steps: {T_outer: T_s}
    message: >-
      The outer face is colder than the inner one, because the heat has to be conducted through
      the glass.
    credit: 0.4
figure:
  alt: >-
    Section through an upright pane {L} high and {t} thick. The room on the left is at {T_inf},
    the inner face at {T_s} and the outdoors on the right at {T_out}.
  svg: |
    <svg viewBox="0 0 480 260" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="ray" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="218" y="8" width="44" height="26" fill="#d5d9df"/>
        <rect x="218" y="204" width="44" height="22" fill="#d5d9df"/>
        <rect x="231" y="34" width="18" height="170" fill="#cfe6f7"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M290 34 L290 204" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M266 34 H296 M266 204 H296"/>
        <path d="M205 184 L231 184" marker-end="url(#tip)"/>
        <path d="M275 184 L249 184" marker-end="url(#tip)"/>
        <path d="M185 148 H231"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M216 48 q6 8 0 16 t0 16 v10" marker-end="url(#air)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" stroke-dasharray="5 3" fill="none">
        <path d="M160 112 l62 -0" marker-end="url(#ray)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="298" y="124">{L} high</text>
        <text x="298" y="144">{W} wide</text>
        <text x="200" y="189" text-anchor="end">{t}</text>
        <text x="14" y="34">Room air and walls</text>
        <text x="14" y="54">{T_inf}</text>
        <text x="152" y="117" text-anchor="end" fill="#c2410c">radiation</text>
        <text x="204" y="80" text-anchor="end" fill="#1d6fb8">cooled air sinks</text>
        <text x="180" y="153" text-anchor="end">Inner face {T_s}</text>
        <text x="340" y="34">Outdoors</text>
        <text x="340" y="54">{T_out}</text>
        <text x="240" y="248" text-anchor="middle">Glass: k = {k_glass}, ε = {eps}</text>
      </g>
    </svg>
