slug: plate-condensation
title: Steam condensing on a vertical plate
source: boiling and condensation homework, problem 1
topics: [condensation, vertical plate]
statement: |
  Still, saturated steam at an absolute pressure of {P} condenses as a film on one face of a
  vertical plate, {L} high and {W} wide, that is held at {T_s}. For a laminar film with ripples, use

  $$h = 1.13 \left[\frac{\rho_l\,(\rho_l - \rho_v)\,g\,h_{fg}\,k_l^3}{\mu_l\,(T_\mathrm{sat} - T_s)\,L}\right]^{1/4}$$

  where $L$ is the height. Take the liquid's properties at the film temperature, and $\rho_v$ and
  $h_{fg}$ at saturation. Make no correction to $h_{fg}$ for the cooling of the condensate.

  Find the rate of heat transfer and the rate of condensation. Then find the film's Reynolds number
  at the bottom edge, which must be below 1800 for the formula to hold.
hint: |
  The film's Reynolds number is $4\dot{m}/(\mu_l\,p)$, where $p$ is the length of the edge over
  which the condensate drains.
solution: |
  The film of condensate is the only resistance between the steam and the plate. Each kilogram that
  condenses gives up its latent heat.
givens:
  L:   {unit: m, default: 1.2, from: 0.5, to: 1.5, step: 0.1}
  W:   {unit: m, default: 0.3, from: 0.2, to: 0.8, step: 0.05}
  T_s: {unit: degC, default: 70, from: 60, to: 95, step: 1}
  # These boil close to 90, 100, 110 and 120 °C, which every steam table lists.
  P:   {unit: atm, default: 1, values: [0.7, 1, 1, 1.4, 2]}
steps:
  steam: {fluid: water, phase: saturated, pressure: P}
  T_f: {unit: degC, value: (steam.T_sat + T_s) / 2, label: Film temperature}
  film: {fluid: water, phase: liquid, at: T_f}
  dT: {unit: delta_degC, value: steam.T_sat - T_s, label: Temperature difference across the film}
  h:
    correlation: film-vertical
    with: {rho_l: film.rho, rho_v: steam.rho_v, h_fg: steam.h_fg, k: film.k, mu: film.mu, dT: dT, L: L}
    unit: W/(m^2*K)
    points: 3
    label: Average condensation coefficient
  A: {unit: m^2, value: L * W, label: Area of one face}
  Q: {unit: kW, value: h * A * dT, points: 2, final: true, label: Rate of heat transfer}
  m_dot: {unit: kg/h, value: Q / steam.h_fg, points: 2, final: true, label: Rate of condensation}
  Re:
    value: 4 * m_dot / (W * film.mu)
    points: 2
    label: Reynolds number of the film at the bottom edge
    note: The condensate drains over the plate's width.
constraints:
  - P >= 1 atm or T_s <= 80 degC
  - dT >= 15 K
  - Re <= 1650
  - abs(L - W) >= 0.15 m
mistakes:
  perimeter-of-a-tube:
    steps: {Re: 4 * m_dot / (pi * W * film.mu)}
    message: The film drains over the plate's width; the factor π belongs to a tube's perimeter.
    credit: 0.5
  both-faces:
    steps: {A: 2 * L * W}
    message: Steam condenses on one face only.
    credit: 0.5
figure:
  alt: >-
    A vertical plate, {L} high and {W} wide, at {T_s}, seen from its edge. Steam at {P} condenses
    on one face into a film that thickens as it drains downward.
  svg: |
    <svg viewBox="0 0 480 250" xmlns="http://www.w3.org/2000/svg">
      <defs>
        <marker id="tip" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1f2937"/></marker>
        <marker id="tail" markerWidth="8" markerHeight="8" viewBox="0 0 8 6" refX="0" refY="3" orient="auto"><path d="M8 0 L0 3 L8 6 Z" fill="#1f2937"/></marker>
        <marker id="flow" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#1d6fb8"/></marker>
        <marker id="heat" markerWidth="6" markerHeight="6" viewBox="0 0 8 6" refX="5" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z" fill="#c2410c"/></marker>
      </defs>
      <g stroke="#1f2937" stroke-width="1.5" stroke-linejoin="round">
        <path d="M160 20 Q182 50 186 200 H160 Z" fill="#d6e9f8" stroke="#1d6fb8" stroke-width="1"/>
        <rect x="146" y="20" width="14" height="180" fill="#e5e7eb"/>
      </g>
      <g stroke="#1f2937" fill="none">
        <path d="M124 20 V200" marker-start="url(#tail)" marker-end="url(#tip)"/>
        <path d="M118 20 H142 M118 200 H142"/>
        <path d="M153 186 L134 214"/>
      </g>
      <g stroke="#1d6fb8" stroke-width="1.6" fill="none">
        <path d="M173 170 V232" marker-end="url(#flow)"/>
      </g>
      <g stroke="#c2410c" stroke-width="1.6" fill="none">
        <path d="M264 60 H198" marker-end="url(#heat)"/>
        <path d="M264 100 H198" marker-end="url(#heat)"/>
        <path d="M264 140 H198" marker-end="url(#heat)"/>
      </g>
      <g font-family="sans-serif" font-size="15" fill="#1f2937">
        <text x="114" y="104" text-anchor="end">{L} high</text>
        <text x="114" y="124" text-anchor="end">{W} wide</text>
        <text x="276" y="94" fill="#c2410c">Saturated steam</text>
        <text x="276" y="114" fill="#c2410c">at {P}</text>
        <text x="186" y="230" fill="#1d6fb8">condensate</text>
        <text x="136" y="230" text-anchor="end">Plate at {T_s}</text>
      </g>
    </svg>
