// What the Results tab works out from a solution. Each part is made when first wanted, and kept with the solution.
import type { Box } from '../../solver/geometry/box.ts';
import { arrowPlacer } from '../../solver/post/arrows.ts';
import type { ArrowPlacer } from '../../solver/post/arrows.ts';
import { Lattice } from '../../solver/post/lattice.ts';
import { reflect } from '../../solver/post/mirror.ts';
import type { Mirror } from '../../solver/post/mirror.ts';
import { locator } from '../../solver/post/probe.ts';
import type { Spot } from '../../solver/post/probe.ts';
import type { Reading, Scalar } from '../../solver/post/reading.ts';
import { FlowPattern } from '../../solver/post/streamlines.ts';
import type { Streamline } from '../../solver/post/streamlines.ts';
import { tracer } from '../../solver/post/trace.ts';
import type { Pathline } from '../../solver/post/trace.ts';
import type { Vec2 } from '../../solver/solution.ts';
import type { Pin } from '../canvas/lookState.ts';
import { divisionsOf } from '../canvas/scene.ts';
import { once } from '../ui/once.ts';

/** Along each side of a box. */
const SAMPLES = 64;

export class Flow {
  private static readonly all = new WeakMap<Reading, Flow>();

  readonly reading: Reading;
  readonly lattice: Lattice;
  readonly pattern = once((): FlowPattern => new FlowPattern(this.reading.solution));
  readonly streamlines = once((): Streamline[] => this.pattern().streamlines());
  readonly arrows = once((): ArrowPlacer => arrowPlacer(this.reading.solution));
  private readonly locator = once(() => locator(this.reading.solution));
  private readonly tracer = once(() => tracer(this.reading.solution));
  private readonly paths = new WeakMap<Vec2, Pathline | undefined>();

  static of(reading: Reading): Flow {
    if (!Flow.all.has(reading)) Flow.all.set(reading, new Flow(reading));
    return Flow.all.get(reading)!;
  }

  private constructor(reading: Reading) {
    this.reading = reading;
    this.lattice = new Lattice(reading.solution, divisionsOf(reading.solution));
  }

  spotAt(at: Vec2): Spot | undefined {
    return this.locator()(at).at(0);
  }

  /** Nothing, outside the liquid and its image. */
  pinAt(place: Vec2, mirror: Mirror | undefined): Pin | undefined {
    const pins = [{ at: place, image: false }, ...(mirror ? [{ at: reflect(place, mirror), image: true }] : [])];
    return pins.find(({ at }) => this.spotAt(at));
  }

  /** At those of an even grid of places over a box that lie in the liquid. */
  valuesIn({ low, high }: Box, scalar: Scalar, mirror: Mirror | undefined): Float64Array {
    const values: number[] = [];
    for (let k = 0; k < SAMPLES ** 2; k++) {
      const [x, y] = [k % SAMPLES, Math.floor(k / SAMPLES)].map(
        (step, axis) => low[axis] + ((step + 0.5) / SAMPLES) * (high[axis] - low[axis]),
      );
      const pin = this.pinAt([x, y], mirror);
      if (pin) values.push(scalar.at(this.spotAt(pin.at)!, pin.image ? mirror : undefined));
    }
    return Float64Array.from(values).filter(Number.isFinite);
  }

  pathThrough(seed: Vec2): Pathline | undefined {
    if (!this.paths.has(seed)) this.paths.set(seed, this.tracer()(seed));
    return this.paths.get(seed);
  }
}
