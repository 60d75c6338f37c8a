slug: insulated-wire
title: Temperature of an insulated wire
source: natural convection solutions, 9-35
topics: [natural convection, radiation, conduction, horizontal cylinder, iteration]
statement: |
  A horizontal wire {L} long carries {current}, with a drop of {voltage} from end to end. The bare
  metal is {D} in diameter. It is tightly covered by {t_ins} of plastic, which has a conductivity
  of {k_ins} and an emissivity of {eps}.

  The wire hangs in a large room whose air and walls are at {T_inf}, and loses heat by convection
  and radiation. The air is still and at 1 atm; take its properties at the film temperature, as an
  ideal gas. Ignore contact resistance and the wire's ends.

  Find the steady temperature of the plastic's outer surface, and the temperature where the
  plastic meets the metal. The convection coefficient depends on the temperature that you seek, so
  iterate until your result agrees with what you assumed.
hint: |
  All the electrical power leaves through the cover. Work from the outside in: the air touches the
  plastic, not the metal, so the outer diameter sets the area and the Rayleigh number.
solution: |
  The electrical power is the heat that the cover must shed, which fixes its outer temperature.
  Conduction through the cover then gives the temperature inside it.
givens:
  L:       {unit: m, default: 12, from: 8, to: 16, step: 1}
  D:       {unit: mm, default: 3, from: 2, to: 4, step: 0.5}
  t_ins:   {unit: mm, default: 1.5, from: 1, to: 2.5, step: 0.25}
  k_ins:   {unit: W/(m*K), default: 0.15, from: 0.12, to: 0.2, step: 0.01}
  current: {unit: A, default: 10, from: 8, to: 16, step: 1, symbol: I}
  voltage: {unit: V, default: 8, from: 6, to: 12, step: 0.5, symbol: V}
  eps:     {default: 0.9, from: 0.8, to: 0.95, step: 0.05}
  T_inf:   {unit: degC, default: 30, from: 15, to: 35, step: 1}
steps:
  Q: {unit: W, value: voltage * current, points: 1, label: Heat generated in the wire}
  D_o: {unit: mm, value: D + 2 * t_ins, label: Diameter over the cover}
  A: {unit: m^2, value: pi * D_o * L, points: 1, label: Outer area of the cover}
  T_f: {unit: degC, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f}
  Ra:
    value: g * air.beta * (T_s - T_inf) * D_o^3 / air.nu^2 * air.Pr
    points: 1
    label: Rayleigh number
  correlation: {correlation_for: Nu, points: 1, label: Correlation}
  Nu:
    correlation: horizontal-cylinder-free
    with: {Ra: Ra, Pr: air.Pr}
    points: 1
    label: Nusselt number
  h:
    unit: W/(m^2*K)
    value: Nu * air.k / D_o
    points: 1
    label: Convection coefficient
  Q_conv:
    unit: W
    value: h * A * (T_s - T_inf)
    label: Heat lost by convection
  Q_rad:
    unit: W
    value: radiation(eps, A, T_s, T_inf)
    label: Heat lost by radiation
  T_s:
    unit: degC
    balance: Q_conv + Q_rad = Q
    from: T_inf + 0.001 K
    to: T_inf + 1200 K
    relative_to: T_inf
    points: 4
    final: true
    label: Temperature of the outer surface
  R_ins:
    unit: K/W
    value: R_cylinder(D, D_o, k_ins, L)
    points: 1
    label: Resistance of the cover
  T_wire:
    unit: degC
    value: T_s + Q * R_ins
    relative_to: T_inf
    points: 3
    label: Temperature where plastic meets metal
    note: The same heat crosses the cover on its way out.
constraints:
  - T_s - T_inf >= 15 K
  - T_wire <= 90 degC
mistakes:
  thickness-counted-once:
    steps: {D_o: D + t_ins}
    message: >-
      A layer around a cylinder adds its thickness to the radius, and so twice its thickness to
      the diameter.
    credit: 0.6
figure:
  alt: >-
    Section through a wire {D} across inside a plastic cover {t_ins} thick, in air at {T_inf}. The
    wire carries {current}.
  svg: |
    <svg viewBox="0 0 480 250" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="ray" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <circle cx="130" cy="150" r="70" fill="#d5d9df"/>
        <circle cx="130" cy="150" r="42" fill="#f6b99b"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M88 150 L172 150" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M130 192 L130 220" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M245 102 L167 130"/>
        <path d="M245 171 H184"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M112 76 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M148 76 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" stroke-dasharray="5 3" fill="none">
        <path d="M76 96 l-25.5 -25.5" marker-end="url(#ray)"/>
        <path d="M184 96 l25.5 -25.5" marker-end="url(#ray)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="130" y="143" text-anchor="middle">{D}</text>
        <text x="130" y="240" text-anchor="middle">{t_ins} thick</text>
        <text x="250" y="34">Still air and walls at {T_inf}</text>
        <text x="250" y="106">Wire, {L} long</text>
        <text x="250" y="126">{current}, drop of {voltage}</text>
        <text x="250" y="176">Plastic cover</text>
        <text x="250" y="196">k = {k_ins}</text>
        <text x="250" y="216">ε = {eps}</text>
      </g>
    </svg>
