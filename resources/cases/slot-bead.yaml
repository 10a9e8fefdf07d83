format: 1
title: Slot-coating bead
about: >-
  The bead between a slot die and a moving web, with its wetting line held in place and the vacuum that holds it
  found. Lengths are in gaps, speeds in the web's, and pressures in μU/gap.
coordinates: planar

parameters:
  thickness: { value: 0.4, range: [0.3, 0.7], about: 'Flow rate, which is the thickness of the film' }
  Ca: { value: 0.2, range: [0.01, 0.4], about: Capillary number }
  Re: { value: 0, range: [0, 20], about: Reynolds number }
  slip: { value: 0.01, range: [1e-4, 0.1], about: Navier slip length of every wall }
  staticAngle: { value: 90 deg, range: [40 deg, 130 deg], about: Contact angle on the lip }
  dynamicAngle: { value: 120 deg, range: [60 deg, 150 deg], about: Contact angle on the web }
  wettingLine: { value: -2, range: [-6, -1], about: Where the wetting line is held }
  vacuum: { value: 20, about: 'Vacuum behind the bead: it is found, from this first guess' }
  # The upstream meniscus is drawn as the arc that has these two angles.
  tilt: { value: (dynamicAngle - staticAngle) / 2, about: Lean of that arc }

geometry:
  points:
    wetting: [wettingLine, 0]
    static: [wettingLine - tan(tilt), 1]
    slotBack: [0, 1]
    slotFront: [1, 1]
    feedBack: [0, 4]
    feedFront: [1, 4]
    webBack: [0, 0]
    webFront: [1, 0]
    corner: [5, 1]
    webCorner: [4.2, 0]
    bend: [6.5, 0.05 + 0.95 * thickness]
    webBend: [6.5, 0]
    filmEnd: [20, thickness]
    webEnd: [20, 0]
  curves:
    upstream: { arc: [static, wetting], sweep: dynamicAngle + staticAngle - 180 deg }
    upstreamLip: { line: [static, slotBack] }
    backWall: { line: [slotBack, feedBack] }
    feed: { line: [feedBack, feedFront] }
    frontWall: { line: [slotFront, feedFront] }
    downstreamLip: { line: [slotFront, corner] }
    downstream: { spline: [corner, bend], startAngle: -90 deg * (1 - thickness), endAngle: 0 }
    film: { line: [bend, filmEnd] }
    outlet: { line: [webEnd, filmEnd] }
    web1: { line: [wetting, webBack] }
    web2: { line: [webBack, webFront] }
    web3: { line: [webFront, webCorner] }
    web4: { line: [webCorner, webBend] }
    web5: { line: [webBend, webEnd] }
    mouth: { line: [slotBack, slotFront] }
    seam1: { line: [webBack, slotBack] }
    seam2: { line: [webFront, slotFront] }
    seam3: { line: [webCorner, corner] }
    seam4: { line: [webBend, bend] }
  patches:
    heel: { sides: [web1, seam1, upstreamLip, upstream], elements: [14, 8] }
    junction: { sides: [web2, seam2, mouth, seam1], elements: [8, auto] }
    slot: { sides: [mouth, frontWall, feed, backWall], elements: [auto, 8] }
    land: { sides: [web3, seam3, downstreamLip, seam2], elements: [14, auto] }
    toe: { sides: [web4, seam4, downstream, seam3], elements: [11, auto] }
    coat: { sides: [web5, outlet, film, seam4], elements: [12, auto], spacing: [exp(2.5 * z), auto] }

# The slot's corners are singular too. Contact lines get their rings by themselves.
mesh:
  grading:
    slotBack: { size: 0.1, smallest: 1e-3 }
    slotFront: { size: 0.1, smallest: 1e-3 }
    corner: { size: 0.1, smallest: 1e-4 }
    wetting: { size: 0.08 }
    static: { size: 0.08 }

materials:
  liquid: { viscosity: 1, density: Re }

boundaries:
  web: { curves: [web1, web2, web3, web4, web5], wall: { velocity: [1, 0], slip: slip } }
  die: { curves: [upstreamLip, backWall, frontWall, downstreamLip], wall: { slip: slip } }
  feed: { inflow: { flowRate: thickness } }
  upstream: { freeSurface: { tension: 1 / Ca, gasPressure: -vacuum } }
  coating: { curves: [downstream, film], freeSurface: { tension: 1 / Ca } }
  outlet: outlet

contactLines:
  wetting: { angle: dynamicAngle }
  static: { angle: staticAngle }
  corner: { atRest: true } # without an angle, it is pinned

constraints:
  hold: { hold: x(wetting), at: wettingLine, free: vacuum }

studies:
  steady: {}

outputs:
  vacuum: { value: vacuum, about: The vacuum that holds the wetting line }
  staticLine: { value: x(static), about: Where the upstream meniscus meets the lip }
  filmThickness: { value: y(filmEnd), about: Thickness at the outlet }
  separationAngle: { value: angle(corner), about: Angle at which the film leaves the downstream lip }
