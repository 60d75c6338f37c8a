slug: reactor-rod-bundle
title: Keeping a reactor's coolant from boiling
source: convection solutions, El-Wakil 9.7
topics: [forced convection, internal flow, hydraulic diameter, heat generation, US units]
statement: |
  The fuel rods of a pressurised-water reactor have an outer diameter $D$ = {D} and stand on a large
  square lattice, with a pitch $p$ = {pitch} between centres. Each holds fuel pellets {D_fuel} in
  diameter. At one height in the core the pellets generate {q_vol}, all of which flows radially out
  to the water. The water there has a bulk temperature of {T_b} and flows along the rods at {V}.

  Take the water's properties as those of the saturated liquid at its bulk temperature. Use
  Weisman's correlation, with $\mathrm{Re}$ and $\mathrm{Nu}$ based on the hydraulic diameter:

  $$\mathrm{Nu} = \left(0.042\,\frac{p}{D} - 0.024\right) \mathrm{Re}^{0.8}\,\mathrm{Pr}^{1/3}$$

  Find the heat flux and the temperature at a rod's outer surface, and the least absolute pressure
  at which that surface is no hotter than the water's boiling point.
hint: |
  Heat is made in the pellets but leaves through the rod's larger surface. One cell of the lattice is
  a square less four quarters of a rod, and only the rods are wetted.
solution: |
  The rod's surface is the hottest place that the water touches. Boiling cannot start while the
  pressure is above the saturation pressure at that temperature.
givens:
  T_b:    {unit: degF, default: 520, from: 480, to: 550, step: 5}
  V:      {unit: ft/s, default: 15, from: 12, to: 20, step: 0.5}
  q_vol:  {unit: Btu/(h*ft^3), default: 5e7, from: 3e7, to: 6e7, step: 2e6, symbol: "q'''"}
  D_fuel: {unit: in, default: 0.5, from: 0.42, to: 0.5, step: 0.01}
  D:      {unit: in, default: 0.566, figures: 3, value: "D_fuel + 0.066 [in]"}
  pitch:  {unit: in, default: 0.7, from: 0.6, to: 0.7, step: 0.01, symbol: p}
steps:
  flux:
    unit: Btu/(h*ft^2)
    value: q_vol * D_fuel^2 / (4 * D)
    symbol: "q''"
    points: 2
    final: true
    label: Heat flux at the rod's surface
    note: A unit length generates $q'''\,\pi D_\mathrm{fuel}^2/4$ and has the surface $\pi D$.
  A_c: {unit: in^2, value: pitch^2 - pi * D^2 / 4, label: Flow area of one cell}
  D_h: {unit: ft, value: 4 * A_c / (pi * D), points: 2, label: Hydraulic diameter}
  water: {fluid: water, phase: liquid, at: T_b}
  # Older tables of water this hot are further off than today's: viscosity by 4%, conductivity by
  # 2%. The four tolerances below add what that does to each step.
  Re: {value: V * D_h / water.nu, points: 1, tolerance: 3%, label: Reynolds number}
  Nu:
    correlation: weisman
    with: {Re: Re, Pr: water.Pr, pitch: pitch, D: D}
    points: 1
    tolerance: 2%
    label: Nusselt number
  h:
    unit: Btu/(h*ft^2*degF)
    value: Nu * water.k / D_h
    points: 1
    tolerance: 2%
    label: Convection coefficient
  T_s:
    unit: degF
    value: T_b + flux / h
    relative_to: T_b
    points: 2
    final: true
    tolerance: 2%
    label: Temperature of the rod's surface
  boiling: {fluid: water, phase: saturated, at: T_s}
  P_min: {unit: psi, value: boiling.P_sat, points: 2, label: Least absolute pressure}
constraints:
  - pitch / D >= 1.12
  - pitch / D <= 1.29
  - T_s <= 630 degF
mistakes:
  pellet-surface:
    steps: {flux: q_vol * D_fuel / 4}
    message: This is the flux at the pellet's surface; the same heat leaves through the rod's larger one.
    credit: 0.5
  fuel-fills-rod:
    steps: {flux: q_vol * D / 4}
    message: Only the pellets generate heat, and they are narrower than the rod.
    credit: 0.5
  rod-diameter-for-hydraulic:
    steps: {Re: V * D / water.nu, h: Nu * water.k / D}
    message: Re and Nu are based on the channel's hydraulic diameter, not on the rod's diameter.
    credit: 0.5
figure:
  alt: >-
    A section across four fuel rods on a square lattice of pitch {pitch}. Each rod is {D} in
    diameter and holds a pellet {D_fuel} in diameter. Water at {T_b} flows along the rods, through
    the spaces between them.
  svg: |
    <svg viewBox="0 0 480 290" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="100" y="95" width="110" height="110" fill="#d6e9f8" stroke="none"/>
        <circle cx="100" cy="95" r="44" fill="#e5e7eb"/>
        <circle cx="100" cy="95" r="37" fill="#f6b99b"/>
        <circle cx="100" cy="205" r="44" fill="#e5e7eb"/>
        <circle cx="100" cy="205" r="37" fill="#f6b99b"/>
        <circle cx="210" cy="95" r="44" fill="#e5e7eb"/>
        <circle cx="210" cy="95" r="37" fill="#f6b99b"/>
        <circle cx="210" cy="205" r="44" fill="#e5e7eb"/>
        <circle cx="210" cy="205" r="37" fill="#f6b99b"/>
        <rect x="100" y="95" width="110" height="110" fill="none" stroke-width="1" stroke-dasharray="5 4"/>
        <circle cx="155" cy="150" r="8" fill="#ffffff" stroke="#1d6fb8" stroke-width="1"/>
        <circle cx="155" cy="150" r="2" fill="#1d6fb8" stroke="none"/>
        <path d="M155 158 V258" fill="none" stroke="#1d6fb8" stroke-width="1"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M100 34 H210" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M100 28 V90 M210 28 V90"/>
        <path d="M272 51 V139" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M216 51 H278 M216 139 H278"/>
        <path d="M272 168 V242" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M216 168 H278 M216 242 H278"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="155" y="22" text-anchor="middle">pitch {pitch}</text>
        <text x="282" y="100">rod, {D}</text>
        <text x="282" y="202">pellet, {D_fuel}</text>
        <text x="282" y="222" fill="#c2410c">{q_vol}</text>
        <text x="24" y="276" fill="#1d6fb8">Water at {T_b} flows out of the page at {V}</text>
      </g>
    </svg>
