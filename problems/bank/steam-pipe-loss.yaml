slug: steam-pipe-loss
title: The cost of a bare steam pipe
source: natural convection solutions, 9-36, 9-37
topics: [natural convection, radiation, horizontal cylinder, economics]
statement: |
  A bare horizontal steam pipe, {D} in outer diameter and {L} long, crosses a large hall whose air
  and walls are at {T_inf}. The pipe's surface is at a uniform {T_s} and has an emissivity of
  {eps}. The air is still and at 1 atm; take its properties at the film temperature, as an ideal
  gas.

  The steam comes from a boiler that runs all 8760 hours of the year and passes {efficiency} of
  its fuel's energy to the steam. The fuel costs {price}. A therm is 100,000 Btu, or 105,500 kJ.

  Find the rate at which the pipe loses heat, by convection and radiation together, and the cost
  of the fuel that makes up for this loss in one year.
hint: |
  Air rises around the pipe, not along it: that tells you which length belongs in the Rayleigh
  number. Radiation needs absolute temperatures, and the boiler burns more energy than the steam
  receives.
solution: |
  Convection and radiation leave the same surface side by side, so their rates add. The fuel must
  supply that loss and the boiler's own.
givens:
  T_s:        {unit: degC, default: 170, from: 110, to: 200, step: 5}
  D:          {unit: cm, default: 6.03, values: [3.34, 4.83, 6.03, 7.3, 8.89, 11.43, 16.83]}
  L:          {unit: m, default: 60, from: 20, to: 100, step: 5}
  T_inf:      {unit: degC, default: 20, from: 12, to: 28, step: 1}
  eps:        {default: 0.7, from: 0.6, to: 0.9, step: 0.05}
  efficiency: {unit: "%", default: 78, from: 70, to: 88, step: 1, symbol: \eta}
  price:      {unit: USD/therm, default: 0.538, from: 0.5, to: 1.4, step: 0.02, symbol: p}
steps:
  T_f: {unit: degC, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f}
  Ra:
    value: g * air.beta * (T_s - T_inf) * D^3 / air.nu^2 * air.Pr
    points: 1
    label: Rayleigh number
    note: The air rises around the pipe, so the length that counts is the diameter.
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
  A: {unit: m^2, value: pi * D * L, points: 1, label: Surface area}
  Q_conv:
    unit: W
    value: h * A * (T_s - T_inf)
    points: 1
    label: Heat lost by convection
  Q_rad:
    unit: W
    value: radiation(eps, A, T_s, T_inf)
    points: 1
    label: Heat lost by radiation
  Q: {unit: W, value: Q_conv + Q_rad, points: 3, final: true, label: Total heat loss}
  E_fuel:
    unit: therm
    value: Q * 1 year / efficiency
    label: Fuel burnt in a year
    note: Only part of the fuel's energy reaches the steam, so the fuel exceeds the loss.
  cost: {unit: USD, value: E_fuel * price, points: 3, label: Cost of one year's loss}
plots:
  - title: Heat loss against surface temperature
    caption: >-
      The loss grows faster than the temperature difference, because $h$ rises with that
      difference and radiation goes as the fourth power of absolute temperature.
    sweep: T_s
    from: 100
    to: 200
    show: [Q, Q_conv, Q_rad]
figure:
  alt: >-
    A bare horizontal pipe, {D} across and {L} long, with its surface at {T_s}. Air at {T_inf}
    rises from it, and it radiates to the room.
  svg: |
    <svg viewBox="0 0 480 230" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="ray" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <path d="M370 100 H40 a10 28 0 0 0 0 56 H370" fill="#f6b99b"/>
        <ellipse cx="370" cy="128" rx="10" ry="28" fill="#fde3d3"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M400 100 L400 156" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M376 100 H406 M376 156 H406"/>
        <path d="M40 186 L370 186" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M40 162 V192 M370 162 V192"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M80 94 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M115 94 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M150 94 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" stroke-dasharray="5 3" fill="none">
        <path d="M260 94 l-10.4 -38.6" marker-end="url(#ray)"/>
        <path d="M290 94 l0 -40" marker-end="url(#ray)"/>
        <path d="M320 94 l10.4 -38.6" marker-end="url(#ray)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="205" y="133" text-anchor="middle">{T_s}, ε = {eps}</text>
        <text x="408" y="133">{D}</text>
        <text x="205" y="207" text-anchor="middle">{L}</text>
        <text x="115" y="42" text-anchor="middle" fill="#1d6fb8">convection</text>
        <text x="290" y="42" text-anchor="middle" fill="#c2410c">radiation</text>
        <text x="240" y="18" text-anchor="middle">Still air and walls at {T_inf}</text>
      </g>
    </svg>
