slug: cylinder-in-wind
title: A bare arm in the wind
source: convection solutions, 19-42
topics: [forced convection, external flow, cylinder]
statement: |
  A wind of {V}, at {T_inf} and 1 atm, blows at right angles across a bare arm. Model the arm as a
  smooth cylinder {D} in diameter and {L} long, with its surface at {T_s} and its ends insulated.
  Neglect radiation and evaporation, and take the air's properties at the film temperature.

  Choose a correlation that suits the flow, and find the rate at which the arm loses heat.
hint: |
  The air passes around the arm, not along it: that tells you which length belongs in the Reynolds
  and Nusselt numbers.
solution: |
  Several correlations cover a cylinder in cross flow, and they can differ by a tenth or more. This
  solution uses Churchill and Bernstein's; Hilpert's and Zukauskas's are sound too.
givens:
  V:     {unit: km/h, default: 50, from: 15, to: 60, step: 1}
  D:     {unit: cm, default: 7.5, from: 6, to: 10, step: 0.5}
  L:     {unit: m, default: 0.6, from: 0.5, to: 0.75, step: 0.05}
  T_s:   {unit: degC, default: 30, from: 27, to: 34, step: 1}
  T_inf: {unit: degC, default: 10, from: 0, to: 18, step: 1}
steps:
  T_f: {unit: degC, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f}
  Re: {value: V * D / air.nu, points: 1, label: Reynolds number}
  correlation: {correlation_for: Nu, points: 1, label: Correlation}
  Nu:
    correlation: cylinder-cross-flow
    with: {Re: Re, Pr: air.Pr}
    points: 2
    label: Average Nusselt number
  h: {unit: W/(m^2*K), value: Nu * air.k / D, points: 1, label: Average convection coefficient}
  A: {unit: m^2, value: pi * D * L, label: Area of the side}
  Q: {unit: W, value: h * A * (T_s - T_inf), points: 2, label: Rate of heat loss}
constraints:
  # Hilpert's constants change here, and a table must not decide which pair applies.
  - abs(Re - 40000) >= 1000
mistakes:
  length-for-diameter:
    steps: {Re: V * L / air.nu, h: Nu * air.k / L}
    message: In cross flow the length in Re and Nu is the diameter.
    credit: 0.25
figure:
  alt: >-
    Wind at {V} and {T_inf} blows at right angles across a cylinder {D} in diameter and {L} long,
    whose surface is at {T_s}.
  svg: |
    <svg viewBox="0 0 480 230" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <path d="M230 52 V198 a30 9 0 0 0 60 0 V52" fill="#f6b99b"/>
        <ellipse cx="260" cy="52" rx="30" ry="9" fill="#e5e7eb"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M230 30 H290" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M230 24 V46 M290 24 V46"/>
        <path d="M318 52 V198" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M296 52 H324 M296 198 H324"/>
        <path d="M275 160 L338 160"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M110 75 h105" marker-end="url(#flow)"/>
        <path d="M110 110 h105" marker-end="url(#flow)"/>
        <path d="M110 145 h105" marker-end="url(#flow)"/>
        <path d="M110 180 h105" marker-end="url(#flow)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="14" y="36" fill="#1d6fb8">Wind at {T_inf}</text>
        <text x="14" y="56" fill="#1d6fb8">{V}</text>
        <text x="260" y="18" text-anchor="middle">{D}</text>
        <text x="326" y="110">{L}</text>
        <text x="342" y="165">Surface at {T_s}</text>
      </g>
    </svg>
