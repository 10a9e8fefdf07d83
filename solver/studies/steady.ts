// The steady study: a cold start on the default mesh, the walks that its case asks for, and then the finer mesh.
import { CaseError } from '../case/diagnostics.ts';
import { dissolvePatches } from '../case/dissolve.ts';
import { layOut } from '../case/layout.ts';
import { parameterKey, SOURCE } from '../case/model.ts';
import type { Case, StudySpec } from '../case/model.ts';
import { constant } from '../expr/graph.ts';
import { evaluate } from '../expr/program.ts';
import type { NewtonOptions } from '../fem/newton.ts';
import { restingState } from '../physics/equations.ts';
import { CONTROLS } from '../physics/flow.ts';
import { needsPlainStart } from '../physics/liquid.ts';
import { isSurface } from '../solution.ts';
import type { Failure } from '../solution.ts';
import { coldStart, flowFromRest, fromGuess } from './coldStart.ts';
import type { StudyEvent } from './events.ts';
import { explain, explainStop } from './explain.ts';
import { alongStreamlines, layerChains, withoutLayers } from './layers.ts';
import type { Chain } from './layers.ts';
import { marginsOf } from './limits.ts';
import { cellsGiven, checkedSize, meshDrawing } from './meshing.ts';
import { measure, Problem } from './problem.ts';
import type { Hold } from './problem.ts';
import type { Progress } from './progress.ts';
import { layFloor, realLiquidInPlace, removeFloor, walkToRealLiquid } from './realLiquid.ts';
import { startingValues } from './restore.ts';
import { Walk } from './walk.ts';

type Outcome = Generator<StudyEvent, Failure | undefined>;

/** A mesh pulled further out of shape than this is made anew for the final state. */
const STALE = 0.35;

export class SteadySolver {
  /** The present state: the answer, or after a failure the best that was reached. */
  problem: Problem;
  readonly case: Case;
  private readonly study: StudySpec;
  private readonly refine: number;
  /** The refinement on the way. */
  private readonly coarse: number;
  private readonly moves: boolean;
  private readonly layers: Chain[];
  private readonly meshFailure?: Failure;
  private started = false;
  /** The state at the end of the walks, from which any final mesh starts. */
  private walked?: Problem;

  constructor(theCase: Case, study: StudySpec, refine: number, progress: Progress) {
    [this.case, this.study, this.refine] = [theCase, study, refine];
    const { layout } = layOut(theCase.geometry, theCase.values);
    checkedSize(theCase, layout, theCase.values, refine);
    const imported = cellsGiven(theCase) !== undefined;
    this.layers = imported ? [] : layerChains(theCase, layout);
    const { set, constraints } = study.start;
    this.moves =
      theCase.boundaries.some(({ kind }) => isSurface(kind)) ||
      set.size + constraints.length + theCase.constraints.length > 0;
    this.coarse = this.moves && !imported ? Math.min(1, refine) : refine;
    const values = startingValues(theCase);
    for (const [key, formula] of set) values.set(key, evaluate(formula, theCase.values));
    const { domain, failure } = meshDrawing(
      this.layers.length > 0 ? withoutLayers(theCase, this.layers) : theCase,
      values,
      this.coarse,
      progress.timings,
    );
    this.meshFailure = failure && { ...failure, cause: 'numerical' };
    this.problem = new Problem(domain, restingState(domain), progress);
  }

  /** Whether a failure came before the first steady state, on patches that folded or had a surface to follow. */
  get blamesPatches(): boolean {
    const { layout, surfaces } = this.problem.domain;
    return !this.started && layout.patches.size > 0 && (this.meshFailure !== undefined || surfaces.length > 0);
  }

  /** Returns why it failed, if it did. */
  *solve(): Outcome {
    if (this.meshFailure) return this.meshFailure;
    const failure = this.moves ? yield* this.solveMoving() : yield* this.solveFixed();
    const passed = failure ? undefined : marginsOf(this.problem).find(({ excess }) => excess > 0);
    if (!passed) return failure;
    return {
      cause: 'physical',
      message: `The steady flow that solves the equations cannot be: ${passed.about}.`,
      location: passed.location,
    };
  }

  private *solveFixed(): Outcome {
    const { failure } = yield* flowFromRest(this.problem, 'Flow', this.study.tolerance);
    return failure ?? (yield* realLiquidInPlace(this.problem, this.study.tolerance));
  }

  private *solveMoving(): Outcome {
    const { start, tolerance } = this.study;
    const { domain, state } = this.problem;
    const settled = (constraints: Case['constraints']): Hold[] =>
      constraints.map((each) => ({ ...each, at: each.at ?? constant(measure(domain, state, [each.hold])[0]) }));
    const [lasting, passing] = [settled(this.case.constraints), settled(start.constraints)];
    const eased = [...start.set.keys()].filter((key) => domain.values.get(key) !== this.case.values.get(key));
    const walks = [...eased, ...passing.map(({ free }) => free)];
    const direct = walks.length === 0 && this.coarse === this.refine;
    const plain = needsPlainStart(this.case) ? [CONTROLS.plainness] : [];

    const started = yield* coldStart(
      this.problem,
      [...walks, ...plain, ...lasting.map(({ free }) => free)],
      [...lasting, ...passing],
      this.coarse,
      direct && plain.length === 0 ? tolerance : 1e-3,
    );
    this.problem = started.problem;
    const failure = started.failure ?? (this.layers.length > 0 ? yield* this.separateLayers() : undefined);
    if (failure) return failure;
    this.started = true;
    if (plain.length > 0) {
      const real = yield* walkToRealLiquid(this.problem, this.coarse);
      this.problem = real.problem;
      if (real.failure) return real.failure;
    }

    for (const [k, key] of walks.entries()) {
      const held = passing.filter(({ free }) => walks.indexOf(free) > k);
      const [name] = [...this.case.parameters].find(([each]) => parameterKey(each) === key)!;
      const [from, target] = [this.problem.domain.values.get(key)!, this.case.values.get(key)!];
      const heeds = ({ walking }: { walking?: string }): boolean => k === walks.length - 1 || walking === key;
      const walk = new Walk(this.problem.hold([...lasting, ...held]), {
        key,
        target,
        stage: `Walking ${name}`,
        refine: this.coarse,
        heeds,
      });
      const stop = from === target ? undefined : yield* walk.run();
      this.problem = walk.problem;
      if (stop) return explainStop(this.problem, name, stop, target > from, walks.slice(k + 1));
    }
    this.walked = this.problem;
    const unfinished = yield* this.finish(!direct || lasting.some(({ free }) => free !== SOURCE));
    if (!unfinished) yield* removeFloor(this.problem, tolerance);
    return unfinished;
  }

  /** The converged flow again at another refinement, without the cold start if it can. */
  *again(refine: number): Generator<StudyEvent, Problem | Failure> {
    const { walked, problem } = this;
    if (walked && !problem.domain.mesh.imported) {
      const floor = walked.domain.values.get(CONTROLS.floor)!;
      layFloor(walked);
      const found = yield* this.onFinalMesh(walked, refine, `Mesh × ${Number(refine.toPrecision(3))}`);
      walked.domain.values.set(CONTROLS.floor, floor);
      if (found instanceof Problem) yield* removeFloor(found, this.study.tolerance);
      return found;
    }
    const { solver, failure } = yield* solveSteady(this.case, this.study, refine, problem.progress);
    return failure ?? solver.problem;
  }

  private *separateLayers(): Outcome {
    const merged = this.problem;
    const { domain, state } = merged;
    const change = {
      case: { ...domain.case, boundaries: this.case.boundaries },
      reshaping: alongStreamlines(domain.case, domain, state, this.layers),
    };
    let failure: Failure | undefined = {
      cause: 'numerical',
      message: 'No mesh fits the layers. The state shown has them flow as one.',
      suggestion: 'Split the patches where the interface turns.',
    };
    for (const dissolve of domain.layout.patches.size > 0 ? [undefined, {}] : [undefined]) {
      const layered = merged.regridded(this.coarse, 'alike', { change, dissolve });
      if (layered) ({ problem: this.problem, failure } = yield* fromGuess(layered, this.coarse, 1e-3));
      if (!failure) break;
    }
    return failure;
  }

  private get finalOptions(): NewtonOptions {
    return { tolerance: this.study.tolerance, iterations: 20, leastDamping: 0.02 };
  }

  private *onFinalMesh(old: Problem, refine: number, stage: string): Generator<StudyEvent, Problem | Failure> {
    let trouble: Failure = {
      cause: 'numerical',
      message: 'The refined mesh folds.',
      suggestion: 'Split the most skewed patch.',
    };
    for (const held of (['asAsked', 'firmer', 'triangles'] as const).slice(
      0,
      old.domain.layout.patches.size > 0 ? 3 : 1,
    )) {
      const fresh =
        held === 'triangles' ? old.regridded(refine, 'alike', { dissolve: {} }) : old.regridded(refine, held);
      const failure = fresh && (yield* fresh.converge(stage, this.finalOptions));
      if (fresh && !failure) return fresh;
      if (fresh && failure) trouble = explain(fresh.domain, fresh.system.unknowns, failure);
    }
    return trouble;
  }

  /** On a mesh that is made for the final shape and parameters, so that the answer does not depend on the way to it. */
  private *finish(anew: boolean): Outcome {
    const [old, options] = [this.problem, this.finalOptions];
    if (!old.domain.mesh.imported && (anew || old.strain > STALE)) {
      const found = yield* this.onFinalMesh(old, this.refine, 'Final mesh');
      if (found instanceof Problem) return void (this.problem = found);
      if (this.refine !== this.coarse)
        return { ...found, message: `${found.message} The state shown is on the default mesh.` };
    }
    if (old.progress.reached(old.newton) <= options.tolerance) return undefined;
    const failure = yield* old.converge('Flow and surfaces', options);
    return failure && explain(old.domain, old.system.unknowns, failure);
  }
}

/** If the patches give no first flow, it starts again on triangles. */
export function* solveSteady(
  theCase: Case,
  study: StudySpec,
  refine: number,
  progress: Progress,
): Generator<StudyEvent, { solver: SteadySolver; failure?: Failure }> {
  const solver = new SteadySolver(theCase, study, refine, progress);
  const failure = yield* solver.solve();
  if (!failure || !solver.blamesPatches) return { solver, failure };
  const [dissolved] = dissolvePatches(theCase, layOut(theCase.geometry, theCase.values).layout, failure.location);
  try {
    const second = new SteadySolver(dissolved, study, refine, progress);
    const left = yield* second.solve();
    if (left?.cause !== 'numerical') return { solver: second, failure: left };
  } catch (error) {
    // The triangles may be past the limit of size.
    if (!(error instanceof CaseError)) throw error;
  }
  return { solver, failure };
}
