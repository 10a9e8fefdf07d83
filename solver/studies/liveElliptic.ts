// Follows the elliptic mesh while a control moves. Each mesh starts from the last, and is corrected with the last
// factors for as long as they serve, so that a small change costs a few residuals and no Jacobian.
import { normIn } from '../fem/metric.ts';
import type { Gauge } from '../fem/newton.ts';
import type { System } from '../fem/system.ts';
import { NonFiniteError, SingularMatrixError, SparseLu } from '../linalg/lu.ts';
import type { BlockMatrix } from '../linalg/matrix.ts';
import type { Domain } from '../physics/domain.ts';
import { STIFFENING } from '../physics/ellipticMotion.ts';
import { meshSystem } from '../physics/equations.ts';
import { foldedCell, gaugeOf } from './gauge.ts';

/** As a share of a cell's size: far below a pixel. */
const TOLERANCE = 1e-4;
/** Factors that shrink the correction by less than this are made anew. */
const CONTRACTION = 0.35;
const MOST_FACTORISATIONS = 4;

const equal = (a: ArrayLike<number>, b: ArrayLike<number>): boolean => {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return a.length === b.length;
};

const samePattern = (a: BlockMatrix, b: BlockMatrix): boolean =>
  a.size === b.size &&
  a.groups.length === b.groups.length &&
  a.groups.every(({ rows, columns }, k) => equal(rows, b.groups[k].rows) && equal(columns, b.groups[k].columns));

export class EllipticFollower {
  /** How far the equations last moved each node from its algebraic place, and with what stiffening. */
  private last?: { nodes: number[]; shifts: number[]; stiffening: number };
  private solver?: { matrix: BlockMatrix; lu: SparseLu; factored: boolean };

  /** Notes a solved mesh, before any rings are set in it. */
  remember({ mesh, values }: Domain, algebraic: number[]): void {
    this.last = {
      nodes: mesh.cells.flatMap(({ nodes }) => nodes),
      shifts: algebraic.map((value, k) => mesh.points[k] - value),
      stiffening: values.get(STIFFENING)!,
    };
  }

  /** Turns an algebraic mesh into the elliptic one, if the last mesh is near enough. Else it leaves it as it was. */
  follow(domain: Domain): boolean {
    const { mesh, values } = domain;
    const nodes = mesh.cells.flatMap((cell) => cell.nodes);
    if (!this.last || !equal(nodes, this.last.nodes)) return false;
    const system = meshSystem(domain);
    const [algebraic, given] = [[...mesh.points], values.get(STIFFENING)!];
    this.last.shifts.forEach((shift, k) => (mesh.points[k] += shift));
    values.set(STIFFENING, this.last.stiffening);
    try {
      if (this.converge(system, gaugeOf(domain, system.unknowns)) && !foldedCell(mesh)) return true;
    } catch (error) {
      if (!(error instanceof SingularMatrixError || error instanceof NonFiniteError)) throw error;
    } finally {
      if (system.matrix !== this.solver?.matrix) system.release();
    }
    this.solver!.factored = false;
    algebraic.forEach((value, k) => (mesh.points[k] = value));
    values.set(STIFFENING, given);
    return false;
  }

  private solverFor({ matrix }: System): NonNullable<typeof this.solver> {
    if (!this.solver || !samePattern(matrix, this.solver.matrix))
      return (this.solver = { matrix, lu: new SparseLu(matrix), factored: false });
    return this.solver;
  }

  private converge(system: System, gauge: Gauge): boolean {
    const { unknowns, residual } = system;
    const solver = this.solverFor(system);
    const step = new Float64Array(unknowns.size);
    const metric = gauge.metric(step);
    for (let factorisations = 0, before = Infinity; ;) {
      const fresh = !solver.factored;
      if (fresh && (++factorisations > MOST_FACTORISATIONS || gauge.objection() !== undefined)) return false;
      system.assemble(fresh);
      if (fresh) {
        // The analysis holds on to the first matrix of this pattern.
        solver.matrix.groups.forEach(({ values }, k) => values.set(system.matrix.groups[k].values));
        solver.lu.factor(gauge.scales());
      }
      const correction = normIn(metric, solver.lu.substitute(residual, step));
      solver.factored = fresh || correction < CONTRACTION * before;
      if (!solver.factored) continue;
      unknowns.write(unknowns.read(), step, -1);
      // Old factors may be too stiff, and make a first correction small by that alone.
      if (correction < TOLERANCE && (fresh || before < Infinity || correction < 1e-6 * TOLERANCE)) return true;
      before = correction;
    }
  }
}
