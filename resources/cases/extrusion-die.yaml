format: 1
title: Extrusion die
about: >-
  A melt passes through a tapered slit die and swells as it leaves. Find the thickness of the sheet, the pressure
  that the extruder must give, and the shear rate on the land.
coordinates: planar # axisymmetric makes it a round die, with the gap as its diameter

parameters:
  gap: { value: 1 mm, range: [0.2 mm, 6 mm], about: Opening between the lips }
  landLength: { value: 5 mm, range: [1 mm, 30 mm], about: Length of the parallel part of the die }
  contraction: { value: 3, range: [1.5, 6], about: Opening of the feed channel over the gap }
  taper: { value: 30 deg, range: [10 deg, 60 deg], about: Half-angle of the entry }
  feedSpeed: { value: 10 mm/s, range: [0.5 mm/s, 200 mm/s], about: Mean speed in the feed channel }
  viscosity: { value: 100 Pa s, range: [1 Pa s, 10000 Pa s], about: Viscosity of the melt }
  density: { value: 970 kg/m^3, range: [700 kg/m^3, 2500 kg/m^3], about: Density of the melt }
  tension: { value: 21 mN/m, range: [0 mN/m, 70 mN/m], about: Surface tension }
  slip: { value: 0 um, range: [0 um, 200 um], about: Slip length at the die wall }
  # A parameter may be a formula of the others.
  feedGap: { value: contraction * gap, about: Opening of the feed channel }
  entryLength: { value: (feedGap - gap) / 2 / tan(taper), about: Length of the taper }

# Half of the die, above its centre line. The lip is at x = 0.
geometry:
  points:
    inletAxis: [-landLength - entryLength - feedGap, 0]
    inletWall: [-landLength - entryLength - feedGap, feedGap / 2]
    shoulderAxis: [-landLength - entryLength, 0]
    shoulder: [-landLength - entryLength, feedGap / 2]
    throatAxis: [-landLength, 0]
    throat: [-landLength, gap / 2]
    exitAxis: [0, 0]
    lip: [0, gap / 2]
    endAxis: [8 * gap, 0]
    jetEnd: [8 * gap, gap / 2]
  curves:
    inlet: { line: [inletAxis, inletWall] }
    feedWall: { line: [inletWall, shoulder] }
    taperWall: { line: [shoulder, throat] }
    land: { line: [throat, lip] }
    jet: { line: [lip, jetEnd] } # only a first guess: the solver finds the surface
    outlet: { line: [endAxis, jetEnd] }
    feedAxis: { line: [inletAxis, shoulderAxis] }
    taperAxis: { line: [shoulderAxis, throatAxis] }
    landAxis: { line: [throatAxis, exitAxis] }
    jetAxis: { line: [exitAxis, endAxis] }
    feedEnd: { line: [shoulderAxis, shoulder] }
    landStart: { line: [throatAxis, throat] }
    exit: { line: [exitAxis, lip] }
  patches: # counts carry across shared sides, so "auto" is the 8 of the feed
    feed: { sides: [feedAxis, feedEnd, feedWall, inlet], elements: [8, 8] }
    entry: { sides: [taperAxis, landStart, taperWall, feedEnd], elements: [14, auto] }
    die: { sides: [landAxis, exit, land, landStart], elements: [26, auto] }
    extrudate: { sides: [jetAxis, outlet, jet, exit], elements: [28, auto] }

# The stress is infinite at the lip and at the throat, so rings of ever smaller elements surround both.
mesh:
  grading:
    lip: { size: 0.03 * gap, smallest: 5e-6 * gap }
    throat: { size: 0.03 * gap, smallest: 0.002 * gap }

materials:
  melt: { viscosity: viscosity, density: density }

boundaries:
  inlet: { inflow: { meanSpeed: feedSpeed } }
  dieWall: { curves: [feedWall, taperWall, land], wall: { slip: slip } }
  axis: { curves: [feedAxis, taperAxis, landAxis, jetAxis], symmetry: {} }
  jet: { freeSurface: { tension: tension } }
  outlet: outlet

studies:
  steady: {}

outputs:
  swell: { value: 2 * y(jetEnd) / gap, about: Thickness of the extrudate over the gap }
  thickness: { value: 2 * y(jetEnd), unit: mm, about: Thickness of the extrudate }
  lineSpeed: { value: 'mean(u, outlet)', unit: mm/s, about: Speed of the extrudate }
  pressureDrop: { value: 'mean(p, inlet)', unit: bar, about: Pressure at the inlet above the air's }
  wallShearRate: { value: 'at(shearRate, land, x = -landLength / 2)', about: Shear rate halfway along the land }
