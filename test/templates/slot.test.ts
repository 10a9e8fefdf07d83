import { describe, expect, it } from 'vitest';
import { bundled, run, solve } from '../solver/support.ts';

describe('the slot coater', () => {
  const gradients = `${bundled('slot-coater')}
  downstream: (p(slotWidth + 0.6 * downstreamLip, gap / 2) - p(slotWidth + 0.4 * downstreamLip, gap / 2)) / (0.2 * downstreamLip)
  upstream: (p(0.4 * wettingLine, gap / 2) - p(0.6 * wettingLine, gap / 2)) / (-0.2 * wettingLine)
`;

  it('has the pressure gradients of lubrication theory under long lips, and coats what it is fed', () => {
    const set = { wetThickness: '50 um', downstreamLip: '1.5 mm', upstreamLip: '3 mm', vacuum: '4000 Pa' };
    const { downstream, upstream, thickness, coatWeight } = solve(gradients, set);
    // dp/dx = 6 μ U (1 − 2 h / gap) / gap², with h = 0 upstream of the slot.
    const drag = (6 * 0.025 * 0.25) / 125e-6 ** 2;
    expect(downstream / (drag * (1 - 2 / 2.5))).toBeCloseTo(1, 2);
    expect(upstream / drag).toBeCloseTo(1, 2);
    expect(thickness / 50e-6).toBeCloseTo(1, 4);
    expect(coatWeight / (1100 * 0.2 * 50e-6)).toBeCloseTo(1, 6);
  });

  it('names the vacuum at which it leaks, and holds a pinned bead just short of that', () => {
    const { failure } = run(bundled('slot-coater'), { vacuum: '3000 Pa' }, 0.8);
    expect(failure).toMatchObject({
      cause: 'physical',
      message: expect.stringMatching(/spills over the edge at "staticLine"/),
    });
    const limit = Number(/vacuum above (\d+) Pa/.exec(failure.message)[1]);
    const { staticLine } = solve(bundled('slot-coater'), { vacuum: `${0.98 * limit} Pa` }, 0.8);
    expect(staticLine).toBeCloseTo(-1e-3, 9);
  });
});
