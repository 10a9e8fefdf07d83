// Counts a study's iterations and time, and turns them into events.
import type { Newton, NewtonFailure, NewtonOptions, Timings } from '../fem/newton.ts';
import { pointAt } from '../geometry/curve.ts';
import type { Domain } from '../physics/domain.ts';
import type { StudyEvent } from './events.ts';

export class Progress {
  readonly timings: Timings = { assembly: 0, factor: 0 };
  iterations = 0;
  unknowns = 0;
  private stage = '';
  private last?: { newton: Newton; tolerance: number };

  /** The tolerance that a system's present state meets, if that is known. */
  reached(newton: Newton): number {
    return this.last?.newton === newton ? this.last.tolerance : Infinity;
  }

  *solve(
    stage: string,
    domain: Domain,
    newton: Newton,
    options: NewtonOptions,
  ): Generator<StudyEvent, NewtonFailure | undefined> {
    this.unknowns = newton.system.unknowns.size;
    if (stage !== this.stage) yield { type: 'stage', stage, unknowns: this.unknowns };
    this.stage = stage;
    const { mesh } = domain;
    const curves = domain.surfaces.flatMap((surface) => surface.curves);
    const iterates = newton.solve(options);
    for (;;) {
      const { done, value } = iterates.next();
      if (done) this.last = value ? undefined : { newton, tolerance: options.tolerance };
      if (done) return value;
      const surfaces = curves.map((name) => ({
        name,
        points: Float64Array.from(mesh.curves.get(name)!.flatMap((node) => pointAt(mesh.points, node))),
      }));
      yield { type: 'iteration', stage, iteration: ++this.iterations, ...value, surfaces };
    }
  }
}
