slug: light-bulb
title: Glass temperature of a lamp
source: natural convection solutions, 9-44
topics: [natural convection, radiation, sphere, iteration]
statement: |
  A filament lamp draws {power}. Of this, {light} passes straight out through the glass as light;
  the glass absorbs all the rest. Treat the glass as a whole sphere {D} in diameter, at one
  temperature and with an emissivity of {eps}, and ignore conduction to the socket.

  The lamp is in a large room whose air and walls are at {T_inf}, and the glass loses heat by
  convection and radiation. The air is still and at 1 atm; take its properties at the film
  temperature, as an ideal gas.

  Find the steady temperature of the glass. The convection coefficient depends on the temperature
  that you seek, so iterate until your result agrees with what you assumed.
hint: |
  The glass must shed the power that is not light. It is far too hot to touch, so start with a
  guess well above 100 °C, and keep the radiation term in kelvins.
solution: |
  The glass warms until convection and radiation together carry off the power that it absorbs.
givens:
  D:     {unit: cm, default: 8, from: 6, to: 12, step: 0.5}
  power: {unit: W, default: 60, values: [40, 50, 60, 75, 100], symbol: P}
  light: {unit: "%", default: 10, from: 6, to: 12, step: 1, symbol: s}
  eps:   {default: 0.9, from: 0.84, to: 0.94, step: 0.02}
  T_inf: {unit: degC, default: 25, from: 16, to: 30, step: 1}
steps:
  Q: {unit: W, value: power * (1 - light), points: 1, label: Heat absorbed by the glass}
  A: {unit: m^2, value: pi * D^2, points: 1, label: Surface area}
  T_f: {unit: degC, value: (T_s + T_inf) / 2, label: Film temperature}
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
    unit: W/(m^2*K)
    value: Nu * air.k / D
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
    points: 5
    final: true
    label: Temperature of the glass
constraints:
  - T_s >= 100 degC and T_s <= 250 degC
mistakes:
  light-counted-as-heat:
    steps: {Q: power}
    message: >-
      The light passes through the glass without warming it, so the glass sheds less than the lamp
      draws.
    credit: 0.6
figure:
  alt: >-
    A lamp of {power} whose glass is a sphere {D} across, in a room at {T_inf}. Air rises from the
    glass, which also radiates.
  svg: |
    <svg viewBox="0 0 480 250" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="ray" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="130" y="194" width="40" height="36" rx="4" fill="#d5d9df"/>
        <path d="M130 208 h40 M130 218 h40" fill="none"/>
        <circle cx="150" cy="138" r="62" fill="#fef6d0"/>
        <path d="M142 198 L134 160 l5 -7 l5 7 l6 -7 l6 7 l5 -7 l5 7 L158 198" fill="none" stroke="#c2410c"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M88 138 L212 138" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M257 117 H209"/>
        <path d="M257 212 H172"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M132 70 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M168 70 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" stroke-dasharray="5 3" fill="none">
        <path d="M100 90 l-28.3 -28.3" marker-end="url(#ray)"/>
        <path d="M200 90 l28.3 -28.3" marker-end="url(#ray)"/>
        <path d="M86 162 l-37.6 13.7" marker-end="url(#ray)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="150" y="130" text-anchor="middle">{D}</text>
        <text x="262" y="40">Still air and walls at {T_inf}</text>
        <text x="262" y="122">Glass, ε = {eps}</text>
        <text x="262" y="142">Temperature?</text>
        <text x="262" y="196">{power} in,</text>
        <text x="262" y="216">{light} of it leaves as light</text>
      </g>
    </svg>
