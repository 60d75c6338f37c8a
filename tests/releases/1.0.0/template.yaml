slug: rod-heater
title: Surface temperature of a rod heater
statement: |
  A horizontal rod heater, {D} in diameter and {L} long, gives off {power} from its curved
  surface, whose emissivity is {eps}. The still air, at 1 atm, and the walls of the large room
  are at {T_inf}. Take the air's properties at the film temperature. Find the surface temperature.
givens:
  D:     {unit: mm,   default: 25,  from: 20,  to: 40,  step: 1}
  L:     {unit: m,    default: 0.8, from: 0.6, to: 1.2, step: 0.1}
  power: {unit: W,    default: 100, from: 60,  to: 160, step: 10}
  eps:   {            default: 0.8, from: 0.6, to: 0.9, step: 0.05}
  T_inf: {unit: degC, default: 20,  from: 15,  to: 25,  step: 1}
steps:
  A:   {unit: m^2, value: pi * D * L, points: 1, label: Surface area}
  T_f: {unit: degC, value: (T_s + T_inf) / 2}
  air: {fluid: air, at: T_f}
  Ra:
    value: g * air.beta * (T_s - T_inf) * D^3 / air.nu^2 * air.Pr
    points: 1
    label: Rayleigh number
  correlation: {correlation_for: Nu, points: 1}
  Nu:
    correlation: horizontal-cylinder-free
    with: {Ra: Ra, Pr: air.Pr}
  h: {unit: W/(m^2*K), value: Nu * air.k / D, points: 1, label: Convection coefficient}
  Q_conv: {unit: W, value: h * A * (T_s - T_inf)}
  Q_rad:
    unit: W
    value: radiation(eps, A, T_s, T_inf)
  T_s:
    unit: degC
    balance: Q_conv + Q_rad = power
    from: T_inf + 0.1 K
    to: T_inf + 800 K
    points: 4
    label: Surface temperature
    note: The surface warms until it sheds all of the {power}.
constraints:
  - T_s <= 200 degC
mistakes:
  length-for-diameter:
    steps:
      Ra: g * air.beta * (T_s - T_inf) * L^3 / air.nu^2 * air.Pr
      h: Nu * air.k / L
    message: The air rises around the rod, not along it. Which length does it travel past?
    credit: 0.5
figure:
  alt: A horizontal rod, {D} across and {L} long, in air at {T_inf}.
  svg: |
    <svg viewBox="0 0 480 120" xmlns="http://www.w3.org/2000/svg">
      <rect x="60" y="50" width="360" height="30" fill="#f6b99b" stroke="black"/>
      <text x="240" y="35" text-anchor="middle">Still air at {T_inf}</text>
      <text x="240" y="105" text-anchor="middle">{D} across, {L} long</text>
    </svg>
plots:
  - title: Surface temperature against power
    sweep: power
    from: 20
    to: 200
    show: [T_s]
