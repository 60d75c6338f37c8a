slug: pan-nucleate-boiling
title: Water boiling in a pan
source: convection solutions, 10.10
topics: [boiling, nucleate boiling, critical heat flux]
statement: |
  Saturated water boils at {P} in a pan whose flat base is {D} in diameter. The wetted face of the
  base is held at {T_s}, and no heat passes through the pan's side. Use Rohsenow's correlation with
  $C_{sf}$ = {C_sf} and $n$ = {n}, and take all properties at saturation.

  (a) Find the heat flux, the power supplied to the water, and the rate of evaporation.

  (b) Find the critical heat flux, treating the base as a large horizontal plate (for which the
  constant is 0.149), and the ratio of the actual flux to it.

  (c) At what excess temperature $T_s - T_\mathrm{sat}$ does Rohsenow's correlation reach the
  critical flux on this surface?
hint: |
  Rohsenow's flux goes as the cube of the excess temperature, so keep extra figures inside the
  bracket. The same cube gives (c) from (b) in one line.
solution: |
  The water is already saturated, so all the heat goes into making steam. Nucleate boiling lasts
  until the flux reaches its critical value.
givens:
  D:    {unit: mm, default: 150, from: 120, to: 300, step: 5}
  T_s:  {unit: degC, default: 115, from: 108, to: 118, step: 0.5}
  # Fixed: the flux goes as the cube of the excess temperature, so an interpolated boiling point
  # that is 0.1 K out would move it by 3%.
  P:    {unit: atm, default: 1}
  C_sf: {default: 0.0128, from: 0.0120, to: 0.0150, step: 0.0002, symbol: "C_{sf}"}
  n:    {default: 1}
steps:
  water: {fluid: water, phase: saturated, pressure: P}
  dT: {unit: delta_degC, value: T_s - water.T_sat, symbol: \Delta T_e, label: Excess temperature}
  flux:
    correlation: rohsenow
    with:
      mu: water.mu_l
      cp: water.cp_l
      Pr: water.Pr_l
      h_fg: water.h_fg
      rho_l: water.rho_l
      rho_v: water.rho_v
      sigma: water.sigma
      dT: dT
      C_sf: C_sf
      n: n
    unit: kW/m^2
    symbol: "q''"
    points: 3
    final: true
    label: (a) Heat flux
  A: {unit: m^2, value: pi * D^2 / 4, label: Area of the base}
  Q: {unit: kW, value: flux * A, points: 1, final: true, label: (a) Power supplied}
  m_dot: {unit: kg/h, value: Q / water.h_fg, points: 1, label: (a) Rate of evaporation}
  flux_max:
    correlation: critical-flux-plate
    with: {h_fg: water.h_fg, rho_l: water.rho_l, rho_v: water.rho_v, sigma: water.sigma}
    unit: kW/m^2
    symbol: q''_\mathrm{max}
    points: 2
    final: true
    label: (b) Critical heat flux
  ratio:
    value: flux / flux_max
    symbol: r
    points: 1
    final: true
    label: (b) Ratio of the flux to the critical flux
  dT_max:
    unit: delta_degC
    value: dT * cbrt(flux_max / flux)
    symbol: \Delta T_{e,\mathrm{max}}
    points: 2
    label: (c) Excess temperature at the critical flux
    note: This belongs to this surface; a general boiling curve would give another value.
constraints:
  - ratio <= 0.8
figure:
  alt: >-
    Water boils at {P} in a pan whose base, {D} in diameter, is at {T_s} and is heated from below.
  svg: |
    <svg viewBox="0 0 480 230" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="heat" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="90" y="56" width="220" height="90" fill="#d6e9f8" stroke="none"/>
        <path d="M90 56 H310" fill="none" stroke="#1d6fb8" stroke-width="1"/>
        <path d="M90 26 V146 M310 26 V146" fill="none" stroke-width="3"/>
        <rect x="89" y="146" width="222" height="8" fill="#f6b99b"/>
        <path d="M310 38 L392 28" fill="none" stroke-width="6" stroke-linecap="round"/>
        <circle cx="112" cy="138" r="4" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="116" cy="116" r="5" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="110" cy="72" r="7" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="150" cy="139" r="3" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="156" cy="120" r="5" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="196" cy="138" r="4" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="203" cy="115" r="6" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="240" cy="139" r="3" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="246" cy="121" r="5" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="284" cy="138" r="4" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="288" cy="112" r="6" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="292" cy="70" r="7" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M312 150 H334"/>
        <path d="M90 196 H310" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M90 160 V202 M310 160 V202"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M160 50 q5 -7 0 -14 t0 -14 v-8" marker-end="url(#flow)"/>
        <path d="M200 50 q5 -7 0 -14 t0 -14 v-8" marker-end="url(#flow)"/>
        <path d="M240 50 q5 -7 0 -14 t0 -14 v-8" marker-end="url(#flow)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" fill="none">
        <path d="M120 182 v-22" marker-end="url(#heat)"/>
        <path d="M160 182 v-22" marker-end="url(#heat)"/>
        <path d="M200 182 v-22" marker-end="url(#heat)"/>
        <path d="M240 182 v-22" marker-end="url(#heat)"/>
        <path d="M280 182 v-22" marker-end="url(#heat)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="200" y="88" text-anchor="middle">Water at {P}</text>
        <text x="340" y="155">Base at {T_s}</text>
        <text x="200" y="216" text-anchor="middle">{D}</text>
      </g>
    </svg>
