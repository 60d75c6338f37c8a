slug: coal-stove
title: A coal stove
source: natural convection solutions, 9-48
topics: [natural convection, radiation, vertical cylinder, iteration]
statement: |
  A coal stove is an upright cylinder {L} high and {D} in diameter, with an emissivity of {eps}.
  It gives {Q} to a large room, by convection and radiation from its side and its top; no heat
  leaves the base. The room's air is at {T_inf}, but the surfaces that the stove sees are at
  {T_surr}.

  Take the side and top to be at one temperature. Treat the side as a vertical plate, and use its
  convection coefficient for the top as well. The air is still and at 1 atm; take its properties
  at the film temperature, as an ideal gas.

  Find the steady temperature of the stove's surface. The convection coefficient depends on the
  temperature that you seek, so iterate until your result agrees with what you assumed.

  The coal yields {heating_value}, of which {efficiency} reaches the room. Find the mass burnt in
  {time}.
hint: |
  Convection goes to the air and radiation to the walls, and their temperatures differ. The air
  rises along the side, so the height is the length in the Rayleigh number. The coal needs only an
  energy balance.
solution: |
  The stove's output is given, so its surface temperature is the one at which the side and the top
  shed that much. The coal follows from the output alone.
givens:
  D:             {unit: cm, default: 32, from: 30, to: 50, step: 2}
  L:             {unit: cm, default: 70, from: 60, to: 100, step: 5}
  Q:             {unit: kW, default: 1.2, from: 1.2, to: 3, step: 0.1}
  eps:           {default: 0.85, from: 0.75, to: 0.95, step: 0.05}
  T_inf:         {unit: degC, default: 24, from: 20, to: 26, step: 1}
  T_surr:        {unit: degC, default: 17, from: 12, to: 18, step: 1}
  time:          {unit: h, default: 14, from: 8, to: 18, step: 1, symbol: \Delta t}
  efficiency:    {unit: "%", default: 65, from: 55, to: 75, step: 1, symbol: \eta}
  heating_value: {unit: kJ/kg, default: 30000, from: 24000, to: 33000, step: 500, symbol: '\mathrm{HV}'}
steps:
  A_side: {unit: m^2, value: pi * D * L, label: Area of the side}
  A_top: {unit: m^2, value: pi * D^2 / 4, label: Area of the top}
  A: {unit: m^2, value: A_side + A_top, points: 1, label: Area that sheds heat}
  T_f: {unit: degC, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f}
  Ra:
    value: g * air.beta * (T_s - T_inf) * L^3 / air.nu^2 * air.Pr
    points: 1
    label: Rayleigh number
    note: The air rises along the side, so the length that counts is the height.
  regime:
    regime_for: Nu
    points: 1
    label: Boundary layer, taking transition at $\mathrm{Ra} = 10^9$
  correlation: {correlation_for: Nu, points: 1, label: Correlation}
  Nu:
    correlation: vertical-plate-free
    with: {Ra: Ra, Pr: air.Pr}
    points: 1
    label: Nusselt number
  h:
    unit: W/(m^2*K)
    value: Nu * air.k / L
    points: 1
    label: Convection coefficient
  Q_conv:
    unit: W
    value: h * A * (T_s - T_inf)
    label: Heat lost by convection
  Q_rad:
    unit: W
    value: radiation(eps, A, T_s, T_surr)
    label: Heat lost by radiation
  T_s:
    unit: degC
    balance: Q_conv + Q_rad = Q
    from: T_inf + 0.001 K
    to: T_inf + 1200 K
    relative_to: T_inf
    points: 5
    final: true
    label: Temperature of the surface
  D_min:
    unit: cm
    value: 35 * L / (Ra / air.Pr)^0.25
    label: Least diameter that counts as a plate
    note: The side behaves as a flat plate if the diameter is at least this.
  coal: {unit: kg, value: Q * time / efficiency / heating_value, points: 2, label: Coal burnt}
constraints:
  - T_s >= 90 degC and T_s <= 250 degC
  - require: D >= D_min
    warning: The cylinder is too slender for its side to count as a vertical plate.
figure:
  alt: >-
    A stove in the form of an upright cylinder, {L} high and {D} across, giving off {Q} from its
    side and top. The air is at {T_inf} and the walls at {T_surr}.
  svg: |
    <svg viewBox="0 0 480 250" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="ray" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <path d="M30 206 H108 M212 206 H466 V14" fill="none" stroke-width="3" stroke="#6b7280"/>
        <path d="M108 78 V205 a52 13 0 0 0 104 0 V78" fill="#f6b99b"/>
        <ellipse cx="160" cy="78" rx="52" ry="13" fill="#fde3d3"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M80 78 L80 205" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M74 78 H104 M74 205 H104"/>
        <path d="M108 180 L212 180" marker-start="url(#tail)" marker-end="url(#tip)"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M142 60 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M178 60 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M226 128 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" stroke-dasharray="5 3" fill="none">
        <path d="M218 150 l44 -0" marker-end="url(#ray)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="72" y="146" text-anchor="end">{L}</text>
        <text x="160" y="173" text-anchor="middle">{D}</text>
        <text x="160" y="122" text-anchor="middle">{Q}</text>
        <text x="160" y="142" text-anchor="middle">ε = {eps}</text>
        <text x="250" y="96" fill="#1d6fb8">Still air at {T_inf}</text>
        <text x="274" y="155" fill="#c2410c">Walls at {T_surr}</text>
        <text x="160" y="240" text-anchor="middle">No heat leaves the base</text>
      </g>
    </svg>
