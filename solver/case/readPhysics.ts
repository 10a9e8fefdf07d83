// Materials, boundary conditions and studies.
import type * as z from 'zod';
import { ONE, ZERO } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import { evaluate } from '../expr/program.ts';
import type { ConditionKind, Coordinates } from '../solution.ts';
import type { BoundarySpec, Condition, CurveSpec, Material, Pair, StudySpec } from './model.ts';
import { NOT_NEGATIVE, POSITIVE, sound, UP_TO_INFINITY } from './reader.ts';
import type { Entries, Reader } from './reader.ts';
import * as schema from './schema.ts';
import type { Path } from './source.ts';
import { DENSITY, LENGTH, NUMBER, PRESSURE, product, SPEED, TENSION, VISCOSITY } from './units.ts';

type BoundaryEntry = z.infer<typeof schema.boundary>;

export function readMaterials(reader: Reader, table: unknown): Entries<Material> {
  return reader.entries(table, ['materials'], schema.material, (entry, path) => ({
    viscosity: reader.optional(entry, 'viscosity', path, { dimension: VISCOSITY, rule: POSITIVE }) ?? ONE,
    density: reader.optional(entry, 'density', path, { dimension: DENSITY, rule: NOT_NEGATIVE }) ?? ZERO,
  }));
}

function readCondition(
  reader: Reader,
  all: BoundaryEntry,
  kind: ConditionKind,
  path: Path,
  coordinates: Coordinates,
): Condition {
  const variables = reader.position;
  const velocity = (entry: { velocity?: (string | number)[] }): Pair | undefined =>
    reader.pair(entry.velocity, [...path, 'velocity'], { dimension: SPEED, variables });
  const pressure = (entry: { pressure?: string | number }): Expr | undefined =>
    reader.optional(entry, 'pressure', path, { dimension: PRESSURE, variables });
  switch (kind) {
    case 'symmetry':
      return { kind };
    case 'wall': {
      const entry = all.wall!;
      if (entry.speed !== undefined) reader.oneOf(entry, ['speed', 'velocity'], path);
      return {
        kind,
        velocity: velocity(entry) ?? [ZERO, ZERO],
        speed: reader.optional(entry, 'speed', path, { dimension: SPEED, variables }) ?? ZERO,
        slip: reader.optional(entry, 'slip', path, { dimension: LENGTH, rule: UP_TO_INFINITY, variables }) ?? ZERO,
      };
    }
    case 'inflow': {
      const entry = all.inflow!;
      reader.oneOf(entry, ['meanSpeed', 'flowRate', 'pressure', 'velocity'], path);
      const dimension = product(SPEED, LENGTH, coordinates.kind === 'planar' ? 1 : 2);
      return {
        kind,
        meanSpeed: reader.optional(entry, 'meanSpeed', path, { dimension: SPEED }),
        flowRate: reader.optional(entry, 'flowRate', path, { dimension }),
        pressure: pressure(entry),
        velocity: velocity(entry),
      };
    }
    case 'outlet': {
      const entry = all.outlet!;
      if (entry.speed !== undefined) reader.oneOf(entry, ['pressure', 'speed'], path);
      return {
        kind,
        pressure: pressure(entry),
        speed: reader.optional(entry, 'speed', path, { dimension: SPEED, variables }),
      };
    }
    case 'freeSurface': {
      const entry = all.freeSurface!;
      return {
        kind,
        tension: reader.optional(entry, 'tension', path, { dimension: TENSION, rule: NOT_NEGATIVE }) ?? ZERO,
        gasPressure: reader.optional(entry, 'gasPressure', path, { dimension: PRESSURE, variables }) ?? ZERO,
      };
    }
  }
}

export function readBoundaries(
  reader: Reader,
  table: unknown,
  curves: Entries<CurveSpec>,
  coordinates: Coordinates,
): Entries<BoundarySpec> {
  const owners = new Map<string, string>();
  const read = (entry: BoundaryEntry, path: Path, name: string): BoundarySpec | undefined => {
    const listed = entry.curves ?? [name];
    const known = listed.map((curve, k) => {
      const [at, part] = entry.curves ? [[...path, 'curves', k]] : [path, 'key' as const];
      if (owners.has(curve)) {
        reader.source.error(at, `"${curve}" has a condition already, in "${owners.get(curve)}".`, 'Keep one.', part);
      }
      owners.set(curve, name);
      return reader.refer(curve, curves, 'curve', at, part);
    });
    const kind = reader.oneOf(entry, Object.keys(schema.CONDITIONS) as ConditionKind[], path);
    const condition = kind && readCondition(reader, entry, kind, [...path, kind], coordinates);
    return condition && known.every(Boolean) ? { ...condition, name, curves: listed } : undefined;
  };
  return reader.entries(table, ['boundaries'], schema.boundary, read, (entry) =>
    typeof entry === 'string' ? { [entry]: {} } : entry,
  );
}

const TOLERANCE = { holds: (value: number): boolean => value >= 1e-12 && value <= 1e-2, wording: 'from 1e-12 to 0.01' };
const STEADY: StudySpec = { type: 'steady', tolerance: 1e-8 };

export function readStudies(reader: Reader, table: unknown): Map<string, StudySpec> {
  const studies = reader.entries(table, ['studies'], schema.study, (entry, path, name): StudySpec | undefined => {
    const tolerance = reader.optional(entry, 'tolerance', path, { dimension: NUMBER, rule: TOLERANCE });
    if ((entry.type ?? name.toLowerCase()) !== 'steady') {
      return reader.source.error(
        path,
        `"${name}" is not a kind of study.`,
        'Call it "steady", or add "type: steady".',
        'key',
      );
    }
    return { ...STEADY, ...(tolerance && { tolerance: evaluate(tolerance, reader.values) }) };
  });
  return studies.size > 0 ? sound(studies) : new Map([['steady', STEADY]]);
}
