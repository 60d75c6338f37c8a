slug: immersion-heater
title: Heating water with a hot sphere
source: natural convection solutions, 9-49
topics: [natural convection, sphere, water, transient]
statement: |
  A spherical heater {D} in diameter, its surface held at {T_s}, hangs in an insulated tank that
  holds {volume} of unstirred water. The water is to be warmed from {T_1} to {T_2}.

  Treat the whole period in one step, with the water at the mean of these two temperatures, and
  take its density and specific heat at that mean. For the convection, take the properties of
  liquid water, including its own expansion coefficient, at the film temperature, and use
  Churchill's correlation in this form:

  $$\mathrm{Nu} = 2 + \frac{0.589\,\mathrm{Ra}^{1/4}}{\left[1 + (0.469/\mathrm{Pr})^{9/16}\right]^{4/9}}$$

  Ignore radiation and the heat that the tank and the heater store. Find the time that the heating
  takes.
hint: |
  The film temperature lies halfway between the heater and the mean water temperature. Water is no
  ideal gas: read $\beta$ from a table, for it is nowhere near $1/T$.
solution: |
  With the water at its mean temperature, the heater delivers heat at a steady rate. The time is
  the energy that the water needs, divided by that rate.
givens:
  D:      {unit: cm, default: 6, from: 5, to: 10, step: 0.5}
  T_s:    {unit: degC, default: 85, from: 75, to: 95, step: 1}
  T_1:    {unit: degC, default: 15, from: 10, to: 20, step: 1}
  T_2:    {unit: degC, default: 45, from: 35, to: 50, step: 1}
  volume: {unit: L, default: 40, from: 20, to: 80, step: 5, symbol: V}
steps:
  T_m: {unit: degC, value: (T_1 + T_2) / 2, label: Mean temperature of the water}
  T_f: {unit: degC, value: (T_s + T_m) / 2, label: Film temperature}
  film: {fluid: water, phase: liquid, at: T_f}
  Ra:
    value: g * film.beta * (T_s - T_m) * D^3 / film.nu^2 * film.Pr
    points: 1
    label: Rayleigh number
  # Water's viscosity falls by about 1.6% a kelvin here, and tables go in steps of 5 K. Reading
  # the nearest row, as the published solution appears to, moves Nu and all that follows by up to 2%.
  Nu:
    correlation: churchill-sphere
    with: {Ra: Ra, Pr: film.Pr}
    tolerance: 2%
    points: 1
    label: Nusselt number
  h: {unit: W/(m^2*K), value: Nu * film.k / D, tolerance: 2%, points: 1, label: Convection coefficient}
  A: {unit: m^2, value: pi * D^2, label: Area of the heater}
  Q: {unit: W, value: h * A * (T_s - T_m), tolerance: 2%, points: 2, label: Mean rate of heating}
  water: {fluid: water, phase: liquid, at: T_m}
  E:
    unit: kJ
    value: water.rho * volume * water.cp * (T_2 - T_1)
    points: 1
    label: Energy that the water needs
  time: {unit: h, value: E / Q, tolerance: 2%, points: 3, label: Heating time}
constraints:
  - time <= 6 [h]
mistakes:
  ideal-gas-beta:
    steps: {Ra: g / T_f * (T_s - T_m) * D^3 / film.nu^2 * film.Pr}
    message: Only an ideal gas has an expansion coefficient of 1/T. A liquid's must be looked up.
    credit: 0.4
figure:
  alt: >-
    A spherical heater {D} across, its surface at {T_s}, hangs in an insulated tank holding
    {volume} of water, which warms from {T_1} to {T_2}.
  svg: |
    <svg viewBox="0 0 480 250" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <path d="M26 30 V236 H274 V30 H258 V220 H42 V30 Z" fill="#fdf0b8"/>
        <rect x="42" y="56" width="216" height="164" fill="#cfe6f7"/>
        <path d="M150 12 V126" fill="none" stroke-width="3"/>
        <circle cx="150" cy="164" r="38" fill="#f6b99b"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M112 168 L188 168" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M295 80 H244"/>
        <path d="M295 178 H186"/>
        <path d="M295 228 H268"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M128 124 V96 q0 -22 -28 -22 t-28 22 v70" marker-end="url(#air)"/>
        <path d="M172 124 V96 q0 -22 28 -22 t28 22 v56" marker-end="url(#air)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="150" y="160" text-anchor="middle">{D}</text>
        <text x="300" y="84">{volume} of water,</text>
        <text x="300" y="104">from {T_1} to {T_2}</text>
        <text x="300" y="183">Heater at {T_s}</text>
        <text x="300" y="232">Insulated tank</text>
      </g>
    </svg>
