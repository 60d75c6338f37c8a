slug: bare-head
title: Skin temperature of a bare head
source: natural convection solutions, 9-43E
topics: [natural convection, radiation, sphere, iteration, US units]
statement: |
  A person at rest gives off {Q_body}, and {share} of that leaves the bare head by convection and
  radiation. Treat the head as a whole sphere {D} in diameter, at one temperature and with an
  emissivity of {eps}. Ignore evaporation.

  The person is in a large room whose air and walls are at {T_inf}. The air is still and at 1 atm;
  take its properties at the film temperature, as an ideal gas.

  Find the steady temperature of the skin. The convection coefficient depends on the temperature
  that you seek, so iterate until your result agrees with what you assumed.
hint: |
  You know roughly how warm skin is, so you have a good first guess and a check on your result.
  Put the diameter in feet, and use degrees Rankine for radiation and for $\beta$.
solution: |
  The skin settles at the temperature where convection and radiation together carry off the head's
  share of the body's heat.
givens:
  D:      {unit: in, default: 12, from: 9, to: 12, step: 0.5}
  Q_body: {unit: Btu/h, default: 287, from: 260, to: 360, step: 5}
  share:  {unit: "%", default: 25, from: 18, to: 26, step: 1, symbol: s}
  eps:    {default: 0.9, from: 0.9, to: 0.98, step: 0.01}
  T_inf:  {unit: degF, default: 77, from: 68, to: 78, step: 1}
steps:
  Q: {unit: Btu/h, value: share * Q_body, points: 1, label: Heat leaving the head}
  A: {unit: ft^2, value: pi * D^2, points: 1, label: Surface area}
  T_f: {unit: degF, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f}
  Ra:
    value: g * air.beta * (T_s - T_inf) * D^3 / air.nu^2 * air.Pr
    points: 1
    label: Rayleigh number
  correlation: {correlation_for: Nu, points: 1, label: Correlation}
  Nu:
    correlation: sphere-free
    with: {Ra: Ra, Pr: air.Pr}
    points: 1
    label: Nusselt number
  h:
    unit: Btu/(h*ft^2*degF)
    value: Nu * air.k / D
    points: 1
    label: Convection coefficient
  Q_conv:
    unit: Btu/h
    value: h * A * (T_s - T_inf)
    label: Heat lost by convection
  Q_rad:
    unit: Btu/h
    value: radiation(eps, A, T_s, T_inf)
    label: Heat lost by radiation
  T_s:
    unit: degF
    balance: Q_conv + Q_rad = Q
    from: T_inf + 0.001 K
    to: T_inf + 1200 K
    relative_to: T_inf
    points: 5
    final: true
    label: Temperature of the skin
constraints:
  - T_s >= 84 degF and T_s <= 97 degF
figure:
  alt: >-
    A head drawn as a sphere {D} across above clothed shoulders, in a room at {T_inf}. Air rises
    from it, and it radiates to the walls.
  svg: |
    <svg viewBox="0 0 480 250" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="ray" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="134" y="180" width="32" height="26" fill="#fde3d3"/>
        <path d="M60 244 q0 -42 50 -42 h80 q50 0 50 42 Z" fill="#d5d9df"/>
        <circle cx="150" cy="132" r="56" fill="#fde3d3"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M94 132 L206 132" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M257 113 H203"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M132 70 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M168 70 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" stroke-dasharray="5 3" fill="none">
        <path d="M104 88 l-28.3 -28.3" marker-end="url(#ray)"/>
        <path d="M196 88 l28.3 -28.3" marker-end="url(#ray)"/>
        <path d="M90 152 l-38 12.4" marker-end="url(#ray)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="150" y="124" text-anchor="middle">{D}</text>
        <text x="262" y="40">Still air and walls at {T_inf}</text>
        <text x="262" y="118">Skin, ε = {eps}</text>
        <text x="262" y="138">Temperature?</text>
        <text x="262" y="196">Body gives off {Q_body},</text>
        <text x="262" y="216">{share} of it from the head</text>
      </g>
    </svg>
