format: 1
title: Two-fluid meniscus
about: >-
  One liquid drives another along a channel, seen from the interface between them. The pressure jumps across it.
  After Hadjiconstantinou and Patera (2000); lengths are in half-widths.
coordinates: planar

parameters:
  Ca: { value: 0.02, range: [1e-6, 0.05], about: 'Capillary number, on the advancing liquid' }
  angle: { value: 100 deg, range: [30 deg, 130 deg], about: Contact angle through the advancing liquid }
  slip: { value: 0.01, range: [1e-4, 1], about: Navier slip length }
  viscosityRatio:
    { value: 1, range: [0.01, 3], about: Viscosity of the displaced liquid over that of the advancing one }
  drift: { value: 0, about: 'Mean speed far behind: it is found, and comes out as zero' }

# Half of the channel. The interface is drawn at rest, as an arc.
geometry:
  points:
    behindAxis: [0, -3]
    behindWall: [1, -3]
    line: [1, 0]
    apex: [0, -tan((90 deg - angle) / 2)]
    aheadAxis: [0, 3]
    aheadWall: [1, 3]
  curves:
    behind: { line: [behindAxis, behindWall] }
    wetted: { line: [behindWall, line] }
    meniscus: { arc: [apex, line], sweep: 90 deg - angle }
    behindCentre: { line: [behindAxis, apex] }
    ahead: { line: [aheadAxis, aheadWall] }
    unwetted: { line: [line, aheadWall] }
    aheadCentre: { line: [apex, aheadAxis] }
  patches:
    back: { sides: [behind, wetted, meniscus, behindCentre], elements: [10, 16], material: advancing }
    front: { sides: [meniscus, unwetted, ahead, aheadCentre], elements: [auto, 16], material: displaced }

mesh:
  grading:
    line: { size: 0.05, around: 6 }

materials:
  advancing: { viscosity: 1 }
  displaced: { viscosity: viscosityRatio }

boundaries:
  behind: { inflow: { meanSpeed: drift } }
  ahead: outlet
  wall: { curves: [wetted, unwetted], wall: { velocity: [0, -1], slip: slip } }
  centre: { curves: [behindCentre, aheadCentre], symmetry: {} }
  meniscus: { interface: { tension: 1 / Ca } }

contactLines:
  line: { angle: angle, through: advancing }

# The interface would be as steady anywhere in the channel. This says where.
constraints:
  position: { hold: y(line), at: 0, free: drift }

studies:
  steady:
    start: { set: { Ca: 'min(Ca, 0.001)' } } # so slow that the arc is a good guess

outputs:
  apexLead: { value: y(apex) - y(line), about: How far the middle of the interface is ahead of its edge }
  angleError: { value: angle(line) - angle, about: 'The computed angle less the applied one: a measure of the mesh' }
  pressureJump:
    { value: 'Ca * (mean(p, advancing) - mean(p, displaced))', about: 'Difference of the mean pressures, in σ/H' }
