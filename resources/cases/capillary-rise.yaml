format: 1
title: Capillary rise
about: >-
  Liquid stands between two plates that dip into a bath, lifted by its contact angle. The Young-Laplace equation
  gives its shape exactly. Lengths are in half-gaps, and heights are above the bath.
coordinates: planar

parameters:
  Bo: { value: 1, range: [0.02, 50], about: 'Bond number, ρg/σ' }
  angle: { value: 30 deg, range: [10 deg, 170 deg], about: Contact angle }
  level: { value: cos(angle) / Bo, about: Mean height of the meniscus }
  sag: { value: tan((90 deg - angle) / 2), about: Depth of a circular meniscus }

# Half of the gap. Liquid at rest needs no more depth than the meniscus itself.
geometry:
  points:
    floorMiddle: [0, level - 2]
    floorWall: [1, level - 2]
    line: [1, level + 0.7 * sag]
    middle: [0, level - 0.3 * sag]
  curves:
    floor: { line: [floorMiddle, floorWall] }
    plate: { line: [floorWall, line] }
    meniscus: { arc: [middle, line], sweep: 90 deg - angle }
    centre: { line: [floorMiddle, middle] }
  patches:
    gap: { sides: [floor, plate, meniscus, centre], elements: [12, 10] }

mesh:
  grading:
    line: { size: 0.04 / (1 + Bo / 25) }

materials:
  liquid: { viscosity: 1, density: Bo, inertia: false }
gravity: [0, -1]

boundaries:
  floor: { inflow: { pressure: -Bo * y } } # open to the bath, whose surface is at y = 0
  plate: wall
  meniscus: { freeSurface: { tension: 1 } }
  centre: symmetry

contactLines:
  line: { angle: angle }

studies:
  steady:
    start: { set: { Bo: 'min(Bo, 2)' } } # so light that an arc is a good guess

outputs:
  midHeight: { value: y(middle), about: Height midway between the plates }
  wallHeight: { value: y(line), about: Height of the contact line }
