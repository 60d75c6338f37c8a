slug: nusselt-number
title: What the Nusselt number means
source: convection solutions, 19-5C
topics: [forced convection, dimensionless numbers, concepts]
statement: |
  A fluid of thermal conductivity $k$ flows over a solid surface whose characteristic length is
  $L$. The convection coefficient between them is $h$.

  What does the Nusselt number compare? Write its definition in terms of $h$, $L$ and $k$.
hint: |
  Write the heat flux across a layer of fluid of thickness $L$ twice: once with the fluid moving,
  and once with it at rest.
solution: |
  Put a temperature difference $\Delta T$ across a layer of fluid of thickness $L$. In motion, the
  layer carries the flux $h\,\Delta T$. At rest it would carry $k\,\Delta T/L$, by conduction alone.
  The Nusselt number is the first divided by the second, so a value of 1 means that the motion adds
  nothing.
symbols:
  h: {unit: W/(m^2*K), from: 5, to: 500}
  L: {unit: m, from: 0.05, to: 3}
  k: {unit: W/(m*K), from: 0.02, to: 0.7}
steps:
  meaning:
    options:
      buoyancy-viscosity: Buoyancy with the viscous forces in the fluid
      convection-conduction: Convection across a layer of fluid with conduction across the same layer at rest
      inertia-viscosity: Inertia with the viscous forces in the fluid
      momentum-heat: The diffusion of momentum with the diffusion of heat in the fluid
      solid-surface: The resistance to conduction inside the solid with the resistance to convection at its surface
    answer: convection-conduction
    points: 1
    label: The Nusselt number compares
    note: The Biot number has the same form, but it holds the solid's conductivity.
  definition:
    symbolic: h * L / k
    in: [h, L, k]
    symbol: \mathrm{Nu}
    points: 1
    label: Definition of the Nusselt number
