slug: steam-air-heater
title: Compressed air heated by steam
source: internal flow solutions, 8.38
topics: [forced convection, internal flow, pressure drop, iteration]
statement: |
  Air at {T_i} and an absolute pressure of {P} enters a smooth, thin-walled tube at {m_dot}. The
  tube is {D} in diameter and {L} long. Saturated steam at an absolute pressure of {P_steam}
  condenses on the outside and holds the whole wall at its saturation temperature; the condensate
  leaves as saturated liquid.

  Treat the flow as fully developed. Take the air's properties at {P} and at the mean of its inlet
  and outlet temperatures. For the Darcy friction factor use Petukhov's
  $f = (0.790 \ln \mathrm{Re} - 1.64)^{-2}$.

  Find the outlet temperature of the air, its pressure drop due to friction alone, the rate of heat
  transfer, and the rate at which steam condenses.
hint: |
  Guess the outlet temperature, look the properties up at the mean, and repeat if the result is far
  from your guess. Of the properties that you need, only the density depends much on pressure.
solution: |
  The properties depend on the outlet temperature, which depends on them in turn. The values below
  are those at which the two agree.
givens:
  D:       {unit: mm, default: 50, from: 30, to: 60, step: 5}
  L:       {unit: m, default: 5, from: 3, to: 6, step: 0.5}
  P:       {unit: atm, default: 5, from: 2, to: 8, step: 0.5}
  T_i:     {unit: degC, default: 17, from: 10, to: 30, step: 1}
  m_dot:   {unit: kg/s, default: 0.03, from: 0.02, to: 0.06, step: 0.002}
  P_steam: {unit: bar, default: 2.455, values: [1.5, 1.75, 2, 2.25, 2.5, 3, 3.5, 4]}
steps:
  steam: {fluid: water, phase: saturated, pressure: P_steam}
  T_s: {unit: degC, value: steam.T_sat, label: Wall temperature}
  T_b: {unit: degC, value: (T_i + T_o) / 2, label: Mean bulk temperature}
  air: {fluid: air, at: T_b, pressure: P}
  air_at_wall:
    fluid: air
    at: T_s
    pressure: P
    note: Only Sieder and Tate's correlation needs the viscosity at the wall.
  Re:
    value: 4 * m_dot / (pi * D * air.mu)
    points: 1
    label: Reynolds number
    # One pass by hand, from a guess 10 K out at the mean, moves the viscosity by 2.3%.
    tolerance: 2.5%
  regime: {regime_for: Nu, points: 1, label: Flow regime}
  correlation: {correlation_for: Nu, points: 1, label: Correlation for the Nusselt number}
  Nu:
    correlation: tube-wall-temperature
    with: {Re: Re, Pr: air.Pr, D: D, L: L, heating: T_s > T_i, mu_ratio: air.mu / air_at_wall.mu}
    points: 1
    label: Nusselt number
  h: {unit: W/(m^2*K), value: Nu * air.k / D, points: 1, label: Convection coefficient}
  A: {unit: m^2, value: pi * D * L, label: Heated area}
  T_o:
    unit: degC
    balance: T_o = T_s - (T_s - T_i) * exp(-h * A / (m_dot * air.cp))
    from: T_i
    to: T_s
    relative_to: T_i
    points: 3
    final: true
    label: Outlet temperature of the air
  f:
    correlation: petukhov
    with: {Re: Re}
    points: 1
    label: Darcy friction factor
  V: {unit: m/s, value: 4 * m_dot / (air.rho * pi * D^2), label: Mean velocity}
  dp:
    unit: Pa
    value: f * L / D * air.rho * V^2 / 2
    points: 2
    label: Pressure drop due to friction
    # The same pass by hand moves the density by 3%.
    tolerance: 3%
  Q:
    unit: W
    value: m_dot * air.cp * (T_o - T_i)
    points: 2
    final: true
    label: Rate of heat transfer
  m_cond:
    unit: kg/s
    value: Q / steam.h_fg
    symbol: \dot{m}_\mathrm{cond}
    points: 2
    label: Rate of condensation
constraints:
  - V <= 30 [m/s]
  - {require: T_s > T_i, warning: "The air is hotter than the steam, so none condenses."}
figure:
  alt: >-
    Air enters a tube at {T_i}, {P} and {m_dot}. The tube, {D} in diameter and {L} long, runs
    through a jacket of saturated steam at {P_steam}, from which condensate drains.
  svg: |
    <svg viewBox="0 0 480 240" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="heat" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="120" y="44" width="270" height="112" fill="#fde3d3" rx="6"/>
        <rect x="120" y="88" width="270" height="40" fill="#d6e9f8" stroke="none"/>
        <rect x="120" y="82" width="270" height="6" fill="#f6b99b"/>
        <rect x="120" y="128" width="270" height="6" fill="#f6b99b"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M240 88 V128" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M120 204 H390" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M120 162 V210 M390 162 V210"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M24 108 H112" marker-end="url(#flow)"/>
        <path d="M398 108 H462" marker-end="url(#flow)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" fill="none">
        <path d="M160 12 V40" marker-end="url(#heat)"/>
        <path d="M340 156 V186" marker-end="url(#heat)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="255" y="69" text-anchor="middle">Saturated steam at {P_steam}</text>
        <text x="60" y="76" text-anchor="middle" fill="#1d6fb8">Air at {T_i}</text>
        <text x="60" y="96" text-anchor="middle" fill="#1d6fb8">{P}</text>
        <text x="60" y="132" text-anchor="middle" fill="#1d6fb8">{m_dot}</text>
        <text x="432" y="96" text-anchor="middle" fill="#1d6fb8">outlet</text>
        <text x="248" y="113">{D}</text>
        <text x="170" y="26" fill="#c2410c">steam</text>
        <text x="330" y="178" text-anchor="end" fill="#c2410c">condensate</text>
        <text x="255" y="224" text-anchor="middle">{L}</text>
      </g>
    </svg>
