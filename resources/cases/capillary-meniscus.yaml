format: 1
title: Meniscus in a capillary
about: >-
  A liquid advances through a tube, seen from its meniscus. The surface bends sharply within a few slip lengths of
  the wall, so the mesh spans six decades. After Sprittles and Shikhmurzaev (2012); lengths are in radii.
coordinates: axisymmetric
axis: y

parameters:
  Ca: { value: 0.1, range: [1e-5, 0.5], about: Capillary number }
  Re: { value: 10, range: [0, 50], about: 'Reynolds number, on the radius' }
  slip: { value: 1e-5, range: [1e-6, 0.1], about: Navier slip length }
  angle: { value: 30 deg, range: [15 deg, 140 deg], about: Contact angle }
  Bo: { value: 0, range: [0, 5], about: 'Bond number, with gravity against the advance' }
  drift: { value: 0, about: 'Mean speed far behind the meniscus: it is found, and comes out as zero' }

# The meniscus is drawn at rest, as a spherical cap.
geometry:
  points:
    farAxis: [0, -3]
    farWall: [1, -3]
    line: [1, 0]
    apex: [0, -tan((90 deg - angle) / 2)]
  curves:
    far: { line: [farAxis, farWall] }
    wall: { line: [farWall, line] }
    meniscus: { arc: [apex, line], sweep: 90 deg - angle }
    centre: { line: [farAxis, apex] }
  patches:
    tube: { sides: [far, wall, meniscus, centre], elements: [12, 20] }

# Rings round the contact line come by themselves, down to the size that the slip length and Ca call for.
mesh:
  grading:
    line: { size: 0.05, around: 6 }

# Weight and inertia are set apart, so that either may be zero.
materials:
  liquid: { viscosity: 1, density: 'max(Re, 1e-12)' }
gravity: [0, '-Bo / Ca / max(Re, 1e-12)']

boundaries:
  far: { inflow: { meanSpeed: drift } } # developed flow, under the moving wall
  wall: { wall: { velocity: [0, -1], slip: slip } }
  meniscus: { freeSurface: { tension: 1 / Ca } }
  centre: symmetry

contactLines:
  line: { angle: angle }

# The meniscus would be as steady anywhere in the tube. This says where.
constraints:
  position: { hold: y(line), at: 0, free: drift }

studies:
  steady:
    start: { set: { Ca: 'min(Ca, angle^3 / (1 rad)^3 / 50)' } } # so slow that the cap is a good guess

outputs:
  apexLead: { value: y(apex) - y(line), about: How far the middle of the meniscus is ahead of its edge }
  angleError: { value: angle(line) - angle, about: 'The computed angle less the applied one: a measure of the mesh' }
  apparentAngle: { value: 90 deg + 2 * atan(apexLead), about: The angle of a spherical cap with the same lead }
