// Fields on the nodes of a mesh, and the numbering of those values that are unknown.

export interface Field {
  name: string;
  /** On all nine nodes of a cell, or on its corners. */
  order: 'quadratic' | 'linear';
  /** Node n has its value at values[n * stride + offset]. */
  values: { [index: number]: number; readonly length: number };
  stride: number;
  offset: number;
  /** Each node's index among the unknowns, or -1. A known field has none. */
  unknown?: Int32Array;
  /** What counts as a large change, given the flow's speed and the size of the cells there. */
  scale?(speed: number, size: number): number;
}

export const valueAt = (field: Field, node: number): number => field.values[node * field.stride + field.offset];

/** The row of the system that goes with a field's unknown at a node, or -1. */
export const rowAt = (field: Field, node: number): number => field.unknown?.[node] ?? -1;

export function nodalField(name: string, values: Field['values'], order: Field['order'] = 'quadratic'): Field {
  return { name, order, values, stride: 1, offset: 0 };
}

/** The two components of a list of x and y pairs. */
export function vectorField(name: string, values: Field['values']): Field[] {
  return [0, 1].map((offset) => ({ name, order: 'quadratic', values, stride: 2, offset }));
}

export class Unknowns {
  /** The field and the node of each unknown. */
  readonly fields: Field[] = [];
  readonly nodes: number[] = [];
  /** Each field's unknowns are numbered one after the other, from `first` up to `end`. */
  readonly runs: { field: Field; first: number; end: number }[] = [];
  /** Unknowns that mostly move with another: see `BlockMatrix`. */
  readonly leaders = new Map<number, number>();

  get size(): number {
    return this.nodes.length;
  }

  /** The same field, sharing its values, with those at the given nodes unknown. */
  add(known: Field, nodes?: Iterable<number>): Field {
    const unknown = new Int32Array(known.values.length / known.stride).fill(-1);
    const field = { ...known, unknown };
    const first = this.size;
    const listed = nodes && (Array.isArray(nodes) ? nodes : [...nodes]);
    for (let k = 0; k < (listed ?? unknown).length; k++) {
      const node = listed ? listed[k] : k;
      if (unknown[node] >= 0) continue;
      unknown[node] = this.nodes.push(node) - 1;
      this.fields.push(field);
    }
    if (this.size > first) this.runs.push({ field, first, end: this.size });
    return field;
  }

  /** Those of this name that have any unknowns. */
  named(name: string): Field[] {
    return this.runs.flatMap(({ field }) => (field.name === name ? [field] : []));
  }

  read(): Float64Array {
    const [vector, { nodes }] = [new Float64Array(this.size), this];
    for (const { field, first, end } of this.runs) {
      const { values, stride, offset } = field;
      // The same loop for each kind of list. One that saw them all would be many times slower.
      if (values instanceof Float64Array)
        for (let k = first; k < end; k++) vector[k] = values[nodes[k] * stride + offset];
      else if (Array.isArray(values)) for (let k = first; k < end; k++) vector[k] = values[nodes[k] * stride + offset];
      else for (let k = first; k < end; k++) vector[k] = valueAt(field, nodes[k]);
    }
    return vector;
  }

  /** Sets the values to `vector` plus `factor` times `step`. */
  write(vector: Float64Array, step = vector, factor = 0): void {
    const { nodes } = this;
    for (const { field, first, end } of this.runs) {
      const { values, stride, offset } = field;
      if (values instanceof Float64Array)
        for (let k = first; k < end; k++) values[nodes[k] * stride + offset] = vector[k] + factor * step[k];
      else if (Array.isArray(values))
        for (let k = first; k < end; k++) values[nodes[k] * stride + offset] = vector[k] + factor * step[k];
      else for (let k = first; k < end; k++) values[nodes[k] * stride + offset] = vector[k] + factor * step[k];
    }
  }
}
