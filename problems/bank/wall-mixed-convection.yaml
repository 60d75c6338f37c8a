slug: wall-mixed-convection
title: A draught along a warm wall
source: convection exam, problem 3
topics: [mixed convection, natural convection, forced convection]
statement: |
  A vertical wall, {L} high, has its surface at {T_s}. A draught of air at {T_inf} blows
  {draught} along it. The conductivity of the air is {k}, and that of the wall is {k_wall}.

  Based on the wall's height, the average Nusselt number would be $\mathrm{Nu}_F$ = {Nu_F} with
  the draught alone, and $\mathrm{Nu}_N$ = {Nu_N} with natural convection alone. Combine the two by
  the usual rule for mixed convection, with an exponent of 3.

  Find the average heat flux from the wall to the air. Leave radiation out.
hint: |
  Which way does the air next to the wall move if there is no draught? Decide whether that helps
  the draught or fights it.
solution: |
  The wall is warmer than the air, so buoyancy drives the air beside it upward. The draught blows
  {draught}. The cubes of the two Nusselt numbers add if these directions agree, and subtract if
  they do not.
givens:
  L:      {unit: m, default: 3, from: 2, to: 3.6, step: 0.1}
  T_s:    {unit: K, default: 330, from: 315, to: 345, step: 1}
  T_inf:  {unit: K, default: 280, from: 275, to: 295, step: 1}
  draught: {default: down, options: {down: downward, up: upward}, values: [down, down, up]}
  Nu_F:   {default: 650, from: 450, to: 900, step: 10}
  # About what a wall of this height and temperature gives in air, whose nu alpha is 4e-10 m^4/s^2.
  Nu_N:
    default: 450
    figures: 2
    value: 0.115 * cbrt(2 * g * (T_s - T_inf) / (T_s + T_inf) * L^3 / 4e-10 [m^4/s^2])
  k:      {unit: W/(m*K), default: 0.0262, figures: 3, lookup: {fluid: air, property: k, at: (T_s + T_inf) / 2}}
  k_wall: {unit: W/(m*K), default: 20.3, from: 14, to: 26, step: 0.1}
steps:
  correlation: {correlation_for: Nu, points: 1, label: Rule for combining the two}
  Nu:
    correlation: mixed-convection
    with: {Nu_F: Nu_F, Nu_N: Nu_N, assisting: (draught == up and T_s > T_inf) or (draught == down and T_s < T_inf)}
    points: 2
    label: Combined Nusselt number
  h:
    unit: W/(m^2*K)
    value: Nu * k / L
    points: 1
    label: Average convection coefficient
    note: The Nusselt number is built on the fluid's conductivity. The wall's plays no part.
  flux: {unit: W/m^2, value: h * (T_s - T_inf), symbol: "q''", points: 2, label: Heat flux}
constraints:
  # Both mechanisms matter, and the draught is the stronger.
  - Nu_F >= 1.15 * Nu_N
  - Nu_F <= 1.8 * Nu_N
mistakes:
  solid-conductivity:
    steps: {h: Nu * k_wall / L}
  buoyancy-ignored:
    steps: {Nu: Nu_F}
    message: This is the draught alone; natural convection is too strong here to leave out.
    credit: 0.25
figure:
  alt: >-
    A vertical wall, {L} high, with its surface at {T_s}. A draught of air at {T_inf} blows
    {draught} along it.
  svg: |
    <svg viewBox="0 0 480 230" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="130" y="20" width="46" height="190" fill="#f6b99b"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M108 20 V210" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M102 20 H126 M102 210 H126"/>
        <path d="M176 190 H274"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M200 28 V160" marker-end="url(#flow)" data-when="draught=down"/>
        <path d="M228 28 V160" marker-end="url(#flow)" data-when="draught=down"/>
        <path d="M256 28 V160" marker-end="url(#flow)" data-when="draught=down"/>
        <path d="M200 160 V28" marker-end="url(#flow)" data-when="draught=up"/>
        <path d="M228 160 V28" marker-end="url(#flow)" data-when="draught=up"/>
        <path d="M256 160 V28" marker-end="url(#flow)" data-when="draught=up"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="98" y="120" text-anchor="end">{L}</text>
        <text x="280" y="84" fill="#1d6fb8">Draught at {T_inf},</text>
        <text x="280" y="104" fill="#1d6fb8">blowing {draught}</text>
        <text x="280" y="195">Surface at {T_s}</text>
      </g>
    </svg>
