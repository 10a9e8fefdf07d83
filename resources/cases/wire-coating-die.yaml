format: 1
title: Wire-coating die
about: >-
  A wire runs through a tapered die that an extruder keeps full under pressure. The wire drags melt out and the
  pressure adds to it. Find the thickness of the coat, the pull on the wire and the peak of pressure in the die.
coordinates: axisymmetric

parameters:
  wireDiameter: { value: 1 mm, range: [0.3 mm, 3 mm], about: Diameter of the bare wire }
  dieRatio: { value: 1.8, range: [1.2, 2.5], about: Bore of the die over the diameter of the wire }
  landRatio: { value: 2, range: [0.5, 5], about: Length of the parallel land over the bore }
  taper: { value: 10 deg, range: [4 deg, 30 deg], about: Half-angle of the cone }
  contraction: { value: 4, range: [2, 8], about: Clearance at the start of the cone over that in the land }
  lineSpeed: { value: 120 m/min, range: [20 m/min, 1500 m/min], about: Speed of the wire }
  headPressure: { value: 150 bar, range: [10 bar, 500 bar], about: "Pressure of the feed, above the air's" }
  viscosity: { value: 200 Pa s, range: [30 Pa s, 2000 Pa s], about: Viscosity at the shear rate in the land }
  density: { value: 780 kg/m^3, range: [700 kg/m^3, 1400 kg/m^3], about: Density }
  tension: { value: 28 mN/m, range: [20 mN/m, 45 mN/m], about: Surface tension }
  solids: { value: 100 %, range: [20 %, 100 %], about: 'Solids content, by mass; 100 % for a melt' }
  lipSlip: { value: 0.02, about: Slip length at the lip over the clearance }
  a: { value: wireDiameter / 2, about: Radius of the wire }
  b: { value: dieRatio * a, about: Radius of the bore }
  gap: { value: b - a, about: Clearance in the land }
  landLength: { value: 2 * landRatio * b, about: Length of the land }
  feedGap: { value: contraction * gap, about: Clearance in the feed channel }
  coneLength: { value: (feedGap - gap) / tan(taper), about: Length of the cone }
  # The first guess takes the land as an annulus, whose drag flow and pressure flow add. Its pressure is that of the
  # feed and what the wire builds up in the cone, which is reckoned as a plane wedge.
  dragFlow: { value: pi * lineSpeed * ((b^2 - a^2) / (2 * ln(dieRatio)) - a^2), about: Flow that the wire drags out }
  conductance:
    value: pi * (b^4 - a^4 - (b^2 - a^2)^2 / ln(dieRatio)) / (8 * viscosity * (landLength + coneShare * coneLength))
    about: Estimated flow through the die per unit of pressure
  coneShare: { value: (contraction + 1) / (2 * contraction^2), about: Resistance of the cone over that of as much land }
  wedgeGain:
    value: (landLength + coneLength / contraction) / (landLength + coneShare * coneLength)
    about: Factor by which the cone raises the drag flow
  coatRadius:
    value: sqrt(a^2 + (wedgeGain * dragFlow + conductance * headPressure) / (pi * lineSpeed))
    about: First guess of the radius of the coated wire
  coatLength:
    { value: '9 * max(gap, coatRadius - a) + density * lineSpeed * gap^2 / viscosity', about: Length of coat shown }

# The wire's surface is y = a, and it moves towards +x. The die ends at x = 0.
geometry:
  points:
    inletWire: [-landLength - coneLength - 2 * feedGap, a]
    inletWall: [-landLength - coneLength - 2 * feedGap, a + feedGap]
    shoulderWire: [-landLength - coneLength, a]
    shoulder: [-landLength - coneLength, a + feedGap]
    throatWire: [-landLength, a]
    throat: [-landLength, b]
    exitWire: [0, a]
    lip: [0, b]
    endWire: [coatLength, a]
    coatEnd: [coatLength, coatRadius]
  curves:
    inlet: { line: [inletWire, inletWall] }
    feedWall: { line: [inletWall, shoulder] }
    cone: { line: [shoulder, throat] }
    land: { line: [throat, lip] }
    surface:
      {
        spline: [lip, [coatLength / 4, 0.9 * coatRadius + 0.1 * b], [coatLength / 2, coatRadius], coatEnd],
        endAngle: 0 deg,
      }
    outlet: { line: [endWire, coatEnd] }
    wire1: { line: [inletWire, shoulderWire] }
    wire2: { line: [shoulderWire, throatWire] }
    wire3: { line: [throatWire, exitWire] }
    wire4: { line: [exitWire, endWire] }
    feedEnd: { line: [shoulderWire, shoulder] }
    landStart: { line: [throatWire, throat] }
    exit: { line: [exitWire, lip] }
  patches:
    feed: { sides: [wire1, feedEnd, feedWall, inlet], elements: [5, 9] }
    entry: { sides: [wire2, landStart, cone, feedEnd], elements: [16, auto] }
    die: { sides: [wire3, exit, land, landStart], elements: [16, auto] }
    coat: { sides: [wire4, outlet, surface, exit], elements: [16, auto] }

# The stress peaks at the lip and at the throat, so rings of ever smaller elements surround both.
mesh:
  grading:
    lip: { size: 0.08 * gap, smallest: 1e-3 * gap }
    throat: { size: 0.1 * gap, smallest: 0.02 * gap }
  sides: # the shear is steepest at the wire
    inlet: { spacing: exp(2 * z) }
    feedEnd: { spacing: exp(2 * z) }

materials:
  melt: { viscosity: viscosity, density: density }

boundaries:
  inlet: { inflow: { pressure: headPressure } } # so the flow rate is a result
  wire: { curves: [wire1, wire2, wire3, wire4], wall: { velocity: [lineSpeed, 0] } }
  # Without slip the stress at the lip is infinite, and a melt that is drawn down curls ever further into the die as the
  # mesh is refined. Real melts slip at such stresses, so this one does, close to the lip.
  dieWall: { curves: [feedWall, cone], wall: {} }
  land: { wall: { slip: lipSlip * gap * exp(-4 * distance(lip) / gap) } }
  surface: { freeSurface: { tension: tension } }
  outlet: outlet

# First no more pressure than doubles the drag flow; then the real one.
studies:
  steady:
    start: { set: { headPressure: 'min(headPressure, dragFlow / conductance)' } }

outputs:
  thickness: { value: y(coatEnd) - a, unit: um, about: Wet thickness of the coat }
  diameter: { value: 2 * y(coatEnd), unit: mm, about: Diameter of the coated wire }
  coatWeight:
    value: density * solids * flux(outlet) / (pi * wireDiameter * lineSpeed)
    unit: g/m^2
    about: Dry coat weight, per area of bare wire
  throughput: { value: density * flux(outlet), unit: kg/h, about: Mass flow that the extruder must give }
  peakPressure: { value: 'maxOver(p, wire)', unit: bar, about: Greatest pressure on the wire }
  landPressure: { value: 'at(p, wire3, x = -landLength / 2)', unit: bar, about: Pressure halfway along the land }
  wireDrag: { value: -forceX(wire), about: Pull that the melt takes from the wire }
  wireStress: { value: wireDrag / (pi * a^2), unit: MPa, about: That pull over the wire's section }
  wallShearRate:
    { value: 'at(shearRate, land, x = -landLength / 2)', about: Shear rate on the die halfway along the land }
  vortex:
    value: (maxOver(streamFunction) - minOver(streamFunction)) / flux(outlet) - 1
    unit: '%'
    about: Flow that turns back in the cone, as a share of the flow coated
