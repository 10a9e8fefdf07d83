- case: capillary-meniscus
  output: apexLead
  references:
    - {
        value: 0.27646,
        within: 0.001,
        source: 'Sprittles and Shikhmurzaev 2012, §5.4',
        note: 'converged at the line, but on one bulk mesh',
      }
    - {
        value: 0.2764592,
        source: 'Sprittles and Shikhmurzaev 2012, §5.3',
        doubt: that column repeats the one for another method,
      }
- case: capillary-meniscus
  output: angleError
  references:
    - { value: 0, within: 0.1, source: 'Sprittles and Shikhmurzaev 2012, §5.5' }
- case: capillary-meniscus
  set: { Ca: 1e-5 }
  output: apexLead
  references:
    - { value: -0.57735, within: 0.002, source: The static cap, note: this Ca bends it by 0.001 }

# The local solution is the leading term only, so it is taken a thousandth of a slip length from the line.
- &corner
  case: capillary-meniscus
  set: { Ca: 0.01, Re: 0 }
  with: { mesh.grading.line.smallest: 2e-10 }
  output: at(-v, wall, y = -1e-3 * slip) / 1e-3
  label: speed along the wall over distance / slip
  references:
    - { value: 0.18879, within: 0.004, source: 'Sprittles and Shikhmurzaev 2012, local solution' }
- <<: *corner
  output: -at(speed, meniscus, y = -1e-3 * slip * cos(angle)) / 1e-3
  label: speed along the surface over distance / slip
  references:
    - { value: -0.099885, within: 0.002, source: 'Sprittles and Shikhmurzaev 2012, local solution' }
- <<: *corner
  output: slip * (at(stressXX, wall, y = -4e-3 * slip) - at(stressXX, wall, y = -2.5e-4 * slip)) / ln(16)
  label: slope of the wall's normal stress against ln(distance), times slip
  references:
    - { value: -1.909859, within: 0.04, source: 'Sprittles and Shikhmurzaev 2012, local solution' }

- case: capillary-rise
  set: { Bo: 0.194238, angle: 45 deg }
  output: midHeight * 0.100005
  label: height midway, in cm
  references:
    - { value: 0.35153, within: 0.00035, source: 'Bach and Hassager 1985, problem A', note: closed form }
- case: capillary-rise
  set: { Bo: 0.194238, angle: 45 deg }
  output: wallHeight * 0.100005
  label: height at the wall, in cm
  references:
    - { value: 0.39209, within: 0.00039, source: 'Bach and Hassager 1985, problem A', note: closed form }

# A meniscus that advances between plates. The slip length is fitted to the narrow gap, and kept for one 7 times as wide.
- case: capillary-meniscus
  set: { Ca: 0.02, Re: 0, angle: 35 deg, Bo: 0.0012, slip: 3.811e-3 }
  with: { coordinates: planar }
  output: apparentAngle
  references:
    - { value: 54, within: 0.1, source: 'Bach and Hassager 1985, Table 3, row 1', note: this is the fit }
- &wide
  case: capillary-meniscus
  set: { Ca: 0.02, Re: 0, angle: 35 deg, Bo: 0.059, slip: 3.811e-3 / 7 }
  with: { coordinates: planar }
  output: apparentAngle
  references:
    - {
        value: 63.1,
        within: 3,
        source: 'Bach and Hassager 1985, Table 3, row 2',
        note: "Cox's law carries 54° to 60.8°",
      }
- <<: *wide
  minus: { Bo: 0.0012 }
  references:
    - { value: 0, within: 0.2, source: 'Bach and Hassager 1985, Table 3, rows 2 and 3' }
- <<: *wide
  output: at(speed, meniscus, x = 0.9)
  label: speed of the surface, 0.1 from the wall
  references:
    - {
        value: 0.558,
        within: 0.05,
        source: "Moffatt's wedge of 60°, in Bach and Hassager 1985, Table 2",
        note: they print 0.54,
      }

- case: two-fluid-meniscus
  set: { Ca: 1e-6 }
  output: apexLead
  references:
    - { value: 0.0874887, within: 0.0001, source: The static arc }
- case: two-fluid-meniscus
  set: { Ca: 1e-6 }
  output: pressureJump
  references:
    - {
        value: 0.173648,
        within: 0.0001,
        source: 'The force balance of Hadjiconstantinou and Patera 2000',
        note: the paper prints no solution,
      }

- case: dip-coating
  set: { Ca: 1e-4 }
  output: thickness / Ca^(2 / 3)
  references:
    - { value: 0.946, within: 0.01, source: Landau and Levich, note: leading order in Ca^(1/3) }
- case: dip-coating
  set: { Ca: 1 }
  output: T0
  references:
    - { value: 0.75, source: 'Spiers et al. 1974, in Frederiksen and Watts 1981', doubt: 'measured, with inertia' }
    - { value: 0.8, source: 'Frederiksen and Watts 1981, case A2', doubt: one digit from a film that is still forming }

- case: slide-coater
  output: thickness * 1e6 / (1 m)
  label: thickness in µm
  references:
    - { value: 115.69, within: 0.05, source: "The film's own flow, q = U h − ρ g h³ / 3μ" }
    - {
        value: 115.3,
        source: 'Christodoulou and Scriven 1992, Table I',
        doubt: 'that is q / U, which leaves out the draining',
      }
- case: slide-coater
  output: wettingLine / h0
  references:
    - {
        value: 0.336,
        source: 'Christodoulou and Scriven 1992, §4.4',
        doubt: 'slip acts over one coarse element there, and the origin is not stated',
      }
