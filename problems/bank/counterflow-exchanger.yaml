slug: counterflow-exchanger
title: Sizing a counterflow heat exchanger
source: convection exam, problem 4
topics: [heat exchangers, energy balance, log-mean temperature difference]
statement: |
  A counterflow heat exchanger cools {m_h} of a hot fluid ($c_p$ = {cp_h}) from {T_hi} to {T_ho}.
  The cold fluid ($c_p$ = {cp_c}) enters at {T_ci} and flows at {m_c}. The exchanger runs steadily
  and loses no heat to its surroundings. Neither fluid changes phase, and the specific heats and
  the overall coefficient $U$ are constant.

  Find the rate of heat transfer, the outlet temperature of the cold fluid, and the product $UA$
  that the exchanger must have.
hint: |
  All the heat that one stream loses, the other gains. Sketch both temperatures along the
  exchanger: in counterflow, the hot inlet meets the cold *outlet*.
solution: |
  Both temperatures of the hot stream are known, so it gives the duty. The cold stream's balance
  gives the fourth temperature, and $Q = UA\,\Delta T_\mathrm{lm}$ gives the size.
givens:
  T_ci: {unit: K, default: 170, from: 278, to: 305, step: 1, symbol: "T_{c,i}"}
  T_hi: {unit: K, default: 418, from: 390, to: 450, step: 2, symbol: "T_{h,i}"}
  T_ho: {unit: K, default: 290, from: 310, to: 350, step: 2, symbol: "T_{h,o}"}
  m_c:  {unit: kg/s, default: 5, from: 3, to: 6.5, step: 0.25, symbol: '\dot{m}_c'}
  m_h:  {unit: kg/s, default: 3, from: 1.5, to: 4, step: 0.25, symbol: '\dot{m}_h'}
  cp_c: {unit: J/(kg*K), default: 1570, values: [1570, 1900, 2420, 3300, 3600, 4180]}
  cp_h: {unit: J/(kg*K), default: 2320, from: 1900, to: 2600, step: 20}
steps:
  Q:
    unit: W
    value: m_h * cp_h * (T_hi - T_ho)
    points: 2
    final: true
    label: Rate of heat transfer
  T_co:
    unit: K
    value: T_ci + Q / (m_c * cp_c)
    relative_to: T_ci
    symbol: "T_{c,o}"
    points: 2
    final: true
    label: Outlet temperature of the cold fluid
  dT_1: {unit: delta_degC, value: T_hi - T_co, label: Difference at the hot end}
  dT_2: {unit: delta_degC, value: T_ho - T_ci, label: Difference at the cold end}
  dT_lm:
    unit: delta_degC
    value: lmtd(dT_1, dT_2)
    points: 2
    label: Log-mean temperature difference
  UA: {unit: W/K, value: Q / dT_lm, symbol: UA, points: 2, label: Overall conductance}
constraints:
  - T_ho - T_ci >= 12 K
  # The cold fluid warms noticeably, and stays below both 95 °C and the hot inlet.
  - m_h * cp_h * (T_hi - T_ho) / (m_c * cp_c) >= 25 K
  - m_h * cp_h * (T_hi - T_ho) / (m_c * cp_c) <= 368 K - T_ci
  # With ends this unequal, the arithmetic mean cannot pass for the log mean.
  - dT_1 >= 1.8 * dT_2
mistakes:
  parallel-for-counterflow:
    steps: {dT_lm: "lmtd(T_hi - T_ci, T_ho - T_co)"}
figure:
  alt: >-
    A counterflow exchanger. The hot fluid flows left to right at {m_h}, entering at {T_hi} and
    leaving at {T_ho}. The cold fluid flows right to left at {m_c}, entering at {T_ci}.
  svg: |
    <svg viewBox="0 0 480 170" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="heat" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <rect x="100" y="22" width="280" height="126" fill="#e5e7eb" rx="6"/>
        <rect x="100" y="33" width="280" height="52" fill="#fde3d3"/>
        <rect x="100" y="85" width="280" height="52" fill="#d6e9f8"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M460 108 H388" marker-end="url(#flow)"/>
        <path d="M92 108 H20" marker-end="url(#flow)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" fill="none">
        <path d="M20 62 H92" marker-end="url(#heat)"/>
        <path d="M388 62 H460" marker-end="url(#heat)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="240" y="64" text-anchor="middle">Hot fluid, {m_h}</text>
        <text x="240" y="116" text-anchor="middle">Cold fluid, {m_c}</text>
        <text x="54" y="50" text-anchor="middle" fill="#c2410c">{T_hi}</text>
        <text x="424" y="50" text-anchor="middle" fill="#c2410c">{T_ho}</text>
        <text x="424" y="132" text-anchor="middle" fill="#1d6fb8">{T_ci}</text>
        <text x="54" y="132" text-anchor="middle" fill="#1d6fb8">outlet</text>
      </g>
    </svg>
