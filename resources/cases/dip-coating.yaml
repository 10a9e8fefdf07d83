format: 1
title: Dip coating
about: >-
  A plate rises steadily from a wide bath and carries a film with it. At low speed its thickness is Landau and
  Levich's 0.946 Ca^(2/3). Lengths are in capillary lengths, and there is no inertia.
coordinates: planar

parameters:
  Ca: { value: 0.01, range: [1e-4, 3], about: Capillary number }
  # Estimates that shape the first guess and the mesh.
  h: { value: 0.946 * Ca^(2 / 3) / (1 + 0.65 * Ca^(1 / 3)), about: Estimated thickness }
  reach: { value: Ca^(1 / 3), about: Length over which the film joins the meniscus }
  neck: { value: 1.41 + 2 * reach, about: Height at which the film has nearly formed }
  width: { value: 10 + 10 * reach, about: Width and depth of the bath }

# The guess is the meniscus of a bath at rest, moved out by the film's thickness.
geometry:
  points:
    foot: [0, -width]
    shore: [width, 0]
    knee: [0.66 + 1.5 * h, 0.5]
    neckPlate: [0, neck]
    neckSurface: [1.1 * h, neck]
    topPlate: [0, neck + 14 * reach]
    top: [h, neck + 14 * reach]
    kneePlate: [0, -0.3 - h]
  curves:
    pool:
      { spline: [knee, [1.32 + 1.5 * h, 0.25], [2.22 + 1.5 * h, 0.1], [3.83 + 1.5 * h, 0.02], [7 + 1.5 * h, 0], shore] }
    meniscus:
      spline:
        [
          knee,
          [0.267 + 1.5 * h, 0.8],
          [0.031 + 1.5 * h, 1.2 + 0.3 * reach],
          [1.35 * h, 1.41 + 0.7 * reach],
          neckSurface,
        ]
      endAngle: 90 deg
    film: { line: [neckSurface, top] }
    outlet: { line: [topPlate, top] }
    deepPlate: { line: [foot, kneePlate] }
    meniscusPlate: { line: [kneePlate, neckPlate] }
    filmPlate: { line: [neckPlate, topPlate] }
    kneeSeam: { line: [kneePlate, knee] }
    neckSeam: { line: [neckPlate, neckSurface] }
    far: { arc: [foot, shore], center: [0, 0] }
  patches:
    bath: { sides: [deepPlate, kneeSeam, pool, far], elements: [18, 6], spacing: [exp(-3 * z), auto] }
    rise: { sides: [meniscusPlate, neckSeam, meniscus, kneeSeam], elements: [round(24 + 5 / reach), auto] }
    coat: { sides: [filmPlate, outlet, film, neckSeam], elements: [16, auto], spacing: [exp(2.5 * z), auto] }

materials:
  liquid: { viscosity: 1, density: 1 / Ca, inertia: false }
gravity: [0, -1]

boundaries:
  plate: { curves: [deepPlate, meniscusPlate, filmPlate], wall: { velocity: [0, 1] } }
  surface: { curves: [pool, meniscus, film], freeSurface: { tension: 1 / Ca } }
  far: { outlet: { pressure: -y / Ca } } # the rest of the bath, whose level is y = 0
  outlet: outlet

studies:
  steady: {}

outputs:
  thickness: { value: x(top), about: Thickness of the film }
  flowRate: { value: flux(outlet), about: 'Liquid carried up, less what drains back' }
  T0: { value: thickness / sqrt(Ca), about: Thickness in units of √(μU/ρg) }
