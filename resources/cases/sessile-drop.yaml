format: 1
title: Sessile drop
about: >-
  A drop of given volume rests on a plate, flattened by its weight. Lengths are in the radius of a hemisphere
  of that volume.
coordinates: axisymmetric
axis: y

parameters:
  Bo: { value: 1, range: [0, 10], about: 'Bond number, ρg/σ' }
  angle: { value: 60 deg, range: [15 deg, 165 deg], about: Contact angle }
  # The drop is drawn without weight, as a cap of a sphere.
  R: { value: (2 / (2 - 3 * cos(angle) + cos(angle)^3))^(1 / 3), about: Radius of that sphere }
  capRadius: { value: R * sin(angle), about: Wetted radius of the cap }
  capHeight: { value: R * (1 - cos(angle)), about: Height of the cap }

# A shape with three corners takes three patches.
geometry:
  points:
    origin: [0, 0]
    floorMiddle: [0.45 * capRadius, 0]
    line: [capRadius, 0]
    shoulder: [R * sin(angle / 2), R * (cos(angle / 2) - cos(angle))]
    apex: [0, capHeight]
    axisMiddle: [0, 0.5 * capHeight]
    core: [0.22 * capRadius + 0.3 * R * sin(angle / 2), 0.42 * capHeight]
  curves:
    innerFloor: { line: [origin, floorMiddle] }
    outerFloor: { line: [floorMiddle, line] }
    flank: { arc: [line, shoulder], sweep: angle / 2 }
    crown: { arc: [shoulder, apex], sweep: angle / 2 }
    upperAxis: { line: [axisMiddle, apex] }
    lowerAxis: { line: [origin, axisMiddle] }
    down: { line: [core, floorMiddle] }
    out: { line: [core, shoulder] }
    across: { line: [core, axisMiddle] }
  patches:
    heart: { sides: [innerFloor, down, across, lowerAxis], elements: [7, 9] }
    rim: { sides: [outerFloor, flank, out, down], elements: [7, auto] }
    top: { sides: [across, out, crown, upperAxis] }

mesh:
  points: # these go with the drop as it spreads
    floorMiddle: { slides: true }
    axisMiddle: { slides: true }

materials:
  liquid: { viscosity: 1, density: Bo, inertia: false }
gravity: [0, -1]

boundaries:
  plate: { curves: [innerFloor, outerFloor], wall: {} }
  surface: { curves: [flank, crown], freeSurface: { tension: 1 } }
  centre: { curves: [lowerAxis, upperAxis], symmetry: {} }

contactLines:
  line: { angle: angle }

# With no parameter freed, it is the pressure in the drop that is found.
constraints:
  volume: { hold: volume(), at: 2 * pi / 3 }

studies:
  steady:
    start: { set: { Bo: 'min(Bo, 0.5)' } }

outputs:
  radius: { value: x(line), about: Wetted radius }
  height: { value: y(apex), about: Height of the drop }
  apexPressure: { value: p(apex), about: Pressure under the top of the drop }
