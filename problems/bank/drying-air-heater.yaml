slug: drying-air-heater
title: Heating air for a dryer
source: internal flow solutions, 8.53
topics: [forced convection, internal flow, design, iteration]
statement: |
  Air for a dryer is heated in thin-walled tubes, each {D} in diameter and {L} long. Condensing
  steam holds their walls at {T_s}. The air enters at {T_i} and stays close to 1 atm.

  Treat the flow as fully developed. Where it is turbulent, use the Dittus–Boelter correlation. In
  each part, take the air's properties at the mean of its inlet and outlet temperatures.

  (a) One tube carries {m_dot}. Find the outlet temperature and the rate of heat transfer.

  (b) The dryer needs {m_total} of air at no less than {T_target}. Find the flow through one tube
  that leaves at exactly that temperature, and the least number of tubes, side by side, that will do.
hint: |
  In (a), guess the outlet temperature to get the properties, then check the guess. In (b) the mean
  temperature is known, but $h$ changes with the flow: write it as a constant times $\dot{m}^{0.8}$.
  Keep extra figures, since the flow goes as the fifth power of that constant.
solution: |
  In both parts the difference between wall and air decays as $\exp(-hA/\dot{m}c_p)$. More flow
  raises $h$, but less than in proportion, so the air leaves cooler.
givens:
  D:        {unit: mm, default: 50, from: 45, to: 55, step: 1}
  L:        {unit: m, default: 5, from: 4.2, to: 5.6, step: 0.2}
  T_i:      {unit: degC, default: 20, from: 12, to: 25, step: 1}
  T_s:      {unit: degC, default: 100, from: 100, to: 112, step: 2}
  m_dot:    {unit: kg/s, default: 0.01, from: 0.01, to: 0.016, step: 0.001}
  T_target: {unit: degC, default: 75, from: 74, to: 85, step: 1}
  m_total:  {unit: kg/s, default: 1, from: 0.4, to: 1.2, step: 0.05, symbol: '\dot{m}_\mathrm{total}'}
steps:
  A: {unit: m^2, value: pi * D * L, label: Heated area of one tube}
  T_b: {unit: degC, value: (T_i + T_o) / 2, label: (a) Mean bulk temperature}
  air: {fluid: air, at: T_b}
  Re: {value: 4 * m_dot / (pi * D * air.mu), points: 1, label: (a) Reynolds number}
  regime: {regime_for: Nu, points: 1, label: (a) Flow regime}
  Nu:
    correlation: dittus-boelter
    with: {Re: Re, Pr: air.Pr, D: D, L: L, heating: T_s > T_i}
    points: 1
    label: (a) Nusselt number
  h: {unit: W/(m^2*K), value: Nu * air.k / D, points: 1, label: (a) Convection coefficient}
  T_o:
    unit: degC
    balance: T_o = T_s - (T_s - T_i) * exp(-h * A / (m_dot * air.cp))
    from: T_i
    to: T_s
    relative_to: T_i
    points: 3
    final: true
    label: (a) Outlet temperature
  Q:
    unit: W
    value: m_dot * air.cp * (T_o - T_i)
    points: 2
    label: (a) Rate of heat transfer
  T_b_target: {unit: degC, value: (T_i + T_target) / 2, label: (b) Mean bulk temperature}
  air_target: {fluid: air, at: T_b_target}
  Re_target: {value: 4 * m_target / (pi * D * air_target.mu), label: (b) Reynolds number}
  Nu_target:
    correlation: dittus-boelter
    with: {Re: Re_target, Pr: air_target.Pr, D: D, L: L, heating: T_s > T_i}
    label: (b) Nusselt number
  h_target: {unit: W/(m^2*K), value: Nu_target * air_target.k / D, label: (b) Convection coefficient}
  m_target:
    unit: kg/s
    balance: h_target * A / (m_target * air_target.cp) = ln((T_s - T_i) / (T_s - T_target))
    from: 0.000001
    to: 1000
    symbol: \dot{m}_\mathrm{target}
    points: 3
    final: true
    label: (b) Flow through one tube
    # This flow goes as the fifth power of h, so 1% of rounding in h is 5% here.
    tolerance: 5%
  tubes:
    value: ceil(m_total / m_target)
    whole: true
    symbol: N
    points: 1
    label: (b) Number of tubes
    note: Round up. With one tube fewer, each would carry more air and deliver it too cool.
constraints:
  - Re >= 11000
  - m_target >= 1.6 * m_dot
  - m_target <= 0.08 [kg/s]
plots:
  - title: Outlet temperature against the flow through one tube
    caption: >-
      The outlet temperature falls only slowly as the flow rises, which is why the flow for a given
      temperature is so sensitive. At the marked points $\mathrm{Re}$ is below 10,000, outside the
      range of Dittus–Boelter.
    sweep: m_dot
    from: 0.005
    to: 0.08
    show: [T_o]
figure:
  alt: >-
    One tube of the heater, {D} in diameter and {L} long, with its wall at {T_s}. Air enters at
    {T_i}. In part (b), several such tubes side by side share {m_total}.
  svg: |
    <svg viewBox="0 0 480 270" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="110" y="44" width="280" height="36" fill="#d6e9f8" stroke="none"/>
        <rect x="110" y="38" width="280" height="6" fill="#f6b99b"/>
        <rect x="110" y="80" width="280" height="6" fill="#f6b99b"/>
        <rect x="130" y="160" width="240" height="14" fill="#d6e9f8"/>
        <rect x="130" y="190" width="240" height="14" fill="#d6e9f8"/>
        <rect x="130" y="240" width="240" height="14" fill="#d6e9f8"/>
        <circle cx="250" cy="214" r="1" fill="#1f2937"/>
        <circle cx="250" cy="222" r="1" fill="#1f2937"/>
        <circle cx="250" cy="230" r="1" fill="#1f2937"/>
        <path d="M24 207 H104 M104 167 V247" fill="none" stroke="#1d6fb8"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M240 44 V80" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M110 104 H390" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M110 92 V110 M390 92 V110"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M24 62 H102" marker-end="url(#flow)"/>
        <path d="M398 62 H462" marker-end="url(#flow)"/>
        <path d="M104 167 h22" marker-end="url(#flow)"/>
        <path d="M372 167 h22" marker-end="url(#flow)"/>
        <path d="M104 197 h22" marker-end="url(#flow)"/>
        <path d="M372 197 h22" marker-end="url(#flow)"/>
        <path d="M104 247 h22" marker-end="url(#flow)"/>
        <path d="M372 247 h22" marker-end="url(#flow)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="10" y="22">(a)</text>
        <text x="250" y="28" text-anchor="middle">Wall at {T_s}</text>
        <text x="58" y="50" text-anchor="middle" fill="#1d6fb8">Air at {T_i}</text>
        <text x="58" y="86" text-anchor="middle" fill="#1d6fb8">{m_dot}</text>
        <text x="248" y="67">{D}</text>
        <text x="250" y="124" text-anchor="middle">{L}</text>
        <text x="10" y="162">(b)</text>
        <text x="58" y="196" text-anchor="middle" fill="#1d6fb8">{m_total}</text>
        <text x="438" y="198" text-anchor="middle" fill="#1d6fb8">at least</text>
        <text x="438" y="218" text-anchor="middle" fill="#1d6fb8">{T_target}</text>
      </g>
    </svg>
