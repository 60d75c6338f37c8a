slug: circuit-board-vertical
title: An upright circuit board
source: natural convection solutions, 9-39
topics: [natural convection, radiation, vertical plate, iteration, electronics]
statement: |
  A square circuit board of side {L} stands upright. One face carries {n} chips, each dissipating
  {power}. Treat that face as a flat surface at one temperature, with an emissivity of {eps}. No
  heat leaves the back or the edges.

  The board is in a large room whose air and walls are at {T_inf}, and loses heat by convection
  and radiation. The air is still and at 1 atm; take its properties at the film temperature, as an
  ideal gas.

  Find the steady temperature of the face. The convection coefficient depends on the temperature
  that you seek, so iterate until your result agrees with what you assumed.
hint: |
  One face must shed the power of all the chips. Guess its temperature, work out $h$, and solve
  the balance for a better guess. Radiation matters here as much as convection, even so near room
  temperature.
solution: |
  The face warms until convection and radiation together carry off what the chips dissipate.
givens:
  L:     {unit: cm, default: 30, from: 20, to: 40, step: 1}
  n:     {default: 121, values: [64, 81, 100, 121, 144, 169]}
  power: {unit: W, default: 0.05, from: 0.05, to: 0.2, step: 0.01, symbol: P}
  eps:   {default: 0.7, from: 0.6, to: 0.9, step: 0.05}
  T_inf: {unit: degC, default: 25, from: 18, to: 32, step: 1}
steps:
  Q: {unit: W, value: n * power, points: 1, label: Heat dissipated}
  A: {unit: m^2, value: L^2, label: Area of the face}
  T_f: {unit: degC, value: (T_s + T_inf) / 2, label: Film temperature}
  air: {fluid: air, at: T_f}
  Ra:
    value: g * air.beta * (T_s - T_inf) * L^3 / air.nu^2 * air.Pr
    points: 1
    label: Rayleigh number
  regime:
    regime_for: Nu
    points: 1
    label: Boundary layer, taking transition at $\mathrm{Ra} = 10^9$
  correlation: {correlation_for: Nu, points: 1, label: Correlation}
  Nu:
    correlation: vertical-plate-free
    with: {Ra: Ra, Pr: air.Pr}
    points: 1
    label: Nusselt number
  h:
    unit: W/(m^2*K)
    value: Nu * air.k / L
    points: 1
    label: Convection coefficient
  Q_conv:
    unit: W
    value: h * A * (T_s - T_inf)
    label: Heat lost by convection
  Q_rad:
    unit: W
    value: radiation(eps, A, T_s, T_inf)
    label: Heat lost by radiation
  T_s:
    unit: degC
    balance: Q_conv + Q_rad = Q
    from: T_inf + 0.001 K
    to: T_inf + 1200 K
    relative_to: T_inf
    points: 5
    final: true
    label: Temperature of the face
constraints:
  - T_s - T_inf >= 8 K
  - T_s <= 80 degC
mistakes:
  both-faces-counted:
    steps: {A: 2 * L^2}
    message: Only one face sheds heat here; the other is insulated.
    credit: 0.6
figure:
  alt: >-
    An upright square board of side {L}, from the front and from the side. One face carries {n}
    chips and the back is insulated. The room is at {T_inf}.
  svg: |
    <svg viewBox="0 0 480 260" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="ray" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
        <pattern id="chips" x="73" y="43" width="24" height="24" patternUnits="userSpaceOnUse"><rect x="5" y="5" width="14" height="14" fill="#4b5563"/></pattern>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="70" y="40" width="150" height="150" fill="#cfe8d0"/>
        <path d="M73 43 h144 v144 h-144 Z" fill="url(#chips)" stroke="none"/>
        <rect x="280" y="40" width="20" height="150" fill="#fdf0b8"/>
        <rect x="300" y="40" width="7" height="150" fill="#cfe8d0"/>
        <path d="M307 48 h4 v14 h-4 Z M307 72 h4 v14 h-4 Z M307 96 h4 v14 h-4 Z M307 120 h4 v14 h-4 Z M307 144 h4 v14 h-4 Z M307 168 h4 v14 h-4 Z" fill="#4b5563"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M58 40 L58 190" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M70 204 L220 204" marker-start="url(#tail)" marker-end="url(#tip)"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M326 100 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M326 186 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" stroke-dasharray="5 3" fill="none">
        <path d="M318 122 l46 -0" marker-end="url(#ray)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="52" y="120" text-anchor="end">{L}</text>
        <text x="145" y="223" text-anchor="middle">{L}</text>
        <text x="145" y="28" text-anchor="middle">Front</text>
        <text x="294" y="28" text-anchor="middle">Side</text>
        <text x="354" y="62">Still air and</text>
        <text x="354" y="82">walls at {T_inf}</text>
        <text x="354" y="160">ε = {eps}</text>
        <text x="290" y="210" text-anchor="middle">Back insulated</text>
        <text x="240" y="250" text-anchor="middle">{n} chips of {power} each</text>
      </g>
    </svg>
