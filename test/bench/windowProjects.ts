// The projects that the window is timed on. All hold the slot coater's real flow.
import { readBundledCase } from '../../electron/host/resources.ts';
import { ProjectStore } from '../../electron/host/store/store.ts';
import { loadCase } from '../../solver/case/load.ts';
import { NODE_ETA, NODE_XI, quad9, sidesOf } from '../../solver/mesh/shape.ts';
import { cellCount, nodesOf } from '../../solver/post/probe.ts';
import type { Solution } from '../../solver/solution.ts';
import type { StudyResult } from '../../solver/studies/events.ts';
import { drain } from '../../solver/studies/homotopy.ts';
import { runStudy } from '../../solver/studies/run.ts';

const TEXT = readBundledCase('slot-coater');

export const solveCoater = (): StudyResult => drain(runStudy(loadCase(TEXT), {}));

/** A sweep of the vacuum, as far as its records go. The last run is the one on the screen. */
export function writeProject(path: string, runs: number, result: StudyResult): void {
  const { unknowns, iterations, seconds } = result;
  const solution = result.solution!;
  const store = ProjectStore.create(path);
  store.write(() => {
    const { id: caseId } = store.addCase('Slot coater', TEXT);
    for (let k = runs - 1; k >= 0; k--) {
      const run = store.addRun(
        {
          ...{ caseId, caseText: TEXT, options: {}, status: 'converged', started: new Date().toISOString() },
          ...{ outputs: solution.outputs, statistics: { unknowns, iterations, seconds }, solution, hasSolution: true },
          parameters: { ...solution.provenance.parameters, vacuum: `${500 - k / 4} Pa` },
          history: Array.from({ length: iterations }, (_, iteration) => ({
            ...{ type: 'iteration', stage: 'Steady', iteration, damping: 1 },
            ...{ residual: 2 ** -iteration, correction: 2 ** -iteration },
          })),
        },
        '',
      );
      store.finishRun(run);
      store.setSelection({ caseId, runId: run.id });
    }
  });
  store.close();
}

/** The same flow with each quadrilateral cut into many, since solving on so many would take minutes. */
export function subdivided(flow: Solution, leastCells: number): Solution {
  const cuts = Math.ceil(Math.sqrt(leastCells / cellCount(flow)));
  const steps = 2 * cuts;
  const sites: { nodes: Int32Array; weights: number[] }[] = [];
  // A corner's new node goes by its old one, and those along a side by the side's middle.
  const shared = new Map<number, number>();
  const keyOf = ([from, middle, to]: ArrayLike<number> & Iterable<number>, step: number): number =>
    step % steps === 0 ? (step === 0 ? from : to) * steps : middle * steps + (from < to ? step : steps - step);
  const connectivity: number[] = [];
  for (let cell = 0; cell < cellCount(flow); cell++) {
    const nodes = nodesOf(flow, cell);
    const own = Array.from({ length: (steps + 1) ** 2 }, (_, k) => {
      const [i, j] = [k % (steps + 1), Math.floor(k / (steps + 1))];
      const side = [j === 0, i === steps, j === steps, i === 0].indexOf(true);
      const key = side < 0 ? -1 : keyOf(sidesOf(nodes)[side], [i, j, steps - i, steps - j][side]);
      if (side >= 0 && shared.has(key)) return shared.get(key)!;
      shared.set(key, sites.length);
      return sites.push({ nodes, weights: quad9(i / cuts - 1, j / cuts - 1).value }) - 1;
    });
    for (let j = 1; j < steps; j += 2) {
      for (let i = 1; i < steps; i += 2)
        connectivity.push(...NODE_XI.map((xi, n) => own[(j + NODE_ETA[n]) * (steps + 1) + i + xi]));
    }
  }
  const sample = (values: Float64Array, components: number): Float64Array =>
    new Float64Array(components * sites.length).map((_, k) => {
      const { nodes, weights } = sites[Math.floor(k / components)];
      return weights.reduce((sum, weight, n) => sum + weight * values[components * nodes[n] + (k % components)], 0);
    });
  const along = (chain: Int32Array): Int32Array =>
    new Int32Array((chain.length - 1) * cuts + 1).map((_, k, { length }) => {
      const edge = Math.floor(Math.min(k, length - 2) / steps);
      return shared.get(keyOf(chain.subarray(2 * edge), k - edge * steps))!;
    });
  const mapped = <From, To>(table: Record<string, From>, change: (value: From) => To): Record<string, To> =>
    Object.fromEntries(Object.entries(table).map(([name, value]) => [name, change(value)]));
  const cells = connectivity.length / 9;
  return {
    ...flow,
    points: sample(flow.points, 2),
    connectivity: Int32Array.from(connectivity),
    offsets: new Int32Array(cells + 1).map((_, cell) => 9 * cell),
    cellRegions: new Int32Array(cells).map((_, cell) => flow.cellRegions[Math.floor(cell / cuts ** 2)]),
    boundaries: flow.boundaries.map((boundary) => ({ ...boundary, nodes: along(boundary.nodes) })),
    namedPoints: mapped(flow.namedPoints, (node) => shared.get(node * steps)!),
    contactLines: flow.contactLines?.map((line) => ({ ...line, node: shared.get(line.node * steps)! })),
    fields: mapped(flow.fields, (field) => ({ ...field, values: sample(field.values, field.components) })),
  };
}
