slug: steam-pipe-payback
title: Payback on insulating a steam pipe
source: natural convection solutions, 9-38
topics: [natural convection, radiation, conduction, horizontal cylinder, iteration, economics]
statement: |
  A horizontal steam pipe, {D} in outer diameter and {L} long, crosses a large hall whose air and
  walls are at {T_inf}. Its surface is at {T_pipe} and, while bare, has an emissivity of {eps}.

  A contractor offers, for {outlay}, to wrap it in {t_ins} of insulation with a conductivity of
  {k_ins}, faced with thin foil of emissivity {eps_ins}. The pipe's wall would stay at {T_pipe}
  under the insulation. Ignore contact resistance and the pipe's ends.

  The boiler runs all 8760 hours of the year and passes {efficiency} of its fuel's energy to the
  steam. The fuel costs {price}. A therm is 100,000 Btu, or 105,500 kJ.

  Count convection and radiation, and use the Churchill-Chu correlation for a horizontal cylinder,
  bare and insulated. The air is still and at 1 atm; take its properties at the film temperature,
  as an ideal gas.

  Find the temperature of the foil, the insulated pipe's heat loss, the money saved in a year, and
  the time in which the savings repay the contractor, without interest. The convection coefficient
  depends on the temperature that you seek, so iterate until your result agrees with what you
  assumed.
hint: |
  The foil settles at the temperature where the heat conducted through the insulation equals the
  heat that leaves the foil. Guess a temperature not far above the air's, and remember that the
  insulation adds to the diameter on both sides.
solution: |
  The bare pipe's loss follows directly from its known temperature. The insulated pipe's does not:
  the foil's temperature must first be found from a balance on its surface.
givens:
  T_pipe:     {unit: degC, default: 170, from: 130, to: 220, step: 5}
  D:          {unit: cm, default: 6.03, values: [4.83, 6.03, 7.3, 8.89, 11.43]}
  L:          {unit: m, default: 60, from: 30, to: 90, step: 5}
  T_inf:      {unit: degC, default: 20, from: 12, to: 26, step: 1}
  eps:        {default: 0.7, from: 0.6, to: 0.9, step: 0.05}
  efficiency: {unit: "%", default: 78, from: 70, to: 88, step: 1, symbol: \eta}
  price:      {unit: USD/therm, default: 0.538, from: 0.5, to: 1.2, step: 0.02, symbol: p}
  t_ins:      {unit: cm, default: 5, from: 2.5, to: 6, step: 0.5}
  k_ins:      {unit: W/(m*K), default: 0.038, from: 0.034, to: 0.05, step: 0.002}
  eps_ins:    {default: 0.1, from: 0.05, to: 0.25, step: 0.05}
  outlay:     {unit: USD, default: 750, from: 700, to: 4000, step: 50}
steps:
  T_f_bare: {unit: degC, value: (T_pipe + T_inf) / 2, label: Film temperature, symbol: 'T_{f,\mathrm{bare}}'}
  air_bare: {fluid: air, at: T_f_bare}
  Ra_bare:
    value: g * air_bare.beta * (T_pipe - T_inf) * D^3 / air_bare.nu^2 * air_bare.Pr
    label: Rayleigh number of the bare pipe
  Nu_bare:
    correlation: churchill-chu-cylinder
    with: {Ra: Ra_bare, Pr: air_bare.Pr}
    label: Nusselt number of the bare pipe
  h_bare:
    unit: W/(m^2*K)
    value: Nu_bare * air_bare.k / D
    points: 1
    label: Convection coefficient of the bare pipe
  A_bare: {unit: m^2, value: pi * D * L, label: Area of the bare pipe}
  Q_conv_bare:
    unit: W
    value: h_bare * A_bare * (T_pipe - T_inf)
    label: Heat lost by convection
    symbol: 'Q_{\mathrm{conv,bare}}'
  Q_rad_bare:
    unit: W
    value: radiation(eps, A_bare, T_pipe, T_inf)
    label: Heat lost by radiation
    symbol: 'Q_{\mathrm{rad,bare}}'
  Q_bare: {unit: W, value: Q_conv_bare + Q_rad_bare, points: 2, label: Heat loss of the bare pipe}
  D_o: {unit: cm, value: D + 2 * t_ins, label: Diameter over the insulation}
  R_ins:
    unit: K/W
    value: R_cylinder(D, D_o, k_ins, L)
    points: 1
    label: Resistance of the insulation
  A: {unit: m^2, value: pi * D_o * L, label: Area of the foil}
  T_f: {unit: degC, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f}
  Ra:
    value: g * air.beta * (T_s - T_inf) * D_o^3 / air.nu^2 * air.Pr
    points: 1
    label: Rayleigh number of the insulated pipe
  Nu:
    correlation: churchill-chu-cylinder
    with: {Ra: Ra, Pr: air.Pr}
    label: Nusselt number of the insulated pipe
  h:
    unit: W/(m^2*K)
    value: Nu * air.k / D_o
    points: 1
    label: Convection coefficient of the insulated pipe
  Q_conv:
    unit: W
    value: h * A * (T_s - T_inf)
    label: Heat lost by convection
  Q_rad:
    unit: W
    value: radiation(eps_ins, A, T_s, T_inf)
    label: Heat lost by radiation
  T_s:
    unit: degC
    balance: Q_conv + Q_rad = (T_pipe - T_s) / R_ins
    from: T_inf + 0.001 K
    to: T_pipe
    relative_to: T_inf
    points: 3
    final: true
    label: Temperature of the foil
    note: What is conducted through the insulation must leave the foil.
  Q:
    unit: W
    value: (T_pipe - T_s) / R_ins
    points: 2
    final: true
    label: Heat loss of the insulated pipe
  E_fuel: {unit: therm, value: (Q_bare - Q) * 1 year / efficiency, label: Fuel saved in a year}
  savings: {unit: USD, value: E_fuel * price, points: 2, final: true, label: Money saved in one year}
  payback: {unit: day, value: outlay / savings * 1 year, points: 2, label: Payback time}
constraints:
  - T_s - T_inf >= 10 K and T_s <= 60 degC
  - payback >= 20 day and payback <= 1 year
mistakes:
  thickness-counted-once:
    steps: {D_o: D + t_ins}
    message: >-
      A layer around a cylinder adds its thickness to the radius, and so twice its thickness to
      the diameter.
    credit: 0.6
figure:
  alt: >-
    Section through a pipe {D} across, at {T_pipe}, inside a layer of insulation {t_ins} thick.
    The room is at {T_inf}.
  svg: |
    <svg viewBox="0 0 480 250" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="ray" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <circle cx="130" cy="150" r="70" fill="#fdf0b8"/>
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
        <text x="250" y="106">Pipe at {T_pipe}, {L} long</text>
        <text x="250" y="126">ε = {eps} when bare</text>
        <text x="250" y="176">Insulation</text>
        <text x="250" y="196">k = {k_ins}</text>
        <text x="250" y="216">ε = {eps_ins}</text>
      </g>
    </svg>
