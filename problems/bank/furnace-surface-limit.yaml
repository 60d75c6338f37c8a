slug: furnace-surface-limit
title: How hot a furnace's casing may be
source: natural convection solutions, 9-33E
topics: [natural convection, radiation, horizontal cylinder, iteration, economics, US units]
statement: |
  A furnace is a horizontal cylinder {D} in diameter and {L} long, with a casing of emissivity
  {eps}. It burns {fuel} of gas, and {efficiency} of that energy is released as heat inside it. A
  therm is 100,000 Btu.

  The curved side may lose at most {share} of the heat released, by convection and radiation
  together; leave the two ends out of account. The furnace stands in a large room whose air and
  walls are at {T_inf}. The air is still and at 1 atm; take its properties at the film
  temperature, as an ideal gas.

  Find the highest temperature that the side may have. The convection coefficient depends on the
  temperature that you seek, so iterate until your result agrees with what you assumed.

  Then find the value of the heat lost at this limit in {time} of running, at {price} of heat
  lost. Do not divide this value by the efficiency.
hint: |
  The fuel, the efficiency and the permitted share give the loss with no heat transfer at all.
  Then look for the surface temperature that sheds it. Radiation and $\beta$ need degrees Rankine.
solution: |
  The permitted loss is known from the start. A hotter casing sheds more, so the limit is the
  temperature at which it sheds exactly that.
givens:
  D:          {unit: ft, default: 8, from: 5, to: 10, step: 0.5}
  L:          {unit: ft, default: 13, from: 11, to: 18, step: 1}
  T_inf:      {unit: degF, default: 75, from: 60, to: 85, step: 1}
  eps:        {default: 0.85, from: 0.7, to: 0.95, step: 0.05}
  fuel:       {unit: therm/h, default: 48, from: 30, to: 60, step: 2, symbol: F}
  efficiency: {unit: "%", default: 82, from: 74, to: 88, step: 1, symbol: \eta}
  share:      {unit: "%", default: 1, values: [0.8, 1, 1.2, 1.5], symbol: s}
  time:       {unit: h, default: 2800, from: 2000, to: 6000, step: 100, symbol: \Delta t}
  price:      {unit: USD/therm, default: 0.65, from: 0.5, to: 1.4, step: 0.05, symbol: p}
steps:
  Q: {unit: Btu/h, value: share * efficiency * fuel, points: 2, label: Heat loss allowed}
  A: {unit: ft^2, value: pi * D * L, points: 1, label: Area of the curved side}
  T_f: {unit: degF, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f}
  Ra:
    value: g * air.beta * (T_s - T_inf) * D^3 / air.nu^2 * air.Pr
    points: 1
    label: Rayleigh number
    note: The air rises around the cylinder, so the length that counts is the diameter.
  correlation: {correlation_for: Nu, points: 1, label: Correlation}
  Nu:
    correlation: horizontal-cylinder-free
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
    label: Highest temperature of the side
  cost: {unit: USD, value: Q * time * price, points: 2, label: Value of the heat lost}
constraints:
  - T_s >= 110 degF and T_s <= 200 degF
figure:
  alt: >-
    A furnace in the form of a horizontal cylinder, {D} across and {L} long, burning {fuel} in a
    room at {T_inf}.
  svg: |
    <svg viewBox="0 0 480 260" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="ray" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="130" y="190" width="22" height="22" fill="#d5d9df"/>
        <rect x="298" y="190" width="22" height="22" fill="#d5d9df"/>
        <path d="M350 82 H100 a20 56 0 0 0 0 112 H350" fill="#f6b99b"/>
        <ellipse cx="350" cy="138" rx="20" ry="56" fill="#d5d9df"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M392 82 L392 194" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M358 82 H398 M358 194 H398"/>
        <path d="M100 228 L350 228" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M100 200 V234 M350 200 V234"/>
        <path d="M20 138 L78 138" marker-end="url(#tip)"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M130 77 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M165 77 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M200 77 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" stroke-dasharray="5 3" fill="none">
        <path d="M260 77 l-10.4 -38.6" marker-end="url(#ray)"/>
        <path d="M290 77 l0 -40" marker-end="url(#ray)"/>
        <path d="M320 77 l10.4 -38.6" marker-end="url(#ray)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="212" y="132" text-anchor="middle">Surface temperature?</text>
        <text x="212" y="152" text-anchor="middle">ε = {eps}</text>
        <text x="400" y="143">{D}</text>
        <text x="225" y="248" text-anchor="middle">{L}</text>
        <text x="22" y="128">Fuel</text>
        <text x="240" y="20" text-anchor="middle">Still air and walls at {T_inf}</text>
      </g>
    </svg>
