format: 1
title: Stick-slip flow
about: >-
  Creeping flow in a channel whose wall turns from no slip to no friction. It is extrudate swell with the surface
  held flat, and it has an exact solution. Lengths are in half-widths and speeds in the mean speed.
coordinates: planar

parameters:
  reach: { value: 6, range: [3, 20], about: Length of the channel on each side of the change }

geometry:
  points:
    inletAxis: [-reach, 0]
    inletWall: [-reach, 1]
    exitAxis: [0, 0]
    lip: [0, 1]
    endAxis: [reach, 0]
    endWall: [reach, 1]
  curves:
    inlet: { line: [inletAxis, inletWall] }
    stick: { line: [inletWall, lip] }
    stickAxis: { line: [inletAxis, exitAxis] }
    exit: { line: [exitAxis, lip] }
    slipAxis: { line: [exitAxis, endAxis] }
    slip: { line: [lip, endWall] }
    outlet: { line: [endAxis, endWall] }
  patches:
    upstream: { sides: [stickAxis, exit, stick, inlet], elements: [20, 8] }
    downstream: { sides: [slipAxis, outlet, slip, exit], elements: [20, 8] }

# The stress grows as one over the root of the distance from the lip.
mesh:
  grading:
    lip: { size: 0.06, smallest: 1e-6 }

materials:
  liquid: { viscosity: 1 }

boundaries:
  inlet: { inflow: { meanSpeed: 1 } }
  stick: wall
  slip: { wall: { slip: inf } }
  axis: { curves: [stickAxis, slipAxis], symmetry: {} }
  outlet: outlet

studies:
  steady: {}

outputs:
  # Developed flow has a wall stress of 3, and loses 3 in pressure per unit length.
  exitCorrection:
    value: (p(inletAxis) - p(endAxis) - 3 * reach) / 6
    about: Pressure drop beyond that of developed flow, over twice the wall stress
  surfaceSpeed: { value: 'u(0.5, 1)', about: Speed on the frictionless wall at x = 0.5 }
  exitPressure: { value: p(exitAxis), about: Pressure on the centre line under the lip }
