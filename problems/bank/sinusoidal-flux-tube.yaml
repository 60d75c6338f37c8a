slug: sinusoidal-flux-tube
title: A tube heated most in the middle
source: internal flow solutions, 8.23
topics: [internal flow, energy balance, symbolic]
statement: |
  A liquid flows steadily through a thin-walled tube of diameter $D$ and length $L$, at a mass flow
  rate $\dot{m}$. It enters at $T_i$, has a constant specific heat $c_p$ and does not boil. At a
  distance $x$ from the inlet, the wall gives it the heat flux

  $$q''(x) = q_0 \sin\frac{\pi x}{L}$$

  The convection coefficient $h$ is the same all along the tube. Neglect conduction along the tube.

  (a) Derive formulas for the total rate of heat transfer, the outlet temperature, the wall
  temperature at $x$, and the position at which the wall is hottest.

  (b) For $D$ = {D}, $L$ = {L}, $q_0$ = {q0}, $\dot{m}$ = {m_dot}, $c_p$ = {cp}, $T_i$ = {T_i} and
  $h$ = {h}, find the total rate, the outlet temperature, and the position and temperature of the
  hottest point on the wall.
hint: |
  Integrate $q''\,\pi D\,dx$ from the inlet to $x$ to get the liquid's temperature there. The wall is
  $q''/h$ hotter. An equation for a tangent has many solutions: pick the one that lies in the tube.
solution: |
  A slice of length $dx$ takes in $q''\,\pi D\,dx = \dot{m} c_p\,dT_m$. Integrating from the inlet
  gives the liquid's mean temperature, and Newton's law of cooling puts the wall $q''/h$ above it.
givens:
  D:     {unit: mm, default: 40, from: 20, to: 50, step: 5}
  L:     {unit: m, default: 4, from: 2, to: 6, step: 0.5}
  q0:    {unit: W/m^2, default: 10000, from: 8000, to: 20000, step: 1000}
  m_dot: {unit: kg/s, default: 0.025, from: 0.02, to: 0.06, step: 0.005}
  cp:    {unit: J/(kg*K), default: 4180, values: [3600, 3850, 4180]}
  T_i:   {unit: degC, default: 25, from: 10, to: 30, step: 1}
  h:     {unit: W/(m^2*K), default: 1000, from: 500, to: 1400, step: 50}
symbols:
  x: {unit: m, from: 0, to: L}
steps:
  Q_expr:
    symbolic: 2 * D * L * q0
    in: [D, L, q0, m_dot, cp, T_i, h, x]
    unit: W
    points: 2
    final: true
    label: (a) Total rate of heat transfer
    note: The integral of $\sin(\pi x/L)$ over the tube is $2L/\pi$, and its $\pi$ cancels the perimeter's.
  T_o_expr:
    symbolic: T_i + Q_expr / (m_dot * cp)
    in: [D, L, q0, m_dot, cp, T_i, h, x]
    unit: degC
    points: 2
    final: true
    label: (a) Outlet temperature
  T_m_expr:
    symbolic: T_i + D * L * q0 / (m_dot * cp) * (1 - cos(pi * x / L))
    in: [D, L, q0, m_dot, cp, T_i, h, x]
    unit: degC
    label: Liquid temperature at $x$
  T_s_expr:
    symbolic: T_m_expr + q0 / h * sin(pi * x / L)
    in: [D, L, q0, m_dot, cp, T_i, h, x]
    unit: degC
    points: 2
    final: true
    label: (a) Wall temperature at $x$
  x_max_expr:
    symbolic: L - L / pi * atan(m_dot * cp / (D * L * h))
    in: [D, L, q0, m_dot, cp, T_i, h, x]
    unit: m
    points: 2
    final: true
    label: (a) Position of the hottest point
    note: >-
      Setting $dT_s/dx = 0$ gives $\tan(\pi x/L) = -\dot{m} c_p/(D L h)$. The principal arctangent is
      negative and lies outside the tube; adding $\pi$ gives the root in its second half.
  Q: {unit: W, value: Q_expr, points: 1, final: true, label: (b) Total rate of heat transfer}
  T_o:
    unit: degC
    value: T_o_expr
    relative_to: T_i
    points: 1
    final: true
    label: (b) Outlet temperature
  x_max:
    unit: m
    value: x_max_expr
    points: 1
    final: true
    label: (b) Distance of the hottest point from the inlet
  T_max:
    unit: degC
    value: T_i + D * L * q0 / (m_dot * cp) * (1 - cos(pi * x_max / L)) + q0 / h * sin(pi * x_max / L)
    relative_to: T_i
    points: 1
    label: (b) Highest wall temperature
constraints:
  # The hottest point is clear of both the middle and the outlet.
  - m_dot * cp / (D * L * h) >= 0.5
  - m_dot * cp / (D * L * h) <= 3
  - T_o - T_i >= 10 K
  - T_max <= 95 degC
mistakes:
  wrong-branch:
    steps: {x_max_expr: L / pi * atan(-m_dot * cp / (D * L * h))}
  peak-flux-throughout:
    steps: {Q_expr: pi * D * L * q0}
    message: The flux reaches its peak only in the middle; it must be integrated along the tube.
    credit: 0.25
plots:
  - title: Liquid and wall temperatures along the tube
    caption: >-
      The liquid warms fastest in the middle. The wall meets it at both ends, where the flux is
      zero, and is hottest in the second half.
    sweep: x
    from: 0
    to: L
    show: [T_m_expr, T_s_expr]
  - title: The effect of the convection coefficient
    caption: A larger $h$ draws the wall towards the liquid, whose own temperature does not change.
    sweep: x
    from: 0
    to: L
    show: [T_m_expr, T_s_expr]
    cases: {"h + 25%": {h: 1.25 * h}, "h − 25%": {h: 0.75 * h}}
  - title: The effect of the peak flux
    caption: Every rise above $T_i$ is proportional to $q_0$, so the hottest point stays where it is.
    sweep: x
    from: 0
    to: L
    show: [T_m_expr, T_s_expr]
    cases: {"q₀ + 25%": {q0: 1.25 * q0}, "q₀ − 25%": {q0: 0.75 * q0}}
figure:
  alt: >-
    Liquid enters a tube of diameter {D} and length {L} at {T_i} and {m_dot}. The heat flux into
    it rises from zero at the inlet to {q0} in the middle, and falls to zero at the outlet.
  svg: |
    <svg viewBox="0 0 480 250" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="heat" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="110" y="110" width="300" height="44" fill="#d6e9f8" stroke="none"/>
        <rect x="110" y="104" width="300" height="6" fill="#f6b99b"/>
        <rect x="110" y="154" width="300" height="6" fill="#f6b99b"/>
        <path d="M110 104 L125 93 L140 82 L155 72 L170 63 L185 55 L200 47 L215 42 L230 37 L245 35 L260 34 L275 35 L290 37 L305 42 L320 47 L335 55 L350 63 L365 72 L380 82 L395 93 L410 104" fill="none" stroke="#c2410c"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M250 110 V154" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M110 180 H170" marker-end="url(#tip)"/>
        <path d="M110 208 H410" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M110 166 V214 M410 166 V214"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M24 132 H102" marker-end="url(#flow)"/>
        <path d="M418 132 H466" marker-end="url(#flow)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" fill="none">
        <path d="M140 82 V100" marker-end="url(#heat)"/>
        <path d="M170 63 V100" marker-end="url(#heat)"/>
        <path d="M200 47 V100" marker-end="url(#heat)"/>
        <path d="M230 37 V100" marker-end="url(#heat)"/>
        <path d="M260 34 V100" marker-end="url(#heat)"/>
        <path d="M290 37 V100" marker-end="url(#heat)"/>
        <path d="M320 47 V100" marker-end="url(#heat)"/>
        <path d="M350 63 V100" marker-end="url(#heat)"/>
        <path d="M380 82 V100" marker-end="url(#heat)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="260" y="22" text-anchor="middle" fill="#c2410c">Peak flux {q0}</text>
        <text x="56" y="120" text-anchor="middle" fill="#1d6fb8">{T_i}</text>
        <text x="56" y="156" text-anchor="middle" fill="#1d6fb8">{m_dot}</text>
        <text x="258" y="137">{D}</text>
        <text x="180" y="185" text-anchor="middle" font-style="italic">x</text>
        <text x="260" y="228" text-anchor="middle">{L}</text>
      </g>
    </svg>
