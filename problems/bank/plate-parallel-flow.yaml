slug: plate-parallel-flow
title: Air flowing along a hot plate
source: convection exam, problem 1
topics: [forced convection, external flow, flat plate]
statement: |
  Air at {T_inf} flows at {V} along one face of a smooth flat plate that is held at {T_s}. The
  plate measures {L} in the direction of the flow and {W} across it. Its other face is insulated.
  Neglect radiation and natural convection. The boundary layer starts laminar at the leading edge
  and turns turbulent if the local Reynolds number reaches $5 \times 10^5$.

  Use these properties of the air: $\rho$ = {rho}, $\mu$ = {mu}, $k$ = {k} and
  $\mathrm{Pr}$ = {Pr}.

  Find the rate at which the whole plate gives heat to the air.
hint: |
  The Reynolds number at the trailing edge tells you whether any of the layer is turbulent. A total
  rate of heat transfer needs the coefficient averaged over the plate, not its value at one point.
solution: |
  The Reynolds number settles the regime, the regime settles the correlation, and the average
  coefficient that follows applies to the whole face.
givens:
  T_inf: {unit: degC, default: 20, from: 10, to: 35, step: 1}
  T_s:   {unit: degC, default: 145, from: 60, to: 160, step: 5}
  V:     {unit: m/s, default: 12, from: 2, to: 16, step: 0.5}
  L:     {unit: m, default: 10, values: [0.5, 0.6, 0.8, 0.9, 1.2, 1.5, 1.8, 2.5, 3, 4, 5, 6, 8, 10]}
  W:     {unit: m, default: 1, from: 0.4, to: 2, step: 0.1}
  rho:   {unit: kg/m^3, default: 1.16, figures: 3, lookup: {fluid: air, property: rho, at: (T_s + T_inf) / 2}}
  mu:    {unit: Pa*s, default: 1.846e-5, figures: 4, lookup: {fluid: air, property: mu, at: (T_s + T_inf) / 2}}
  k:     {unit: W/(m*K), default: 0.0263, figures: 3, lookup: {fluid: air, property: k, at: (T_s + T_inf) / 2}}
  Pr:    {default: 0.707, figures: 3, lookup: {fluid: air, property: Pr, at: (T_s + T_inf) / 2}}
steps:
  Re:
    value: rho * V * L / mu
    points: 1
    label: Reynolds number at the trailing edge
    note: The boundary layer grows along the flow, so the length that counts is {L}.
  regime: {regime_for: Nu, points: 1, label: Flow regime at the trailing edge}
  correlation: {correlation_for: Nu, points: 1, label: Correlation}
  Nu:
    correlation: plate-average
    with: {Re: Re, Pr: Pr}
    points: 2
    label: Average Nusselt number
  h: {unit: W/(m^2*K), value: Nu * k / L, points: 1, label: Average convection coefficient}
  A: {unit: m^2, value: L * W, label: Area of one face}
  Q: {unit: W, value: h * A * (T_s - T_inf), points: 2, label: Rate of heat transfer}
constraints:
  - abs(L - W) >= 0.2 * L
  # Just past transition, the laminar and mixed averages are too alike to tell apart.
  - rho * V * L / mu <= 4.5e5 or rho * V * L / mu >= 6e5
mistakes:
  width-for-length:
    steps: {Re: rho * V * W / mu, h: Nu * k / W}
    message: The length in Re and Nu is the one along the flow, not the width across it.
    credit: 0.5
  both-faces:
    steps: {A: 2 * L * W}
    message: Only one face meets the air; the other is insulated.
    credit: 0.5
figure:
  alt: >-
    Air at {T_inf} flows at {V} along the top of a flat plate at {T_s}, which is {L} long in the
    direction of the flow and {W} wide. The underside is insulated.
  svg: |
    <svg viewBox="0 0 480 220" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <path d="M110 140 L170 70 H440 L380 140 Z" fill="#fde3d3"/>
        <rect x="110" y="140" width="270" height="7" fill="#f6b99b"/>
        <path d="M380 140 L440 70 V77 L380 147 Z" fill="#f6b99b"/>
        <rect x="110" y="147" width="270" height="13" fill="#e5e7eb"/>
        <path d="M380 147 L440 77 V90 L380 160 Z" fill="#e5e7eb"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M398 160 L458 90" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M110 182 H380" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M110 166 V188 M380 166 V188"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M30 130 h70" marker-end="url(#flow)"/>
        <path d="M52 105 h70" marker-end="url(#flow)"/>
        <path d="M74 80 h70" marker-end="url(#flow)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="14" y="36" fill="#1d6fb8">Air at {T_inf}</text>
        <text x="14" y="56" fill="#1d6fb8">{V}</text>
        <text x="275" y="110" text-anchor="middle">Plate at {T_s}</text>
        <text x="432" y="146">{W}</text>
        <text x="245" y="202" text-anchor="middle">{L}</text>
      </g>
    </svg>
