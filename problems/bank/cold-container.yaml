slug: cold-container
title: A box of cold water warming up
source: natural convection solutions, 9-46, 9-47
topics: [natural convection, radiation, vertical plate, iteration, transient]
statement: |
  A closed, thin-walled box, {L} high on a square base of side {W}, is full of water at {T_1}. It
  is left for {time} on a wire rack in a large room whose air and walls are at {T_inf}. Its
  surface has an emissivity of {eps}, and all six faces gain heat by convection and radiation.

  Treat the whole period in one step, with the surface at the mean of the water's starting and
  final temperatures. Take the water's density and specific heat at that mean too, and ignore the
  heat that the box itself stores. Find the convection coefficient of the upright sides, and use
  it for all six faces. The air is still and at 1 atm; take its properties at the film
  temperature, as an ideal gas.

  Find the water's final temperature and the mean rate at which it gains heat. The convection
  coefficient depends on the temperature that you seek, so iterate until your result agrees with
  what you assumed.
hint: |
  Guess the final temperature. It gives the mean surface temperature, and so the rate at which
  heat comes in. That rate, kept up for the whole period, must equal the energy that the water has
  stored.
solution: |
  The final temperature is the one at which the heat let in, at the mean surface temperature,
  equals the heat stored in the water.
givens:
  L:     {unit: cm, default: 28, from: 22, to: 36, step: 1}
  W:     {unit: cm, default: 18, from: 14, to: 22, step: 1}
  T_1:   {unit: degC, default: 2, from: 2, to: 7, step: 1}
  T_inf: {unit: degC, default: 24, from: 21, to: 30, step: 1}
  eps:   {default: 0.6, from: 0.5, to: 0.9, step: 0.05}
  time:  {unit: h, default: 3, from: 1.5, to: 3, step: 0.25, symbol: \Delta t}
steps:
  A_sides: {unit: m^2, value: 4 * W * L, label: Area of the four sides}
  A_ends: {unit: m^2, value: 2 * W^2, label: Area of the top and bottom}
  A: {unit: m^2, value: A_sides + A_ends, points: 1, label: Area of all six faces}
  T_s: {unit: degC, value: (T_1 + T_2) / 2, label: Mean temperature of the surface}
  T_f: {unit: degC, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f}
  Ra:
    value: g * air.beta * (T_inf - T_s) * L^3 / air.nu^2 * air.Pr
    points: 1
    label: Rayleigh number
    note: The chilled air runs down the sides, so the length that counts is the height.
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
  Q_conv: {unit: W, value: h * A * (T_inf - T_s), label: Heat gained by convection}
  Q_rad:
    unit: W
    value: radiation(eps, A, T_inf, T_s)
    label: Heat gained by radiation
  water: {fluid: water, phase: liquid, at: T_s}
  m: {unit: kg, value: water.rho * W^2 * L, label: Mass of water}
  T_2:
    unit: degC
    balance: Q_conv + Q_rad = m * water.cp * (T_2 - T_1) / time
    from: T_1 + 0.03 K
    to: T_inf + 0.999 * (T_inf - T_1)
    relative_to: T_1
    points: 4
    final: true
    label: Final temperature of the water
  Q: {unit: W, value: m * water.cp * (T_2 - T_1) / time, points: 2, label: Mean rate of heat gain}
constraints:
  - T_2 - T_1 >= 4 K
  - require: T_2 - T_1 <= 0.55 * (T_inf - T_1)
    warning: The period is too long to treat in one step, which overstates the final temperature.
plots:
  - title: Final temperature against time
    caption: >-
      One step at the mean temperature is sound only while the water is still well below the
      room's temperature. At the long times, which are marked, it overshoots by up to several
      degrees, and can even put the water above the room's temperature. Real water approaches that
      ever more slowly.
    sweep: time
    from: 0.5
    to: 10
    show: [T_2]
figure:
  alt: >-
    A box of water, {L} high on a base {W} square, at {T_1} to begin with, in a room at {T_inf}.
    Chilled air sinks beside it and the walls radiate to it.
  svg: |
    <svg viewBox="0 0 480 250" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="ray" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="100" y="66" width="100" height="140" fill="#cfe6f7"/>
        <path d="M100 66 l40 -30 h100 l-40 30 Z" fill="#e8f3fb"/>
        <path d="M200 66 l40 -30 v140 l-40 30 Z" fill="#cfe6f7"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M84 66 L84 206" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M100 220 L200 220" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M212 216 L252 186" marker-start="url(#tail)" marker-end="url(#tip)"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M256 46 q6 8 0 16 t0 16 v10" marker-end="url(#air)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" stroke-dasharray="5 3" fill="none">
        <path d="M300 112 l-52 -0" marker-end="url(#ray)"/>
        <path d="M300 150 l-52 -0" marker-end="url(#ray)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="150" y="122" text-anchor="middle">Water,</text>
        <text x="150" y="142" text-anchor="middle">{T_1}</text>
        <text x="150" y="162" text-anchor="middle">at first</text>
        <text x="77" y="141" text-anchor="end">{L}</text>
        <text x="150" y="240" text-anchor="middle">{W}</text>
        <text x="238" y="218">{W}</text>
        <text x="276" y="34">Still air and walls at {T_inf}</text>
        <text x="312" y="126">ε = {eps}</text>
        <text x="312" y="146">Left for {time}</text>
      </g>
    </svg>
