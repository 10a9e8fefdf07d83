format: 1
title: Round extrudate swell
about: >-
  A Newtonian jet leaves a tube and widens by 12.7 % in creeping flow; with inertia it contracts.
  Lengths are in radii and speeds in the mean speed.
coordinates: axisymmetric

parameters:
  Re: { value: 0, range: [0, 100], about: 'Reynolds number, on the radius and the mean speed' }
  Ca: { value: inf, range: [0.01, inf], about: Capillary number; inf is no surface tension }
  slip: { value: 0, range: [0, 1], about: Navier slip length of the die wall }
  jetLength: { value: 25, range: [10, 400], about: Length of the jet; it settles within about Re radii }

# The flow is round about the x axis: the die on the left of x = 0, the jet on its right.
geometry:
  points:
    inletAxis: [-10, 0]
    inletWall: [-10, 1]
    exitAxis: [0, 0]
    lip: [0, 1]
    endAxis: [jetLength, 0]
    jetEnd: [jetLength, 1]
  curves:
    inlet: { line: [inletAxis, inletWall] }
    wall: { line: [inletWall, lip] }
    dieAxis: { line: [inletAxis, exitAxis] }
    exit: { line: [exitAxis, lip] }
    jetAxis: { line: [exitAxis, endAxis] }
    jet: { line: [lip, jetEnd] } # only a first guess: the solver finds the surface
    outlet: { line: [endAxis, jetEnd] }
  patches:
    die: { sides: [dieAxis, exit, wall, inlet], elements: [16, 8] }
    extrudate: { sides: [jetAxis, outlet, jet, exit], elements: [round(10 * ln(jetLength)), 8] }

# The stress is infinite at the lip, and the swell is as wrong as the elements there are large.
mesh:
  grading:
    lip: { size: 0.06, smallest: 1e-5 }

materials:
  liquid: { viscosity: 1, density: Re }

boundaries:
  inlet: { inflow: { meanSpeed: 1 } }
  wall: { wall: { slip: slip } }
  axis: { curves: [dieAxis, jetAxis], symmetry: {} }
  jet: { freeSurface: { tension: 1 / Ca } }
  outlet: outlet

studies:
  steady: {}

outputs:
  swell: { value: y(jetEnd), about: Radius at the end of the jet over that of the die }
  swellAt10: { value: 'at(y, jet, x = 10)', about: The same at 10 radii from the lip }
  exitCorrection:
    value: (mean(p, inlet) - p(jetEnd)) * (1 + 4 * slip) / 8 - 10
    about: Pressure drop beyond that of developed flow, over twice the wall stress
