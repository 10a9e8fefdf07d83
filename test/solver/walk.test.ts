import { describe, expect, it } from 'vitest';

import { box, bundled, run, solve } from './support.ts';

describe('a constraint', () => {
  it('finds the die gap that gives a wanted thickness', () => {
    const text = `${bundled('extrusion-die')}  found: gap\nconstraints:\n  sheet: { hold: thickness, at: 1.5 mm, free: gap }\n`;
    const { found, thickness } = solve(text, {}, 0.6);
    expect(thickness).toBeCloseTo(1.5e-3, 11);
    expect(solve(bundled('extrusion-die'), { gap: `${found} m` }, 0.6).thickness).toBeCloseTo(1.5e-3, 7);
  });

  it('finds the pressure that gives a flow rate, on a mesh without surfaces', () => {
    const { found } = solve(
      box({
        parameters: { push: 1 },
        boundaries: { bottom: 'wall', top: 'wall', left: { inflow: { pressure: 'push' } }, right: 'outlet' },
        constraints: { rate: { hold: 'flux(right)', at: 2, free: 'push' } },
        outputs: { found: 'push' },
      }),
    );
    expect(found).toBeCloseTo(24, 7);
  });
});

describe('a walk', () => {
  // A meniscus pinned across a gap of 2, with tension 1, holds a pressure of at most 1.
  const blister = (push, rest = {}) =>
    box({
      parameters: { push },
      corners: [
        [-1, 0],
        [1, 0],
        [1, 1],
        [-1, 1],
      ],
      patch: { elements: [8, 8] },
      boundaries: {
        bottom: 'symmetry',
        top: 'wall',
        left: { inflow: { pressure: 'push' } },
        right: { freeSurface: { tension: 1 } },
      },
      studies: { steady: { start: { set: { push: 0.1 } } } },
      outputs: { bulge: 'x(b) - 1' },
      ...rest,
    });

  it('reaches its target', () => expect(solve(blister(0.9)).bulge).toBeCloseTo((1 - Math.sqrt(1 - 0.81)) / 0.9, 4));

  it('finds a turning point, and calls it physical', () => {
    const { failure, solution } = run(
      blister(1.3, {
        corners: [
          [0, 0],
          [1.2, 0],
          [1, 1],
          [0, 0.5],
        ],
        curves: { right: { arc: ['b', 'c'], sweep: '20 deg' } },
      }),
    );
    expect(failure).toMatchObject({
      cause: 'physical',
      message: expect.stringMatching(/^No steady flow with push above 1: .*turn back/),
    });
    expect(solution.converged).toBe(false);
  });

  it('stops at a declared limit, and says where it lies', () => {
    const { failure } = run(
      blister(0.95, { limits: { touching: { when: 'bulge > 0.5', about: 'it touches the lid' } } }),
    );
    expect(failure.cause).toBe('physical');
    expect(Number(/push above ([\d.]+): it touches the lid/.exec(failure.message)[1])).toBeCloseTo(0.8, 1.3);
  });

  it('regrids a bead that grows many times longer', () => {
    const text = bundled('slot-bead').replace('steady: {}', 'steady: { start: { set: { wettingLine: -1 } } }');
    const walked = solve(text, { wettingLine: '-6' }, 0.7);
    const direct = solve(bundled('slot-bead'), { wettingLine: '-6' }, 0.7);
    expect(walked.vacuum / direct.vacuum).toBeCloseTo(1, 3);
  });
});
