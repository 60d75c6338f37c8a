slug: train-roof
title: The roof of a train in the sun
source: convection solutions, 19-25
topics: [forced convection, external flow, flat plate, energy balance]
statement: |
  A railway carriage travels at {V} through still air at {T_inf} and 1 atm. Its flat roof, {L}
  long, absorbs {flux} of sunlight. The roof is insulated underneath and sheds this heat by
  convection alone.

  Treat the roof as a flat plate at one temperature, whose boundary layer starts laminar at the
  front edge and turns turbulent at a local Reynolds number of $5 \times 10^5$. The roof is only a
  little warmer than the air, so take the air's properties at {T_inf}.

  Find the steady temperature of the roof.
hint: |
  Seen from the train, the air blows along the roof at the train's speed. In a steady state each
  square metre loses what it absorbs, so you do not need the width.
solution: |
  The roof warms until convection carries away exactly the sunlight that it absorbs.
givens:
  V:     {unit: km/h, default: 95, from: 50, to: 140, step: 5}
  L:     {unit: m, default: 8, from: 6, to: 14, step: 0.5}
  T_inf: {unit: degC, default: 30, from: 10, to: 35, step: 1}
  flux:  {unit: W/m^2, default: 380, from: 300, to: 650, step: 10, symbol: "q''"}
steps:
  air: {fluid: air, at: T_inf}
  Re: {value: V * L / air.nu, points: 1, label: Reynolds number at the rear edge}
  regime: {regime_for: Nu, points: 1, label: Flow regime at the rear edge}
  correlation: {correlation_for: Nu, points: 1, label: Correlation}
  Nu:
    correlation: plate-average
    with: {Re: Re, Pr: air.Pr}
    points: 2
    label: Average Nusselt number
  h: {unit: W/(m^2*K), value: Nu * air.k / L, points: 1, label: Average convection coefficient}
  T_s:
    unit: degC
    value: T_inf + flux / h
    relative_to: T_inf
    points: 2
    label: Temperature of the roof
constraints:
  - T_s - T_inf >= 5 K
  - T_s - T_inf <= 15 K
figure:
  alt: >-
    A carriage travels at {V} through still air at {T_inf}. Its roof, {L} long, absorbs {flux} of
    sunlight.
  svg: |
    <svg viewBox="0 0 480 240" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="heat" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="120" y="100" width="320" height="70" fill="#e5e7eb" rx="5"/>
        <rect x="120" y="92" width="320" height="9" fill="#f6b99b"/>
        <rect x="137" y="116" width="38" height="24" fill="#ffffff" rx="3"/>
        <rect x="187" y="116" width="38" height="24" fill="#ffffff" rx="3"/>
        <rect x="237" y="116" width="38" height="24" fill="#ffffff" rx="3"/>
        <rect x="287" y="116" width="38" height="24" fill="#ffffff" rx="3"/>
        <rect x="337" y="116" width="38" height="24" fill="#ffffff" rx="3"/>
        <rect x="387" y="116" width="38" height="24" fill="#ffffff" rx="3"/>
        <circle cx="160" cy="176" r="10" fill="#9ca3af"/>
        <circle cx="186" cy="176" r="10" fill="#9ca3af"/>
        <circle cx="374" cy="176" r="10" fill="#9ca3af"/>
        <circle cx="400" cy="176" r="10" fill="#9ca3af"/>
        <path d="M90 187 H470" fill="none"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M120 206 H440" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M120 194 V212 M440 194 V212"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M108 140 H30" marker-end="url(#flow)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" fill="none">
        <path d="M246 36 l-16 48" marker-end="url(#heat)"/>
        <path d="M296 36 l-16 48" marker-end="url(#heat)"/>
        <path d="M346 36 l-16 48" marker-end="url(#heat)"/>
        <path d="M396 36 l-16 48" marker-end="url(#heat)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="312" y="24" text-anchor="middle" fill="#c2410c">{flux} absorbed</text>
        <text x="14" y="50" fill="#1d6fb8">Still air at {T_inf}</text>
        <text x="68" y="128" text-anchor="middle" fill="#1d6fb8">{V}</text>
        <text x="280" y="226" text-anchor="middle">{L}</text>
      </g>
    </svg>
