slug: hot-water-tank
title: Heat loss from a hot-water tank
source: natural convection solutions, 9-45
topics: [natural convection, radiation, vertical cylinder, horizontal plate]
statement: |
  A hot-water tank is an upright cylinder {L} high and {D} in diameter, raised on thin legs so
  that air reaches its flat bottom. Its side, top and bottom are all at {T_s} and have an
  emissivity of {eps}. It stands in a large room whose air, walls and floor are at {T_inf}. The
  air is still and at 1 atm; take its properties at the film temperature, as an ideal gas.

  Treat the side as a vertical plate, with the Churchill-Chu correlation (the form for any
  Rayleigh number). For the two ends take area over perimeter as the length, and use for a hot
  plate:

  - facing up, $\mathrm{Nu} = 0.54\,\mathrm{Ra}^{1/4}$ up to $\mathrm{Ra} = 10^7$, and $0.15\,\mathrm{Ra}^{1/3}$ above that;
  - facing down, $\mathrm{Nu} = 0.27\,\mathrm{Ra}^{1/4}$.

  Find the heat lost by convection from the side, from the top, from the bottom and in all, and
  the heat that the whole tank loses by radiation.
hint: |
  One film temperature serves all three surfaces, but each has its own coefficient. For a disc,
  area over perimeter is a quarter of the diameter. Radiation does not care which way a surface
  faces.
solution: |
  The air moves differently along the side, over the top and under the bottom, so each has its own
  coefficient. All three radiate alike.
givens:
  D:     {unit: cm, default: 40, from: 36, to: 60, step: 2}
  L:     {unit: cm, default: 110, from: 90, to: 160, step: 5}
  T_s:   {unit: degC, default: 44, from: 36, to: 60, step: 1}
  T_inf: {unit: degC, default: 20, from: 12, to: 24, step: 1}
  eps:   {default: 0.4, from: 0.3, to: 0.9, step: 0.05}
steps:
  T_f: {unit: degC, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f}
  Ra_side:
    value: g * air.beta * (T_s - T_inf) * L^3 / air.nu^2 * air.Pr
    points: 1
    label: Rayleigh number of the side
  D_min:
    unit: cm
    value: 35 * L / (Ra_side / air.Pr)^0.25
    label: Least diameter that counts as a plate
    note: The side behaves as a flat plate if the diameter is at least this.
  Nu_side:
    correlation: churchill-chu-plate
    with: {Ra: Ra_side, Pr: air.Pr}
    label: Nusselt number of the side
  h_side: {unit: W/(m^2*K), value: Nu_side * air.k / L, points: 1, label: Convection coefficient of the side}
  A_side: {unit: m^2, value: pi * D * L, label: Area of the side}
  Q_side:
    unit: W
    value: h_side * A_side * (T_s - T_inf)
    points: 2
    final: true
    label: Convection from the side
  L_c: {unit: cm, value: D / 4, label: Characteristic length of an end, note: Area over perimeter.}
  Ra_end:
    value: g * air.beta * (T_s - T_inf) * L_c^3 / air.nu^2 * air.Pr
    points: 1
    label: Rayleigh number of either end
  Nu_top:
    correlation: plate-facing-up
    with: {Ra: Ra_end, Pr: air.Pr}
    label: Nusselt number of the top
  h_top: {unit: W/(m^2*K), value: Nu_top * air.k / L_c, label: Convection coefficient of the top}
  A_end: {unit: m^2, value: pi * D^2 / 4, label: Area of either end}
  Q_top:
    unit: W
    value: h_top * A_end * (T_s - T_inf)
    points: 2
    final: true
    label: Convection from the top
  Nu_bottom:
    correlation: plate-facing-down
    with: {Ra: Ra_end, Pr: air.Pr}
    label: Nusselt number of the bottom
  h_bottom: {unit: W/(m^2*K), value: Nu_bottom * air.k / L_c, label: Convection coefficient of the bottom}
  Q_bottom:
    unit: W
    value: h_bottom * A_end * (T_s - T_inf)
    points: 2
    final: true
    label: Convection from the bottom
  Q_conv: {unit: W, value: Q_side + Q_top + Q_bottom, points: 2, label: Convection from the whole tank}
  A: {unit: m^2, value: A_side + 2 * A_end, points: 1, label: Area of the whole tank}
  Q_rad:
    unit: W
    value: radiation(eps, A, T_s, T_inf)
    points: 3
    label: Radiation from the whole tank
constraints:
  - require: D >= D_min
    warning: The cylinder is too slender for its side to count as a vertical plate.
mistakes:
  side-for-characteristic-length:
    steps: {L_c: D}
    message: >-
      The correlations for a horizontal plate take its area over its perimeter as the length, not
      its width.
    credit: 0.5
figure:
  alt: >-
    An upright cylindrical tank, {L} high and {D} across, raised off the floor with its side, top
    and bottom all at {T_s}. The room is at {T_inf}.
  svg: |
    <svg viewBox="0 0 480 270" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="ray" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <path d="M116 208 l-10 48 M204 208 l10 48" fill="none"/>
        <path d="M40 257 H280" fill="none" stroke-width="3" stroke="#6b7280"/>
        <path d="M108 78 V205 a52 13 0 0 0 104 0 V78" fill="#fde3d3"/>
        <ellipse cx="160" cy="78" rx="52" ry="13" fill="#fde3d3"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M80 78 L80 205" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M74 78 H104 M74 205 H104"/>
        <path d="M108 180 L212 180" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M285 74 H190"/>
        <path d="M285 134 H212"/>
        <path d="M285 234 H150 V219"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M142 60 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M178 60 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M226 128 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M165 228 H206 q20 0 20 -20 v-22" marker-end="url(#air)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" stroke-dasharray="5 3" fill="none">
        <path d="M218 150 l44 -0" marker-end="url(#ray)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="72" y="146" text-anchor="end">{L}</text>
        <text x="160" y="173" text-anchor="middle">{D}</text>
        <text x="160" y="122" text-anchor="middle">{T_s}</text>
        <text x="160" y="142" text-anchor="middle">ε = {eps}</text>
        <text x="262" y="28">Still air and walls at {T_inf}</text>
        <text x="290" y="78">Top: facing up</text>
        <text x="290" y="138">Side: vertical plate</text>
        <text x="290" y="236">Bottom: facing down</text>
      </g>
    </svg>
