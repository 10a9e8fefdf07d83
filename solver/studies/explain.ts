// Says why Newton's method failed, and where, in the case's own names.
import type { Unknowns } from '../fem/fields.ts';
import type { NewtonFailure } from '../fem/newton.ts';
import { distance, pointAt } from '../geometry/curve.ts';
import type { Domain } from '../physics/domain.ts';
import type { Failure } from '../solution.ts';

export function describePlace({ mesh, size }: Domain, node: number): string {
  const gap = ([, vertex]: [string, number]): number =>
    distance(pointAt(mesh.points, vertex), pointAt(mesh.points, node));
  const nearest = [...mesh.vertices].reduce((best, next) => (gap(next) < gap(best) ? next : best));
  const curve = [...mesh.curves].find(([, nodes]) => nodes.includes(node))?.[0];
  if (gap(nearest) < 0.2 * size) return `near the point "${nearest[0]}"`;
  return curve
    ? `on the curve "${curve}"`
    : `in the patch "${mesh.cells.find(({ nodes }) => nodes.includes(node))!.patch}"`;
}

export function explain(domain: Domain, unknowns: Unknowns, failure: NewtonFailure, progress = ''): Failure {
  const node = 'node' in failure ? failure.node : unknowns.nodes[failure.unknown];
  const field = 'node' in failure ? '' : unknowns.fields[failure.unknown].name.replace(/^\w+:/, '');
  const place = describePlace(domain, node);
  const [message, suggestion] = {
    folded: [
      `The mesh folds ${place} as the surface moves.`,
      'Draw the free surface closer to its final shape, or give the patch more elements there. There may also be no steady flow.',
    ],
    undecided: [`The contact line ${place} can neither stay pinned nor come free.`, 'There may be no steady flow.'],
    singular: [
      `The equations do not determine the ${field} ${place}.`,
      'Check that the conditions hold the liquid in place, and that a surface without tension has flow along it.',
    ],
    undefined: [
      `A formula has no value ${place}.`,
      'Look for a division by zero, or the root of a negative number, in the conditions there.',
    ],
    stalled: [
      `Newton's method does not converge; the ${field} changes most ${place}.`,
      'Try milder parameters, or a finer mesh there. There may also be no steady flow.',
    ],
  }[failure.cause];
  return {
    cause: 'numerical',
    message: `${message}${progress && ` ${progress}`}`,
    suggestion,
    location: pointAt(domain.mesh.points, node),
  };
}
