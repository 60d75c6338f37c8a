slug: plate-high-altitude
title: Cooling a hot block in thin air
source: convection solutions, 19-16
topics: [forced convection, external flow, flat plate, pressure]
statement: |
  At a plant high in the mountains the air pressure is {P}. Air at {T_inf} blows at {V} over the
  flat top of a hot block, which measures {L} by {W} and is at {T_s}. The boundary layer starts
  laminar at the leading edge and turns turbulent if the local Reynolds number reaches
  $5 \times 10^5$. Take the air's properties at the film temperature and the local pressure. Neglect
  radiation and natural convection.

  Find the rate at which the top loses heat when the air blows (a) along its long side and
  (b) along its short side.
hint: |
  Tables list air at 1 atm. Its $\mu$, $k$ and $\mathrm{Pr}$ hardly depend on pressure, but its
  density does, and so does $\nu = \mu/\rho$. Check the regime afresh for each direction.
solution: |
  Air is an ideal gas here, so its kinematic viscosity is the value at 1 atm times
  $(1\ \mathrm{atm})/P$. The area is the same in both cases; only the length along the flow changes.
givens:
  P:     {unit: kPa, default: 83.4, from: 65, to: 86, step: 0.2}
  T_inf: {unit: degC, default: 30, from: 5, to: 35, step: 1}
  T_s:   {unit: degC, default: 120, from: 80, to: 150, step: 5}
  V:     {unit: m/s, default: 6, from: 4, to: 12, step: 0.5}
  L:     {unit: m, default: 8, from: 5, to: 10, step: 0.5}
  W:     {unit: m, default: 2.5, from: 0.8, to: 3, step: 0.1}
steps:
  T_f: {unit: degC, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f, pressure: P}
  A: {unit: m^2, value: L * W, label: Area of the top}
  Re_long: {value: V * L / air.nu, points: 1, label: (a) Reynolds number at the trailing edge}
  regime_long: {regime_for: Nu_long, points: 1, label: (a) Flow regime at the trailing edge}
  Nu_long:
    correlation: plate-average
    with: {Re: Re_long, Pr: air.Pr}
    points: 1
    label: (a) Average Nusselt number
  h_long:
    unit: W/(m^2*K)
    value: Nu_long * air.k / L
    points: 1
    label: (a) Average convection coefficient
  Q_long:
    unit: kW
    value: h_long * A * (T_s - T_inf)
    points: 2
    label: (a) Heat loss with the air along the long side
  Re_short: {value: V * W / air.nu, points: 1, label: (b) Reynolds number at the trailing edge}
  regime_short: {regime_for: Nu_short, points: 1, label: (b) Flow regime at the trailing edge}
  Nu_short:
    correlation: plate-average
    with: {Re: Re_short, Pr: air.Pr}
    points: 1
    label: (b) Average Nusselt number
  h_short:
    unit: W/(m^2*K)
    value: Nu_short * air.k / W
    points: 1
    label: (b) Average convection coefficient
  Q_short:
    unit: kW
    value: h_short * A * (T_s - T_inf)
    points: 2
    label: (b) Heat loss with the air along the short side
constraints:
  # Just past transition, the laminar and mixed averages are too alike to tell apart.
  - Re_short <= 4.5e5 or Re_short >= 6e5
  # One answer must not serve for both directions.
  - abs(Q_long - Q_short) >= 0.08 * Q_long
figure:
  alt: >-
    The top of the block seen from above: {L} by {W}, at {T_s}. In case (a) the air blows along
    the long side, and in case (b) along the short side.
  svg: |
    <svg viewBox="0 0 480 240" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="110" y="95" width="290" height="85" fill="#fde3d3"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M418 95 V180" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M404 95 H424 M404 180 H424"/>
        <path d="M110 200 H400" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M110 186 V206 M400 186 V206"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M40 110 h60" marker-end="url(#flow)"/>
        <path d="M40 138 h60" marker-end="url(#flow)"/>
        <path d="M40 166 h60" marker-end="url(#flow)"/>
        <path d="M195 48 v38" marker-end="url(#flow)"/>
        <path d="M255 48 v38" marker-end="url(#flow)"/>
        <path d="M315 48 v38" marker-end="url(#flow)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="255" y="142" text-anchor="middle">Top of the block at {T_s}</text>
        <text x="24" y="143" text-anchor="middle" fill="#1d6fb8">(a)</text>
        <text x="170" y="70" text-anchor="middle" fill="#1d6fb8">(b)</text>
        <text x="255" y="26" text-anchor="middle" fill="#1d6fb8">Air at {T_inf} and {P}, {V}</text>
        <text x="426" y="142">{W}</text>
        <text x="255" y="220" text-anchor="middle">{L}</text>
      </g>
    </svg>
