// Solves the elliptic mesh equations alone, from a start that may be far off.
import { ONE, ZERO } from '../expr/graph.ts';
import { Newton } from '../fem/newton.ts';
import type { NewtonFailure, Timings } from '../fem/newton.ts';
import { line } from '../geometry/curve.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { resample } from '../mesh/resample.ts';
import type { Distribution } from '../mesh/spacing.ts';
import { transfiniteMesh } from '../mesh/transfinite.ts';
import { Domain } from '../physics/domain.ts';
import { meshSystem } from '../physics/equations.ts';
import { STIFFENING } from '../physics/ellipticMotion.ts';
import { pinnedCurves } from '../physics/nodeLaws.ts';
import type { NodeLaws } from '../physics/nodeLaws.ts';
import { foldedCell, gaugeOf } from './gauge.ts';
import { drain, follow } from './homotopy.ts';
import type { Reached } from './homotopy.ts';

const STIFFEST = 100;

class MeshSolver {
  readonly newton: Newton;
  private readonly domain: Domain;

  constructor(domain: Domain, timings: Timings, laws?: NodeLaws) {
    const system = meshSystem(domain, laws);
    this.domain = domain;
    this.newton = new Newton(system, gaugeOf(domain, system.unknowns), timings);
  }

  step(share: number, target?: Float64Array): ReturnType<Newton['solve']> {
    return this.newton.solve({ tolerance: share < 1 ? 1e-4 : 1e-8, leastDamping: 0.1, iterations: 10, target });
  }

  follow(
    solveAt: (share: number) => Generator<unknown, NewtonFailure | undefined>,
    first: number,
    least: number,
  ): Reached {
    return drain(follow(this.newton.system.unknowns, () => !foldedCell(this.domain.mesh), solveAt, { first, least }));
  }

  /** Takes the residual that the mesh has now down to zero, a share at a time. */
  relax(): Reached {
    const { system } = this.newton;
    system.assemble(false);
    const first = system.residual.slice();
    return this.follow(
      (share) =>
        this.step(
          share,
          first.map((value) => (1 - share) * value),
        ),
      1,
      2e-3,
    );
  }
}

/** The same mesh, with weights that let its lines go round an overhang, where a firmly held spacing would fold them. */
function smoothed({ case: theCase, layout, mesh, values }: Domain): Domain {
  const weights = { epsilon1: ZERO, epsilon2: ZERO, epsilonS: ONE };
  const patches = new Map([...theCase.geometry.patches].map(([name, patch]) => [name, { ...patch, ...weights }]));
  return new Domain({ ...theCase, geometry: { ...theCase.geometry, patches } }, layout, mesh, values);
}

/**
 * The equations divide by the Jacobian, so they cannot start from a folded mesh. This starts from the `old` mesh or
 * from patches with straight sides, and bends the sides into shape. If that fails too, the mesh is left as it was.
 */
export function untangle(domain: Domain, distributions: Map<string, Distribution>, timings: Timings, old?: Mesh): void {
  const { layout, mesh, values } = domain;
  const folded = [...mesh.points];
  const place = (points: number[]): void => points.forEach((value, k) => (mesh.points[k] = value));
  const curves = new Map(
    [...layout.curves].map(([name, curve]) => [
      name,
      { ...curve, shape: line(layout.points.get(curve.from)!, layout.points.get(curve.to)!) },
    ]),
  );
  const starts = [
    ...(old ? [resample(old, layout, mesh)] : []),
    transfiniteMesh({ ...layout, curves }, distributions).points,
  ];
  const valid = starts.filter((each) => !foldedCell({ ...mesh, points: each }));
  const bend = (weighted: Domain, stiffenings: number[]): boolean => {
    const solver = new MeshSolver(weighted, timings, pinnedCurves(weighted, folded));
    const bent = valid.some((points) =>
      stiffenings.some((stiffening) => {
        place(points);
        values.set(STIFFENING, stiffening);
        return !solver.relax().failure;
      }),
    );
    solver.newton.system.release();
    return bent;
  };
  if (valid.length > 0 && (bend(domain, [2, 20]) || bend(smoothed(domain), [2]))) return;
  place(folded);
}

/**
 * Returns a node near the trouble, if the equations have no solution that can be reached.
 * Where the controls as given are too weak for the shape, the mesh is left with as little stiffening as it needs,
 * from `least` up.
 */
export function solveElliptic(domain: Domain, least: number, timings: Timings): number | undefined {
  const solver = new MeshSolver(domain, timings);
  const stuck = stiffenAsNeeded(solver, domain.values, least);
  solver.newton.system.release();
  return stuck;
}

function stiffenAsNeeded(solver: MeshSolver, values: Domain['values'], least: number): number | undefined {
  const { unknowns } = solver.newton.system;
  const [start, given] = [unknowns.read(), values.get(STIFFENING)!];
  values.set(STIFFENING, least);
  if (!drain(solver.step(1))) return undefined;

  const most = least + (given || STIFFEST);
  const stiffened = (share: number): ReturnType<Newton['solve']> => {
    values.set(STIFFENING, least + (most - least + 1) ** (1 - share) - 1);
    return solver.step(share);
  };
  unknowns.write(start);
  values.set(STIFFENING, most);
  const { failure } = solver.relax();
  if (failure) return 'node' in failure ? failure.node : unknowns.nodes[failure.unknown];
  const firm = unknowns.read();
  const { share } = solver.follow(stiffened, 0.25, 0.03);
  // Right at the limit, the mesh could not follow a moving surface.
  if (share === 1 || !drain(stiffened(Math.max(0, share - 0.15)))) return undefined;
  unknowns.write(firm);
  values.set(STIFFENING, most);
  return undefined;
}
