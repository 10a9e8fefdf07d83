import { afterEach, describe, expect, test } from 'vitest';
import { hire } from '../../electron/host/jobs/machine.ts';
import { SingularMatrixError, SparseLu } from '../../solver/linalg/lu.ts';
import { Team } from '../../solver/linalg/team.ts';
import { machine } from '../../solver/machine.ts';
import { bundled, run } from '../solver/support.ts';
import { flowMatrix, forEachEntry, generator, randomVector } from './systems.ts';

const ALONE = machine.team;
const THREE = new Team(3, hire).gather(true);
afterEach(() => void (machine.team = ALONE));

/** Helpers take only the tasks that they wake in time for, so on a busy machine it may take several tries. */
function expectSameWithHelp(work) {
  machine.team = ALONE;
  const alone = work();
  machine.team = THREE;
  const before = THREE.helped;
  for (let tries = 0; tries < 50 && THREE.helped < before + 10; tries++) expect(work()).toEqual(alone);
  expect(THREE.helped).toBeGreaterThanOrEqual(before + 10);
}

describe('three threads give the bits that one does', () => {
  const matrix = flowMatrix(20, 14, generator(1));
  const rhs = randomVector(matrix.size, generator(2));

  test.each([
    ['double', {}],
    ['single', {}],
    ['double', { pivotThreshold: 0.5, residentBytes: 1e6 }],
  ] as const)('of factors in %s precision, with %o', (precision, options) => {
    expectSameWithHelp(() => {
      const lu = new SparseLu(matrix, options);
      lu.factor(undefined, precision);
      return [lu.substitute(rhs).join(), lu.statistics.flops, lu.statistics.delayedPivots];
    });
  });

  test('of the unknown that a singular matrix is blamed on', () => {
    const singular = flowMatrix(20, 14, generator(3));
    forEachEntry(singular, (_row, column, values, at) => (values[at] *= column % 500 === 7 ? 0 : 1));
    expectSameWithHelp(() => {
      try {
        new SparseLu(singular).factor(new Float64Array(singular.size).fill(1));
      } catch (error) {
        expect(error).toBeInstanceOf(SingularMatrixError);
        return error.unknown;
      }
      expect.unreachable();
    });
  });

  test('of a whole study, from its mesh to its fields', () => {
    expectSameWithHelp(() => {
      const { fields, points, outputs } = run(bundled('swell-round'), { Re: '5', Ca: '1' }, 0.7).solution;
      return [outputs, points.join(), ...Object.values(fields).map(({ values }) => values.join())];
    });
  });
});
