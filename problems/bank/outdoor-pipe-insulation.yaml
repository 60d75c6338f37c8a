slug: outdoor-pipe-insulation
title: Insulating a heated pipe outdoors
source: natural convection solutions, 9-32
topics: [natural convection, radiation, conduction, horizontal cylinder, iteration, economics]
statement: |
  Electric heaters keep the surface of a horizontal outdoor pipe at {T_pipe}. The pipe is {D} in
  outer diameter and {L} long, and its bare surface has an emissivity of {eps}. On a calm night
  the air is at {T_inf}, and the whole surface radiates to a sky at an effective {T_sky}.

  Insulation with a conductivity of {k_ins}, faced with thin foil of emissivity {eps_ins}, is to
  cut the heat loss by {cut}. The pipe's wall will stay at {T_pipe} under it. Ignore contact
  resistance and the pipe's ends. All the electricity becomes heat in the pipe, and it costs
  {price}.

  Count convection and radiation, and use the Churchill-Chu correlation for a horizontal cylinder,
  bare and insulated. The air is still and at 1 atm; take its properties at the film temperature,
  as an ideal gas.

  Find the bare pipe's heat loss, the money that the insulation saves in a night of {time}, the
  temperature of the foil, and the thickness of insulation needed. The convection coefficient
  depends on the temperature that you seek, so iterate until your result agrees with what you
  assumed.
hint: |
  The cut fixes the insulated pipe's loss before you know anything else about it. That loss must
  both pass through the insulation and leave the foil: two equations for the thickness and the
  foil's temperature. Convection goes to the air, but radiation goes to the sky.
solution: |
  The bare pipe sets the target. The thickness and the foil's temperature then have to be found
  together, because the thickness changes the area, and the temperature changes the conduction.
givens:
  D:       {unit: cm, default: 30, from: 16, to: 40, step: 2}
  L:       {unit: m, default: 100, from: 40, to: 150, step: 10}
  T_pipe:  {unit: degC, default: 25, from: 24, to: 50, step: 1}
  T_inf:   {unit: degC, default: 0, from: -8, to: 6, step: 1}
  T_sky:   {unit: degC, default: -30, from: -36, to: -18, step: 2}
  eps:     {default: 0.8, from: 0.7, to: 0.9, step: 0.05}
  eps_ins: {default: 0.1, from: 0.05, to: 0.15, step: 0.01}
  k_ins:   {unit: W/(m*K), default: 0.035, from: 0.03, to: 0.05, step: 0.001}
  cut:     {unit: "%", default: 85, from: 78, to: 90, step: 1, symbol: c}
  time:    {unit: h, default: 10, from: 8, to: 14, step: 1, symbol: \Delta t}
  price:   {unit: USD/kWh, default: 0.09, from: 0.08, to: 0.24, step: 0.01, symbol: p}
steps:
  T_f_bare: {unit: degC, value: (T_pipe + T_inf) / 2, label: Film temperature, symbol: 'T_{f,\mathrm{bare}}'}
  air_bare: {fluid: air, at: T_f_bare}
  Ra_bare:
    value: g * air_bare.beta * (T_pipe - T_inf) * D^3 / air_bare.nu^2 * air_bare.Pr
    points: 1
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
    value: radiation(eps, A_bare, T_pipe, T_sky)
    label: Heat lost by radiation
    symbol: 'Q_{\mathrm{rad,bare}}'
  Q_bare:
    unit: W
    value: Q_conv_bare + Q_rad_bare
    points: 3
    final: true
    label: Heat loss of the bare pipe
  savings: {unit: USD, value: cut * Q_bare * time * price, points: 2, label: Money saved in one night}
  Q: {unit: W, value: (1 - cut) * Q_bare, points: 1, label: Heat loss of the insulated pipe}
  D_o: {unit: cm, value: D + 2 * t_ins, label: Diameter over the insulation}
  A: {unit: m^2, value: pi * D_o * L, label: Area of the foil}
  R_ins:
    unit: K/W
    value: R_cylinder(D, D_o, k_ins, L)
    label: Resistance of the insulation
  # The sky can chill thick insulation to below the air's temperature: hence the abs.
  T_f: {unit: degC, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f}
  Ra:
    value: g * air.beta * abs(T_s - T_inf) * D_o^3 / air.nu^2 * air.Pr
    label: Rayleigh number of the insulated pipe
  Nu:
    correlation: churchill-chu-cylinder
    with: {Ra: Ra, Pr: air.Pr}
    label: Nusselt number of the insulated pipe
  h:
    unit: W/(m^2*K)
    value: Nu * air.k / D_o
    label: Convection coefficient of the insulated pipe
  Q_conv:
    unit: W
    value: h * A * (T_s - T_inf)
    label: Heat lost by convection
  Q_rad:
    unit: W
    value: radiation(eps_ins, A, T_s, T_sky)
    label: Heat lost by radiation
  T_s:
    unit: degC
    balance: Q_conv + Q_rad = Q
    from: min(T_sky, T_inf)
    to: T_pipe
    relative_to: T_inf
    points: 3
    final: true
    label: Temperature of the foil
    note: The foil must shed exactly the loss that is allowed.
  t_ins:
    unit: cm
    balance: Q * R_ins = T_pipe - T_s
    from: 0.001
    to: 200
    points: 3
    final: true
    label: Thickness of the insulation
    note: The same loss must be conducted from the pipe to the foil.
constraints:
  - T_s - T_inf >= 5 K
  - T_inf - T_sky >= 15 K and T_inf - T_sky <= 35 K
  - t_ins >= 0.8 cm
mistakes:
  surroundings-at-air-temperature:
    steps:
      Q_rad_bare: radiation(eps, A_bare, T_pipe, T_inf)
      Q_rad: radiation(eps_ins, A, T_s, T_inf)
    message: >-
      Radiation is exchanged with what the surface sees, which here is not at the air's
      temperature.
    credit: 0.5
figure:
  alt: >-
    Section through a pipe {D} across, held at {T_pipe}, inside insulation of unknown thickness.
    The air is at {T_inf} and the night sky at {T_sky}.
  svg: |
    <svg viewBox="0 0 480 260" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="ray" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <path d="M10 26 Q240 4 470 26" fill="none" stroke-dasharray="2 5"/>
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
        <text x="130" y="240" text-anchor="middle">thickness?</text>
        <text x="250" y="42" fill="#c2410c">Night sky at {T_sky}</text>
        <text x="250" y="64" fill="#1d6fb8">Still air at {T_inf}</text>
        <text x="250" y="106">Pipe at {T_pipe}, {L} long</text>
        <text x="250" y="126">ε = {eps} when bare</text>
        <text x="250" y="176">Insulation</text>
        <text x="250" y="196">k = {k_ins}</text>
        <text x="250" y="216">ε = {eps_ins}</text>
      </g>
    </svg>
