slug: tube-in-cross-flow
title: Water in a tube, cooled and then heated
source: internal flow solutions, 8.61
topics: [forced convection, internal flow, cylinder, overall coefficient, iteration]
statement: |
  Water at {T_i} enters a thin-walled tube, {D} in diameter and {L} long, at {m_dot}. Treat the
  flow as fully developed, use the Dittus–Boelter correlation inside the tube, and take the water's
  properties as those of the saturated liquid.

  (a) The wall is held at {T_s}. With the water's properties at {T_props}, find the convection
  coefficient and the outlet temperature.

  (b) Instead, air at {T_inf} and 1 atm blows across the tube at {V}. Use the Churchill–Bernstein
  correlation outside, and neglect radiation and the wall's resistance. Take the water's properties
  at the mean of its inlet and outlet temperatures, and the air's at the film temperature; the wall
  stays close to the water's temperature. Find the overall coefficient, and the outlet temperature
  to two decimal places.
hint: |
  The exponent of $\mathrm{Pr}$ in Dittus–Boelter depends on whether the water is being heated or
  cooled. In (b) the two resistances are in series, and the water's temperature changes very little.
solution: |
  In (a) the water approaches the wall's temperature, through the inner coefficient alone. In (b) it
  approaches the air's, through both coefficients in series, and the air's is by far the smaller.
givens:
  D:       {unit: mm, default: 10, from: 10, to: 16, step: 1}
  L:       {unit: m, default: 2, from: 2, to: 4, step: 0.25}
  m_dot:   {unit: kg/s, default: 0.2, from: 0.12, to: 0.26, step: 0.01}
  T_i:     {unit: degC, default: 47, from: 42, to: 62, step: 1}
  T_s:     {unit: degC, default: 27, from: 12, to: 28, step: 1}
  # Close to the water's mean temperature in (a).
  T_props: {unit: K, default: 300, figures: 3, value: T_i - (T_i - T_s) / 4}
  T_inf:   {unit: degC, default: 100, from: 100, to: 200, step: 5}
  V:       {unit: m/s, default: 10, from: 8, to: 20, step: 1}
steps:
  A: {unit: m^2, value: pi * D * L, label: Area of the wall}
  water_a: {fluid: water, phase: liquid, at: T_props}
  Re_wall: {value: 4 * m_dot / (pi * D * water_a.mu), points: 1, label: (a) Reynolds number}
  Nu_wall:
    correlation: dittus-boelter
    with: {Re: Re_wall, Pr: water_a.Pr, D: D, L: L, heating: T_s > T_i}
    label: (a) Nusselt number
    note: The exponent of $\mathrm{Pr}$ is 0.3 for a fluid that is being cooled.
  h_wall:
    unit: W/(m^2*K)
    value: Nu_wall * water_a.k / D
    points: 2
    label: (a) Convection coefficient
  T_o_wall:
    unit: degC
    value: T_s - (T_s - T_i) * exp(-h_wall * A / (m_dot * water_a.cp))
    relative_to: T_i
    points: 2
    label: (a) Outlet temperature
  T_b: {unit: degC, value: (T_i + T_o) / 2, label: (b) Mean temperature of the water}
  water: {fluid: water, phase: liquid, at: T_b}
  Re_i: {value: 4 * m_dot / (pi * D * water.mu), label: (b) Reynolds number of the water}
  Nu_i:
    correlation: dittus-boelter
    with: {Re: Re_i, Pr: water.Pr, D: D, L: L, heating: T_inf > T_i}
    label: (b) Nusselt number inside
    note: The exponent of $\mathrm{Pr}$ is 0.4 for a fluid that is being heated.
  h_i: {unit: W/(m^2*K), value: Nu_i * water.k / D, points: 2, label: (b) Coefficient inside the tube}
  T_f: {unit: degC, value: (T_b + T_inf) / 2, label: (b) Film temperature of the air}
  air: {fluid: air, at: T_f}
  Re_o: {value: V * D / air.nu, points: 1, label: (b) Reynolds number of the air}
  Nu_o:
    correlation: churchill-bernstein
    with: {Re: Re_o, Pr: air.Pr}
    label: (b) Nusselt number outside
  h_o: {unit: W/(m^2*K), value: Nu_o * air.k / D, points: 2, label: (b) Coefficient outside the tube}
  U:
    unit: W/(m^2*K)
    value: 1 / (1 / h_i + 1 / h_o)
    points: 1
    label: (b) Overall coefficient
  T_o:
    unit: degC
    balance: T_o = T_inf - (T_inf - T_i) * exp(-U * A / (m_dot * water.cp))
    from: T_i
    to: T_inf
    relative_to: T_i
    points: 2
    label: (b) Outlet temperature
constraints:
  - Re_wall >= 11000
  - T_o - T_i >= 0.6 K
mistakes:
  coefficients-added:
    steps: {U: h_i + h_o}
    message: The two films are in series, so it is their resistances that add, not their coefficients.
    credit: 0.25
figure:
  alt: >-
    Water enters a tube, {D} in diameter and {L} long, at {T_i} and {m_dot}. In part (a) the wall
    is at {T_s}. In part (b) air at {T_inf} blows across the tube at {V}.
  svg: |
    <svg viewBox="0 0 480 280" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="heat" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="120" y="44" width="280" height="36" fill="#d6e9f8" stroke="none"/>
        <rect x="120" y="38" width="280" height="6" fill="#e5e7eb"/>
        <rect x="120" y="80" width="280" height="6" fill="#e5e7eb"/>
        <rect x="120" y="220" width="280" height="36" fill="#d6e9f8" stroke="none"/>
        <rect x="120" y="214" width="280" height="6" fill="#e5e7eb"/>
        <rect x="120" y="256" width="280" height="6" fill="#e5e7eb"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M250 44 V80" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M120 104 H400" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M120 92 V110 M400 92 V110"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M24 62 H112" marker-end="url(#flow)"/>
        <path d="M408 62 H462" marker-end="url(#flow)"/>
        <path d="M24 238 H112" marker-end="url(#flow)"/>
        <path d="M408 238 H462" marker-end="url(#flow)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" fill="none">
        <path d="M160 172 v34" marker-end="url(#heat)"/>
        <path d="M210 172 v34" marker-end="url(#heat)"/>
        <path d="M260 172 v34" marker-end="url(#heat)"/>
        <path d="M310 172 v34" marker-end="url(#heat)"/>
        <path d="M360 172 v34" marker-end="url(#heat)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="10" y="22">(a)</text>
        <text x="260" y="28" text-anchor="middle">Wall at {T_s}</text>
        <text x="62" y="50" text-anchor="middle" fill="#1d6fb8">Water, {T_i}</text>
        <text x="62" y="86" text-anchor="middle" fill="#1d6fb8">{m_dot}</text>
        <text x="258" y="67">{D}</text>
        <text x="260" y="124" text-anchor="middle">{L}</text>
        <text x="10" y="162">(b)</text>
        <text x="260" y="162" text-anchor="middle" fill="#c2410c">Air at {T_inf}, {V}</text>
        <text x="62" y="226" text-anchor="middle" fill="#1d6fb8">Water, {T_i}</text>
        <text x="62" y="262" text-anchor="middle" fill="#1d6fb8">{m_dot}</text>
      </g>
    </svg>
