slug: pumping-power-ratio
title: Pumping power and the coolant's temperature
source: convection solutions, El-Wakil 9.6
topics: [forced convection, internal flow, pressure drop, symbolic, US units]
statement: |
  Liquid water cools a smooth channel in fully developed turbulent flow. The Darcy friction factor
  is $f = 0.184\,\mathrm{Re}^{-0.2}$, and $\mathrm{Nu} = 0.023\,\mathrm{Re}^{0.8}\,\mathrm{Pr}^{0.4}$.
  The channel's size, the water's velocity and the temperature difference between wall and water
  are all fixed.

  (a) The pumping power divided by the rate of heat removal is then a constant times
  $G = \mu^a\,k^b\,c_p^c$. Find the exponents, and write $G$ with no numerical factor.

  (b) By what percentage does that ratio rise if the water's bulk temperature is {T_low} instead of
  {T_ref}? By what percentage does it drop if it is {T_high} instead of {T_ref}? Give both as
  positive numbers, and use the properties of the saturated liquid.
hint: |
  Pumping power is pressure drop times volume flow. Write it and $h$ in terms of $\rho$, $\mu$, $k$
  and $c_p$, dropping everything that is fixed. One of the four cancels.
solution: |
  With the velocity and the size fixed, the pumping power goes as $f\rho$, that is, as
  $\rho^{0.8}\mu^{0.2}$. The heat removed goes as $h$, that is, as
  $\rho^{0.8}\mu^{-0.4}k^{0.6}c_p^{0.4}$. The density cancels in their ratio.
givens:
  T_ref:  {unit: degF, default: 300, from: 240, to: 320, step: 10}
  T_low:  {unit: degF, default: 200, from: 100, to: 220, step: 10}
  T_high: {unit: degF, default: 400, from: 360, to: 460, step: 10}
symbols:
  mu: {unit: Pa*s, from: 1e-4, to: 7e-4}
  k:  {unit: W/(m*K), from: 0.6, to: 0.69}
  cp: {unit: J/(kg*K), from: 4170, to: 4800}
steps:
  group:
    symbolic: (mu / k)^0.6 / cp^0.4
    in: [mu, k, cp]
    unit: kg*K/J
    symbol: G
    points: 3
    final: true
    label: (a) The group of properties
  ref: {fluid: water, phase: liquid, at: T_ref}
  low: {fluid: water, phase: liquid, at: T_low}
  high: {fluid: water, phase: liquid, at: T_high}
  G_ref: {unit: kg*K/J, value: (ref.mu / ref.k)^0.6 / ref.cp^0.4, label: The group at the reference temperature}
  G_low: {unit: kg*K/J, value: (low.mu / low.k)^0.6 / low.cp^0.4, label: The group in the cooler water}
  G_high: {unit: kg*K/J, value: (high.mu / high.k)^0.6 / high.cp^0.4, label: The group in the hotter water}
  # Each answer is a small difference of two groups. An older table, or rounding, moves their ratio
  # by up to 0.8%, which is about 3% of the rise and 4% of the drop.
  rise:
    unit: "%"
    value: G_low / G_ref - 1
    points: 2
    tolerance: 3%
    label: (b) Rise with the cooler water
  drop:
    unit: "%"
    value: 1 - G_high / G_ref
    points: 2
    tolerance: 4%
    label: (b) Drop with the hotter water
constraints:
  - T_ref - T_low >= 60 [delta_degF]
  - T_high - T_ref >= 80 [delta_degF]
mistakes:
  heating-cooling-exponent:
    steps:
      rise: (low.mu / low.k * ref.k / ref.mu)^0.7 * (ref.cp / low.cp)^0.3 - 1
      drop: 1 - (high.mu / high.k * ref.k / ref.mu)^0.7 * (ref.cp / high.cp)^0.3
  wrong-base-for-percentage:
    steps: {rise: 1 - G_ref / G_low, drop: G_ref / G_high - 1}
    message: Each change is a percentage of the value at the reference temperature.
    credit: 0.5
