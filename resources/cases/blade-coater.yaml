format: 1
title: Blade coater
about: >-
  A web drags liquid from a pond under a rigid blade, whose gap meters the film. Find the thickness, the load on the
  blade and the drag on the web. Neither blade nor web bends, and the film leaves from the blade's sharp edge.
coordinates: planar

parameters:
  webSpeed: { value: 30 m/min, range: [2 m/min, 150 m/min], about: Speed of the web }
  gap: { value: 150 um, range: [40 um, 500 um], about: Gap between the blade's edge and the web }
  landLength: { value: 2 mm, range: [0.5 mm, 6 mm], about: 'Length of the underside of the blade, along the web' }
  landAngle: { value: 3 deg, range: [0 deg, 10 deg], about: Angle at which the underside closes on the web }
  faceAngle: { value: 60 deg, range: [30 deg, 90 deg], about: Angle between the web and the face that holds the pond }
  pondDepth: { value: 20 mm, range: [5 mm, 60 mm], about: Depth of the pond }
  viscosity: { value: 1 Pa s, range: [0.05 Pa s, 20 Pa s], about: Viscosity }
  density: { value: 1200 kg/m^3, range: [850 kg/m^3, 1700 kg/m^3], about: Density }
  tension: { value: 40 mN/m, range: [25 mN/m, 70 mN/m], about: Surface tension }
  solids: { value: 45 %, range: [10 %, 70 %], about: 'Solids content, by mass' }
  edgeSlip: { value: 0.01, about: Slip length at the blade's edge over the gap }
  heelGap: { value: gap + landLength * tan(landAngle), about: Gap where the underside starts }
  head: { value: density * 9.81 m/s^2 * pondDepth, about: Pressure at the bottom of the pond }
  reach: { value: 8 * heelGap, about: Radius of the part of the pond that is shown }
  apex: { value: heelGap / tan(faceAngle) - landLength, about: 'Where the face, carried on, would meet the web' }
  scraping:
    value: 2 * viscosity * webSpeed / ((faceAngle / 1 rad)^2 - sin(faceAngle)^2) / reach^2
    about: Scale of the pressure that the web builds up in the pond
  # The first guess is lubrication theory for a wedge: what the web drags through, and what the head adds.
  dragged: { value: gap * heelGap / (gap + heelGap), about: Thickness that the web drags through }
  leakage:
    value: dragged * gap * heelGap / (6 * viscosity * webSpeed * (landLength + 2 * gap))
    about: Thickness that each unit of pressure adds
  estimate: { value: dragged + leakage * head, about: Thickness by lubrication theory }
  h: { value: 'min(estimate, 1.5 * gap)', about: First guess of the thickness }
  filmLength:
    value: 10 * estimate * (1 + (tension / (viscosity * webSpeed))^(1 / 3)) + 2 * estimate^2 * density * webSpeed / viscosity
    about: Length of film shown

# The web moves along y = 0 towards +x, and the blade's edge is at x = 0. The pond is cut off by an arc about the apex.
geometry:
  points:
    pondWeb: [apex - reach, 0]
    pondFace: [apex - reach * cos(faceAngle), reach * sin(faceAngle)]
    heel: [-landLength, heelGap]
    heelWeb: [-landLength - heelGap * tan(faceAngle / 2), 0]
    edge: [0, gap]
    edgeWeb: [-0.3 * gap, 0]
    bend: [2 * gap, 0.9 * h + 0.1 * gap]
    bendWeb: [2 * gap, 0]
    filmEnd: [2 * gap + filmLength, h]
    webEnd: [2 * gap + filmLength, 0]
  curves:
    pond: { arc: [pondFace, pondWeb], sweep: faceAngle }
    face: { line: [pondFace, heel] }
    land: { line: [heel, edge] }
    meniscus: { spline: [edge, bend], startAngle: atan(1.5 * (h / gap - 1)), endAngle: atan(0.1 * (h / gap - 1)) }
    film: { line: [bend, filmEnd] }
    outlet: { line: [webEnd, filmEnd] }
    web1: { line: [pondWeb, heelWeb] }
    web2: { line: [heelWeb, edgeWeb] }
    web3: { line: [edgeWeb, bendWeb] }
    web4: { line: [bendWeb, webEnd] }
    entrance: { line: [heelWeb, heel] }
    exit: { line: [edgeWeb, edge] }
    seam: { line: [bendWeb, bend] }
  patches:
    pool: { sides: [web1, entrance, face, pond], elements: [12, 7] }
    channel: { sides: [web2, exit, land, entrance], elements: [34, auto] }
    toe: { sides: [web3, seam, meniscus, exit], elements: [9, auto] }
    coat: { sides: [web4, outlet, film, seam], elements: [10, auto], spacing: [exp(2 * z), auto] }

# The stress peaks at both corners of the blade, so rings of ever smaller elements surround them.
mesh:
  grading:
    heel: { size: 0.08 * heelGap, smallest: 0.005 * heelGap }
    edge: { size: 0.08 * gap, smallest: 0.001 * gap }
  points:
    bend: { follows: bendWeb }

materials:
  liquid: { viscosity: viscosity, density: density }

boundaries:
  web: { curves: [web1, web2, web3, web4], wall: { velocity: [webSpeed, 0] } }
  face: wall
  # A little slip, close to the edge, bounds the stress there. Without it, the surface of a fast and viscous liquid
  # curls ever further under the blade as the mesh is refined.
  land: { wall: { slip: edgeSlip * gap * exp(-4 * distance(edge) / gap) } }
  # The arc is open both ways, since the web brings in more than the gap lets by. The rest of the pond presses on it
  # with its weight, and with the pressure of Taylor's flow in a scraped corner, so it matters little where the cut is.
  pond:
    outlet:
      pressure: >-
        head + scraping * (y * faceAngle / 1 rad + sin(faceAngle) * ((apex - x) * sin(faceAngle) - y * cos(faceAngle)))
  coating: { curves: [meniscus, film], freeSurface: { tension: tension } }
  outlet: outlet

contactLines:
  edge: pinned

limits:
  flooding:
    when: angle(edge) > 270 deg - landAngle
    about: the pond pushes out more than the web takes away, and the liquid climbs the upright back of the blade

# First a slow web and a shallow pond; then the real speed and depth in turn.
studies:
  steady:
    start:
      set:
        webSpeed: min(webSpeed, 5 * viscosity / (density * heelGap))
        pondDepth: min(pondDepth, pondDepth * 0.3 * gap / (leakage * head))

outputs:
  thickness: { value: y(filmEnd), unit: um, about: Wet thickness at the outlet }
  coatWeight: { value: density * solids * flux(outlet) / webSpeed, unit: g/m^2, about: Dry coat weight }
  gapShare: { value: thickness / gap, about: Wet thickness over the gap; a half for a long parallel land }
  peakPressure: { value: 'maxOver(p, web)', unit: kPa, about: Greatest pressure on the web }
  bladeForce: { value: forceY(land), about: 'Force that lifts the underside of the blade, per width' }
  webDrag: { value: '-forceX([web2, web3, web4])', about: 'Drag on the web from the entrance onwards, per width' }
  vortex:
    value: (maxOver(streamFunction, channel) - minOver(streamFunction, channel)) / flux(outlet) - 1
    unit: '%'
    about: Flow that turns back under the blade, as a share of the flow coated
