slug: circuit-board-horizontal
title: A circuit board lying flat
source: natural convection solutions, 9-40
topics: [natural convection, radiation, horizontal plate, iteration, electronics]
statement: |
  A square circuit board of side {L} is held horizontal. One face carries {n} chips, each
  dissipating {power}. Treat that face as a flat surface at one temperature, with an emissivity of
  {eps}. No heat leaves the back or the edges.

  The board is in a large room whose air and walls are at {T_inf}, and loses heat by convection
  and radiation. The air is still and at 1 atm; take its properties at the film temperature, as an
  ideal gas. With area over perimeter as the length, use for a hot plate:

  - facing up, $\mathrm{Nu} = 0.54\,\mathrm{Ra}^{1/4}$ up to $\mathrm{Ra} = 10^7$, and $0.15\,\mathrm{Ra}^{1/3}$ above that;
  - facing down, $\mathrm{Nu} = 0.27\,\mathrm{Ra}^{1/4}$.

  Find the steady temperature of the face (a) with the chips facing up and (b) with the chips
  facing down. The convection coefficient depends on the temperature that you seek, so iterate
  until your result agrees with what you assumed.
hint: |
  The power, the area and the length are the same both ways up, but each case needs its own
  iteration. Warm air escapes freely from an upper face and is trapped under a lower one, so you
  know which should run hotter.
solution: |
  Either way up, the face warms until it sheds what the chips dissipate. Facing down it has about
  half the convection coefficient, so it runs hotter and radiation carries more of the load.
givens:
  L:     {unit: cm, default: 30, from: 22, to: 40, step: 1}
  n:     {default: 121, values: [64, 81, 100, 121, 144, 169]}
  power: {unit: W, default: 0.05, from: 0.05, to: 0.2, step: 0.01, symbol: P}
  eps:   {default: 0.7, from: 0.6, to: 0.9, step: 0.05}
  T_inf: {unit: degC, default: 25, from: 18, to: 32, step: 1}
steps:
  Q: {unit: W, value: n * power, points: 1, label: Heat dissipated}
  A: {unit: m^2, value: L^2, label: Area of the face}
  L_c: {unit: cm, value: L / 4, points: 1, label: Characteristic length, note: Area over perimeter.}
  T_f_up: {unit: degC, value: (T_up + T_inf) / 2, label: Film temperature, symbol: 'T_{f,\mathrm{up}}'}
  air_up: {fluid: air, at: T_f_up}
  Ra_up:
    value: g * air_up.beta * (T_up - T_inf) * L_c^3 / air_up.nu^2 * air_up.Pr
    points: 1
    label: Rayleigh number with the chips up
  Nu_up:
    correlation: plate-facing-up
    with: {Ra: Ra_up, Pr: air_up.Pr}
    label: Nusselt number with the chips up
  h_up:
    unit: W/(m^2*K)
    value: Nu_up * air_up.k / L_c
    points: 1
    label: Convection coefficient with the chips up
  Q_conv_up:
    unit: W
    value: h_up * A * (T_up - T_inf)
    label: Heat lost by convection
    symbol: 'Q_{\mathrm{conv,up}}'
  Q_rad_up:
    unit: W
    value: radiation(eps, A, T_up, T_inf)
    label: Heat lost by radiation
    symbol: 'Q_{\mathrm{rad,up}}'
  T_up:
    unit: degC
    balance: Q_conv_up + Q_rad_up = Q
    from: T_inf + 0.001 K
    to: T_inf + 1200 K
    relative_to: T_inf
    points: 4
    final: true
    label: Temperature with the chips up
  T_f_down: {unit: degC, value: (T_down + T_inf) / 2, label: Film temperature, symbol: 'T_{f,\mathrm{down}}'}
  air_down: {fluid: air, at: T_f_down}
  Ra_down:
    value: g * air_down.beta * (T_down - T_inf) * L_c^3 / air_down.nu^2 * air_down.Pr
    points: 1
    label: Rayleigh number with the chips down
  Nu_down:
    correlation: plate-facing-down
    with: {Ra: Ra_down, Pr: air_down.Pr}
    label: Nusselt number with the chips down
  h_down:
    unit: W/(m^2*K)
    value: Nu_down * air_down.k / L_c
    points: 1
    label: Convection coefficient with the chips down
  Q_conv_down:
    unit: W
    value: h_down * A * (T_down - T_inf)
    label: Heat lost by convection
    symbol: 'Q_{\mathrm{conv,down}}'
  Q_rad_down:
    unit: W
    value: radiation(eps, A, T_down, T_inf)
    label: Heat lost by radiation
    symbol: 'Q_{\mathrm{rad,down}}'
  T_down:
    unit: degC
    balance: Q_conv_down + Q_rad_down = Q
    from: T_inf + 0.001 K
    to: T_inf + 1200 K
    relative_to: T_inf
    points: 4
    final: true
    label: Temperature with the chips down
constraints:
  - T_up - T_inf >= 7 K
  - T_down <= 85 degC
mistakes:
  side-for-characteristic-length:
    steps: {L_c: L}
    message: >-
      The correlations for a horizontal plate take its area over its perimeter as the length, not
      its side.
    credit: 0.5
  both-faces-counted:
    steps: {A: 2 * L^2}
    message: Only one face sheds heat here; the other is insulated.
    credit: 0.6
figure:
  alt: >-
    A square board of side {L} lying flat in a room at {T_inf}, its back insulated: on the left
    with its chips facing up, on the right with them facing down.
  svg: |
    <svg viewBox="0 0 480 260" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="air" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="ray" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="30" y="128" width="180" height="18" fill="#fdf0b8"/>
        <rect x="30" y="121" width="180" height="7" fill="#cfe8d0"/>
        <path d="M38 121 v-4 h14 v4 Z M63 121 v-4 h14 v4 Z M88 121 v-4 h14 v4 Z M113 121 v-4 h14 v4 Z M138 121 v-4 h14 v4 Z M163 121 v-4 h14 v4 Z M188 121 v-4 h14 v4 Z" fill="#4b5563"/>
        <rect x="270" y="103" width="180" height="18" fill="#fdf0b8"/>
        <rect x="270" y="121" width="180" height="7" fill="#cfe8d0"/>
        <path d="M278 128 v4 h14 v-4 Z M303 128 v4 h14 v-4 Z M328 128 v4 h14 v-4 Z M353 128 v4 h14 v-4 Z M378 128 v4 h14 v-4 Z M403 128 v4 h14 v-4 Z M428 128 v4 h14 v-4 Z" fill="#4b5563"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M30 162 L210 162" marker-start="url(#tail)" marker-end="url(#tip)"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M90 110 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M120 110 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M150 110 q6 -8 0 -16 t0 -16 v-10" marker-end="url(#air)"/>
        <path d="M330 143 H280 q-24 0 -24 -24 v-22" marker-end="url(#air)"/>
        <path d="M390 143 H440 q24 0 24 -24 v-22" marker-end="url(#air)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" stroke-dasharray="5 3" fill="none">
        <path d="M56 110 l-13.7 -37.6" marker-end="url(#ray)"/>
        <path d="M184 110 l13.7 -37.6" marker-end="url(#ray)"/>
        <path d="M345 140 l-10.4 38.6" marker-end="url(#ray)"/>
        <path d="M375 140 l10.4 38.6" marker-end="url(#ray)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="120" y="181" text-anchor="middle">{L} square</text>
        <text x="360" y="94" text-anchor="middle">Back insulated</text>
        <text x="120" y="212" text-anchor="middle">(a) Chips up</text>
        <text x="360" y="212" text-anchor="middle">(b) Chips down</text>
        <text x="240" y="28" text-anchor="middle">Still air and walls at {T_inf}</text>
        <text x="240" y="248" text-anchor="middle">{n} chips of {power} each, ε = {eps}</text>
      </g>
    </svg>
