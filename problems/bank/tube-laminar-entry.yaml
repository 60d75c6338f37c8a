slug: tube-laminar-entry
title: Water warming in a hot tube
source: convection exam, problem 2
topics: [forced convection, internal flow, entry region]
statement: |
  Water at {T_i} enters a heated tube with a mean velocity of {V}. The tube has an inner diameter
  of {D} and is {L} long, and its wall is held at {T_s}. The water is under enough pressure not to
  boil. Its velocity profile is already developed where the heating starts. Neglect natural
  convection.

  Take the water's properties as constant, and use them as they stand: $\rho$ = {rho},
  $\mu$ = {mu}, $k$ = {k}, $c_p$ = {cp} and $\mathrm{Pr}$ = {Pr}.

  Find the mean temperature of the water at the outlet.
hint: |
  In laminar flow the temperature profile takes about $0.05\,\mathrm{Re}\,\mathrm{Pr}\,D$ to
  develop: compare that with the tube. The Graetz number is $\mathrm{Gz} = \mathrm{Re}\,\mathrm{Pr}\,D/L$.
  The difference between wall and water shrinks along the tube, and not linearly.
solution: |
  The average coefficient comes first. An energy balance on a slice of the tube then shows that the
  difference between wall and water decays exponentially from inlet to outlet.
givens:
  T_i: {unit: degC, default: 30, from: 10, to: 35, step: 1}
  T_s: {unit: degC, default: 110, from: 60, to: 120, step: 5}
  D:   {unit: cm, default: 6, from: 2, to: 6, step: 0.5}
  L:   {unit: m, default: 14, from: 2, to: 14, step: 0.5}
  V:   {unit: cm/s, default: 2.3, from: 1.5, to: 4.5, step: 0.1}
  # The water's mean temperature lies about a fifth of the way from the inlet's to the wall's.
  rho: {unit: kg/m^3, default: 998, figures: 3, lookup: {fluid: water, phase: liquid, property: rho, at: T_i + (T_s - T_i) / 5}}
  mu:  {unit: Pa*s, default: 0.00089, figures: 3, lookup: {fluid: water, phase: liquid, property: mu, at: T_i + (T_s - T_i) / 5}}
  k:   {unit: W/(m*K), default: 0.598, figures: 3, lookup: {fluid: water, phase: liquid, property: k, at: T_i + (T_s - T_i) / 5}}
  cp:  {unit: J/(kg*K), default: 4180, figures: 3, lookup: {fluid: water, phase: liquid, property: cp, at: T_i + (T_s - T_i) / 5}}
  Pr:  {default: 6.99, figures: 3, value: mu * cp / k}
steps:
  Re: {value: rho * V * D / mu, points: 1, label: Reynolds number}
  L_t:
    unit: m
    value: 0.05 * Re * Pr * D
    label: Thermal entry length in laminar flow
    note: Unless the tube, {L} long, is several times this length, the entry region raises the average coefficient.
  regime: {regime_for: Nu, points: 1, label: Flow regime}
  correlation: {correlation_for: Nu, points: 1, label: Correlation}
  Nu:
    correlation: tube-wall-temperature
    with: {Re: Re, Pr: Pr, D: D, L: L, heating: T_s > T_i}
    points: 2
    label: Average Nusselt number
  h: {unit: W/(m^2*K), value: Nu * k / D, points: 1, label: Average convection coefficient}
  m_dot: {unit: kg/s, value: rho * V * pi * D^2 / 4, label: Mass flow rate}
  A: {unit: m^2, value: pi * D * L, label: Heated area}
  NTU: {value: h * A / (m_dot * cp), label: Number of transfer units}
  T_o:
    unit: degC
    value: T_s - (T_s - T_i) * exp(-NTU)
    relative_to: T_i
    points: 2
    label: Outlet temperature
constraints:
  - rho * V * D / mu <= 2100
  # The whole tube lies in the thermal entry region.
  - rho * V * D / mu * Pr * D / L >= 22
  - rho * V * D / mu * Pr * D / L <= 150
mistakes:
  arithmetic-mean-difference:
    steps: {T_o: T_i + (T_s - T_i) * NTU / (1 + NTU / 2)}
  inlet-difference-throughout:
    steps: {T_o: T_i + (T_s - T_i) * NTU}
    message: The difference between wall and water shrinks along the tube; the inlet's does not hold throughout.
    credit: 0.25
figure:
  alt: >-
    Water enters a tube at {T_i} and {V}. The tube is {D} in diameter and {L} long, and its wall
    is at {T_s}.
  svg: |
    <svg viewBox="0 0 480 180" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="100" y="60" width="300" height="44" fill="#d6e9f8" stroke="none"/>
        <rect x="100" y="54" width="300" height="6" fill="#f6b99b"/>
        <rect x="100" y="104" width="300" height="6" fill="#f6b99b"/>
        <path d="M112 60 Q190 82 112 104" fill="none" stroke="#1d6fb8" stroke-width="1"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M250 60 V104" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M100 134 H400" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M100 116 V140 M400 116 V140"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M24 82 H92" marker-end="url(#flow)"/>
        <path d="M408 82 H462" marker-end="url(#flow)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="52" y="50" text-anchor="middle" fill="#1d6fb8">Water</text>
        <text x="52" y="70" text-anchor="middle" fill="#1d6fb8">{T_i}</text>
        <text x="52" y="106" text-anchor="middle" fill="#1d6fb8">{V}</text>
        <text x="436" y="70" text-anchor="middle" fill="#1d6fb8">outlet</text>
        <text x="250" y="42" text-anchor="middle">Wall at {T_s}</text>
        <text x="258" y="87">{D}</text>
        <text x="250" y="154" text-anchor="middle">{L}</text>
      </g>
    </svg>
