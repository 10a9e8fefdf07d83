// What makes the solver quick must change no answer. The times themselves belong to the benchmark.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { setValue } from '../../solver/case/edit.ts';
import { loadCase } from '../../solver/case/load.ts';
import { mul, sub, symbol } from '../../solver/expr/graph.ts';
import { kernelFor } from '../../solver/fem/compiled.ts';
import { nodalField, rowAt, Unknowns } from '../../solver/fem/fields.ts';
import { POINT, term } from '../../solver/fem/form.ts';
import { Newton } from '../../solver/fem/newton.ts';
import { System } from '../../solver/fem/system.ts';
import { SparseLu } from '../../solver/linalg/lu.ts';
import { machine } from '../../solver/machine.ts';
import { Follower } from '../../solver/studies/follow.ts';
import { drain } from '../../solver/studies/homotopy.ts';
import { memoryNeeded } from '../../solver/studies/memory.ts';
import { meniscus } from '../support/command.ts';
import { bundled, run } from './support.ts';

afterEach(() => {
  machine.memory = Infinity;
  vi.restoreAllMocks();
});

/** A chain of springs, each pulled by `load`, with its first node held by one of stiffness `anchor`. */
function chain(anchor: number, load: (value) => unknown, size = 2000) {
  const [unknowns, values] = [new Unknowns(), new Float64Array(size)];
  const field = unknowns.add(nodalField('u', values));
  const nodes = [...values.keys()];
  const at = (form, node) => [form.at([field], node)[0], form.equation((k) => rowAt(field, node(k)))];
  const terms = [
    ...term('spring', POINT, nodes.slice(1), (form) => {
      const [[a, v], [b, w]] = [at(form, (k) => k - 1), at(form, (k) => k)];
      const [stiffness] = form.given((k) => [1 + Math.sin(k) / 2]);
      return mul(stiffness, sub(a, b), sub(v, w));
    }),
    ...term('anchor', POINT, [0], (form) => mul(anchor, ...at(form, (k) => k))),
    ...term('load', POINT, nodes, (form) => {
      const [value, weight] = at(form, (k) => k);
      return mul(load(value), weight);
    }),
  ];
  const parameters = new Map([['level', 2]]);
  const gauge = {
    scales: () => new Float64Array(size).fill(1),
    metric: () => (a, b) => a.reduce((sum, value, k) => sum + (value * b[k]) / size, 0),
    objection: () => undefined,
  };
  const newton = new Newton(new System(unknowns, terms, parameters), gauge, { assembly: 0, factor: 0 });
  return { newton, values, parameters, terms };
}

const cubic = (value) => sub(mul(value, value, value), symbol('level'));
const worst = (values, wanted) => values.reduce((most, value) => Math.max(most, Math.abs(value - wanted)), 0);

describe('the factors of a Newton iteration', () => {
  test('in single precision still lead to every digit, and serve again after a small change', () => {
    const { newton, values, parameters } = chain(0, cubic);
    values.forEach((_, k) => (values[k] = 1 + Math.sin(k) / 5));
    expect(drain(newton.solve({ tolerance: 1e-12 }))).toBeUndefined();
    expect(newton.factors.single).toBe(true);
    expect(worst(values, Math.cbrt(2))).toBeLessThan(1e-13);

    const factor = vi.spyOn(SparseLu.prototype, 'factor');
    parameters.set('level', 2.04);
    expect(drain(newton.solve({ tolerance: 1e-12, reuse: true }))).toBeUndefined();
    expect(worst(values, Math.cbrt(2.04))).toBeLessThan(1e-13);
    expect(factor).not.toHaveBeenCalled();

    parameters.set('level', 200);
    expect(drain(newton.solve({ tolerance: 1e-12, reuse: true }))).toBeUndefined();
    expect(worst(values, Math.cbrt(200))).toBeLessThan(1e-12);
    expect(factor).toHaveBeenCalled();
  });

  test('go over to double precision where single loses a weak anchor', () => {
    const { newton, values } = chain(0, (value) => mul(1e-9, sub(value, 3)));
    expect(drain(newton.solve({ tolerance: 1e-6 }))).toBeUndefined();
    expect(newton.factors.single).toBe(false);
    expect(worst(values, 3)).toBeLessThan(1e-8);
  });

  test('call a system singular although it has solutions', () => {
    const { newton, values } = chain(0, () => 0);
    values.forEach((_, k) => (values[k] = Math.sin(k)));
    expect(drain(newton.solve({ tolerance: 1e-8 }))).toMatchObject({ cause: 'singular' });
  });
});

test('a kernel is kept for the same term on another mesh, and for no other', () => {
  const [first, again, other] = [chain(1, cubic, 5), chain(1, cubic, 9), chain(2, cubic, 5)].map(({ terms }) =>
    terms.map(kernelFor),
  );
  expect(first.map((kernel, k) => kernel === again[k])).toEqual([true, true, true]);
  expect(first.map((kernel, k) => kernel === other[k])).toEqual([true, false, true]);
});

test("a slider's small step needs no new factors of the flow, and ends where a walk does", () => {
  const at = (Re) => setValue(bundled('swell-planar'), ['parameters', 'Re', 'value'], Re);
  const [nudged, walked] = [new Follower(), new Follower()];
  for (const follower of [nudged, walked]) follower.follow(at(20), { refine: 0.5 });
  walked.follow(at(2), { refine: 0.5 });
  const far = walked.follow(at(20.4), { refine: 0.5 });

  const factor = vi.spyOn(SparseLu.prototype, 'factor');
  const near = nudged.follow(at(20.4), { refine: 0.5 });
  expect(factor.mock.calls.filter(([scales]) => scales.length >= near.unknowns)).toEqual([]);
  expect(near.solution.provenance.values.Re.value).toBe(20.4);
  expect(near.solution.outputs.swell.value).toBeCloseTo(far.solution.outputs.swell.value, 8);
});

describe('a study that is too large for the memory', () => {
  test('is refused with the estimate, and with a refinement that fits', () => {
    machine.memory = 2e9;
    const theCase = loadCase(bundled('swell-planar'));
    let refusal;
    try {
      run(theCase, {}, 11);
    } catch (error) {
      [refusal] = error.diagnostics;
    }
    expect(refusal.message).toMatch(/^The study would need about 4\.\d GB of memory, and there is 2 GB\.$/);
    const fitting = Number(/refinement of ([\d.]+) would fit/.exec(refusal.suggestion)[1]);
    const needed = memoryNeeded(theCase, theCase.studies.get('steady'), fitting);
    expect(needed / machine.memory).toBeGreaterThan(0.75);
    expect(needed / machine.memory).toBeLessThanOrEqual(1);
    expect(() => new Follower().follow(bundled('swell-planar'), { refine: 11 })).toThrow(/GB of memory/);
  });

  test('is bad input on the command line, as is a setting that makes no sense', async () => {
    const refused = (env) => meniscus(['run', 'slot-coater', '--study', 'stability', '--refine', '4'], { env });
    expect(await refused({ MENISCUS_MEMORY: '2' })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('GB of memory, and there is 2 GB'),
    });
    expect(await refused({ MENISCUS_THREADS: 'two' })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('MENISCUS_THREADS is "two". It must be a whole number'),
    });
  });
});
