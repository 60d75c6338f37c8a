slug: furnace-insulation
title: Insulating the sides of a furnace
source: natural convection solutions, 9-41
topics: [natural convection, radiation, conduction, vertical plate, iteration, economics]
statement: |
  A furnace is a cube of side $L$ = {L}. Its four upright sides are at {T_wall} and have an
  emissivity of {eps}; leave its top and base out of account. It stands in a large room whose air
  and walls are at {T_inf}.

  Insulation with a conductivity of {k_ins}, faced with thin sheet of emissivity {eps_ins}, is to
  cut the loss from the sides by {cut}. The sides will stay at {T_wall} under it. With a thickness
  $t$, the insulated sides are still $L$ high and have an area of $4L(L + 2t)$. Use that area both
  for the conduction, as through a plane wall, and for the loss from the surface.

  The furnace runs all 8760 hours of the year at an efficiency of {efficiency}, on fuel that costs
  {price}. A therm is 100,000 Btu, or 105,500 kJ. The insulation costs {outlay} installed.

  Count convection and radiation, and use the Churchill-Chu correlation for a vertical plate (the
  form for any Rayleigh number), bare and insulated. The air is still and at 1 atm; take its
  properties at the film temperature, as an ideal gas.

  Find the loss from the bare sides, the money saved in a year, the payback time without interest,
  the temperature of the insulation's outer surface, and the thickness needed. The convection
  coefficient depends on the temperature that you seek, so iterate until your result agrees with
  what you assumed.
hint: |
  The savings and the payback need only the bare loss and the cut. For the rest, the loss that
  remains must both pass through the insulation and leave its surface. Take the area as $4L^2$ for
  a first pass, then correct it.
solution: |
  The bare furnace sets the target, and with it the savings. The thickness and the surface
  temperature are then found together from two balances.
givens:
  L:          {unit: m, default: 2, from: 1.4, to: 3, step: 0.1}
  T_wall:     {unit: degC, default: 110, from: 90, to: 150, step: 5}
  T_inf:      {unit: degC, default: 30, from: 18, to: 32, step: 1}
  eps:        {default: 0.7, from: 0.6, to: 0.9, step: 0.05}
  eps_ins:    {default: 0.2, from: 0.1, to: 0.3, step: 0.05}
  k_ins:      {unit: W/(m*K), default: 0.038, from: 0.034, to: 0.05, step: 0.002}
  cut:        {unit: "%", default: 90, from: 86, to: 94, step: 1, symbol: c}
  efficiency: {unit: "%", default: 78, from: 70, to: 86, step: 1, symbol: \eta}
  price:      {unit: USD/therm, default: 0.55, from: 0.5, to: 1.2, step: 0.05, symbol: p}
  outlay:     {unit: USD, default: 550, from: 500, to: 2500, step: 50}
steps:
  T_f_bare: {unit: degC, value: (T_wall + T_inf) / 2, label: Film temperature, symbol: 'T_{f,\mathrm{bare}}'}
  air_bare: {fluid: air, at: T_f_bare}
  Ra_bare:
    value: g * air_bare.beta * (T_wall - T_inf) * L^3 / air_bare.nu^2 * air_bare.Pr
    points: 1
    label: Rayleigh number of the bare sides
  Nu_bare:
    correlation: churchill-chu-plate
    with: {Ra: Ra_bare, Pr: air_bare.Pr}
    label: Nusselt number of the bare sides
  h_bare:
    unit: W/(m^2*K)
    value: Nu_bare * air_bare.k / L
    points: 1
    label: Convection coefficient of the bare sides
  A_bare: {unit: m^2, value: 4 * L^2, label: Area of the bare sides}
  Q_conv_bare:
    unit: W
    value: h_bare * A_bare * (T_wall - T_inf)
    label: Heat lost by convection
    symbol: 'Q_{\mathrm{conv,bare}}'
  Q_rad_bare:
    unit: W
    value: radiation(eps, A_bare, T_wall, T_inf)
    label: Heat lost by radiation
    symbol: 'Q_{\mathrm{rad,bare}}'
  Q_bare:
    unit: W
    value: Q_conv_bare + Q_rad_bare
    points: 3
    final: true
    label: Heat loss from the bare sides
  E_fuel: {unit: therm, value: cut * Q_bare * 1 year / efficiency, label: Fuel saved in a year}
  savings: {unit: USD, value: E_fuel * price, points: 2, final: true, label: Money saved in one year}
  payback: {unit: day, value: outlay / savings * 1 year, points: 1, label: Payback time}
  Q: {unit: W, value: (1 - cut) * Q_bare, points: 1, label: Heat loss from the insulated sides}
  A: {unit: m^2, value: 4 * L * (L + 2 * t_ins), label: Area of the insulated sides}
  R_ins:
    unit: K/W
    value: R_wall(t_ins, k_ins, A)
    label: Resistance of the insulation
  T_f: {unit: degC, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f}
  Ra:
    value: g * air.beta * (T_s - T_inf) * L^3 / air.nu^2 * air.Pr
    label: Rayleigh number of the insulated sides
  Nu:
    correlation: churchill-chu-plate
    with: {Ra: Ra, Pr: air.Pr}
    label: Nusselt number of the insulated sides
  h:
    unit: W/(m^2*K)
    value: Nu * air.k / L
    label: Convection coefficient of the insulated sides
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
    balance: Q_conv + Q_rad = Q
    from: T_inf + 0.001 K
    to: T_wall
    relative_to: T_inf
    points: 3
    final: true
    label: Temperature of the insulation's surface
    note: The surface must shed exactly the loss that is allowed.
  t_ins:
    unit: cm
    balance: Q * R_ins = T_wall - T_s
    from: 0.001
    to: 200
    points: 3
    final: true
    label: Thickness of the insulation
    note: The same loss must be conducted from the furnace's wall to that surface.
constraints:
  - T_s - T_inf >= 10 K and T_s <= 65 degC
  - payback >= 20 day and payback <= 1 year
figure:
  alt: >-
    A cubic furnace of side {L} seen from above. Its four walls, at {T_wall}, are covered by
    insulation of unknown thickness t, so each outer side is L + 2t wide.
  svg: |
    <svg viewBox="0 0 480 260" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="ray" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="50" y="46" width="170" height="170" fill="#fdf0b8"/>
        <rect x="72" y="68" width="126" height="126" fill="#f6b99b"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M72 170 L198 170" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M50 232 L220 232" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M50 220 V238 M220 220 V238"/>
        <path d="M50 131 L72 131" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M251 101 H190"/>
        <path d="M251 161 H209"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" stroke-dasharray="5 3" fill="none">
        <path d="M45 90 l-30 -0" marker-end="url(#ray)"/>
        <path d="M45 172 l-30 -0" marker-end="url(#ray)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="135" y="163" text-anchor="middle">L = {L}</text>
        <text x="135" y="104" text-anchor="middle">Walls at</text>
        <text x="135" y="124" text-anchor="middle">{T_wall}</text>
        <text x="135" y="252" text-anchor="middle">L + 2t</text>
        <text x="61" y="122" text-anchor="middle">t</text>
        <text x="135" y="32" text-anchor="middle">Seen from above</text>
        <text x="256" y="52">Still air and room at {T_inf}</text>
        <text x="256" y="106">Furnace, {L} high</text>
        <text x="256" y="126">ε = {eps} when bare</text>
        <text x="256" y="166">Insulation</text>
        <text x="256" y="186">k = {k_ins}</text>
        <text x="256" y="206">ε = {eps_ins}</text>
      </g>
    </svg>
