// The numerical phase: assembles each front, hands it to the kernels, and passes what is left to its parent.
import type { AssemblyTree } from './analysis.ts';
import { SingularMatrixError } from './errors.ts';
import { FactorStore } from './factors.ts';
import type { BlockGroup, BlockMatrix } from './matrix.ts';
import type { Scaling } from './scaling.ts';
import { Workspace } from './workspace.ts';

export interface FactorOptions {
  /** A pivot must be at least this fraction of the largest entry of its column. Between 0 and 1. */
  pivotThreshold: number;
  /** Factors beyond this many bytes are kept outside the WebAssembly memory. */
  residentBytes: number;
  /** Whether to use fused multiply-add where the engine has it. Without, every machine rounds alike. */
  fusedArithmetic: boolean;
}

export interface FactorCounts {
  /** Entries of L and U as stored. */
  factorEntries: number;
  flops: number;
  /** A pivot counts once for each front that passes it on. */
  delayedPivots: number;
  largestFront: number;
}

/** A frontal matrix in the workspace: its global rows, its global columns, then its values by columns. */
interface Front {
  rows: number;
  columns: number;
  values: number;
  stride: number;
  order: number;
  /** The rows and columns that are fully summed, and how many of them have been eliminated. */
  candidates: number;
  eliminated: number;
}

/** The kernels work on four rows or columns at a time, and run over the end. */
const PADDING = 4;

/** A column that elimination has reduced to this fraction of its norm is round-off. */
const NEGLIGIBLE = 1e-14;

export class Multifrontal {
  private readonly matrix: BlockMatrix;
  private readonly tree: AssemblyTree;
  private readonly scaling: Scaling;
  private readonly threshold: number;
  private readonly workspace: Workspace;
  private readonly store: FactorStore;
  /** The number of each group's first block. */
  private readonly firstBlock: number[] = [0];

  // Addresses of vectors as long as the matrix.
  private readonly rowPlaces: number;
  private readonly columnPlaces: number;
  private readonly negligible: number;
  private readonly rhs: number;
  private readonly solution: number;

  // The rows of the block in hand that are not dropped.
  private readonly sources: Int32Array;
  private readonly targets: Int32Array;
  private readonly factors: Float64Array;

  constructor(matrix: BlockMatrix, tree: AssemblyTree, scaling: Scaling, options: FactorOptions) {
    this.matrix = matrix;
    this.tree = tree;
    this.scaling = scaling;
    this.threshold = options.pivotThreshold;
    for (const { count } of matrix.groups) this.firstBlock.push(this.firstBlock.at(-1)! + count);
    const height = matrix.groups.reduce((most, group) => Math.max(most, group.height), 0);
    this.sources = new Int32Array(height);
    this.targets = new Int32Array(height);
    this.factors = new Float64Array(height);

    const workspace = (this.workspace = new Workspace(options.fusedArithmetic));
    const factorBytes = 8 * tree.factorEntries;
    workspace.expect(32 * matrix.size + 1.5 * Math.min(factorBytes, options.residentBytes));
    this.store = new FactorStore(workspace, factorBytes, options.residentBytes);
    this.rowPlaces = workspace.allocate(4 * matrix.size);
    this.columnPlaces = workspace.allocate(4 * matrix.size);
    this.negligible = workspace.allocate(8 * matrix.size);
    this.rhs = workspace.allocate(8 * (matrix.size + 1));
    this.solution = workspace.allocate(8 * (matrix.size + 1));
  }

  get bytes(): number {
    return this.workspace.bytes + this.store.outsideBytes;
  }

  factor(): FactorCounts {
    const { workspace, store, tree } = this;
    const { kernels } = workspace;
    workspace.giveBackAll();
    workspace.float64.fill(0, this.negligible / 8, this.negligible / 8 + this.matrix.size);
    store.clear();
    kernels.beginFactorisation(this.threshold, this.negligible);

    const waiting: Front[] = [];
    let delayedPivots = 0;
    let largestFront = 0;
    for (let index = 0; index < tree.pivots.length; index++) {
      const children = waiting.splice(waiting.length - tree.children[index]);
      const front = this.openFront(index, children);
      const { rows, columns, values, stride, order, candidates } = front;
      const scratch = workspace.borrow(kernels.scratchBytes(stride));
      for (const child of children) this.addContribution(front, child, scratch);
      this.addBlocks(front, index);
      this.addBorders(front, tree.pivots[index]);

      const records = store.reserve(kernels.recordBound(order, candidates));
      front.eliminated = kernels.factorFront(
        values,
        stride,
        order,
        rows,
        columns,
        tree.leading[index],
        candidates,
        scratch,
        records,
      );
      if (kernels.singularColumn() >= 0) throw new SingularMatrixError(kernels.singularColumn());
      store.commit(kernels.recordsEnd() >>> 0);
      workspace.giveBack(scratch);
      waiting.push(front);
      delayedPivots += candidates - front.eliminated;
      largestFront = Math.max(largestFront, order);
    }
    store.flush();
    return { factorEntries: kernels.entryCount(), flops: kernels.flopCount(), delayedPivots, largestFront };
  }

  /** Overwrites `vector` with the factors' solution for it, in the units of the unscaled matrix. */
  substitute(vector: Float64Array): void {
    const { size } = this.matrix;
    const { rows, columns } = this.scaling;
    const { float64 } = this.workspace;
    const rhs = float64.subarray(this.rhs / 8, this.rhs / 8 + size);
    const solution = float64.subarray(this.solution / 8, this.solution / 8 + size);
    for (let i = 0; i < size; i++) rhs[i] = rows[i] * vector[i];
    this.store.substitute(this.rhs, this.solution);
    for (let i = 0; i < size; i++) vector[i] = columns[i] * solution[i];
  }

  /** An empty front: its own pivots, then those that its children delayed, then the rest. */
  private openFront(index: number, children: Front[]): Front {
    const { start, items } = this.tree.unknowns;
    const pivots = this.tree.pivots[index];
    let delayed = 0;
    for (const child of children) delayed += child.candidates - child.eliminated;
    const order = start[index + 1] - start[index] + delayed;
    // Two more than a multiple of four: columns stay aligned, and do not fall on the same cache sets.
    const length = ((order + PADDING + 1) & ~3) + 2;
    const rows = this.workspace.borrow(8 * length * (length + 1));
    const columns = rows + 4 * length;
    const values = columns + 4 * length;

    const { int32, float64 } = this.workspace;
    float64.fill(0, values / 8, values / 8 + length * (order + PADDING));
    const rowList = rows / 4;
    const columnList = columns / 4;
    for (let k = start[index], i = 0; k < start[index + 1]; k++, i++) {
      const place = i < pivots ? i : i + delayed;
      int32[rowList + place] = int32[columnList + place] = items[k];
    }
    let place = pivots;
    for (const child of children) {
      for (let i = child.eliminated; i < child.candidates; i++, place++) {
        int32[rowList + place] = int32[child.rows / 4 + i];
        int32[columnList + place] = int32[child.columns / 4 + i];
      }
    }
    for (let i = order; i < length; i++) int32[rowList + i] = int32[columnList + i] = this.matrix.size;
    const rowPlaces = this.rowPlaces / 4;
    const columnPlaces = this.columnPlaces / 4;
    for (let i = 0; i < order; i++) {
      int32[rowPlaces + int32[rowList + i]] = i;
      int32[columnPlaces + int32[columnList + i]] = i;
    }
    return { rows, columns, values, stride: 8 * length, order, candidates: pivots + delayed, eliminated: 0 };
  }

  private addContribution(front: Front, child: Front, scratch: number): void {
    const { rows, columns, values, stride, order, eliminated } = child;
    this.workspace.kernels.extendAdd(
      front.values,
      front.stride,
      this.rowPlaces,
      this.columnPlaces,
      values + eliminated * (stride + 8),
      stride,
      order - eliminated,
      rows + 4 * eliminated,
      columns + 4 * eliminated,
      scratch,
    );
    this.workspace.giveBack(rows);
  }

  private addBlocks(front: Front, index: number): void {
    const { start, items } = this.tree.blocks;
    for (let k = start[index], group = 0; k < start[index + 1]; k++) {
      while (items[k] >= this.firstBlock[group + 1]) group++;
      this.addBlock(front, this.matrix.groups[group], items[k] - this.firstBlock[group]);
    }
  }

  private addBlock(front: Front, group: BlockGroup, block: number): void {
    const { height, width, rows, columns, values } = group;
    const { sources, targets, factors } = this;
    const { int32, float64 } = this.workspace;
    const { rows: rowScale, columns: columnScale } = this.scaling;
    const rowPlaces = this.rowPlaces >>> 2;
    const columnPlaces = this.columnPlaces >>> 2;
    const negligible = this.negligible >>> 3;
    let kept = 0;
    for (let i = block * height; i < (block + 1) * height; i++) {
      if (rows[i] < 0) continue;
      sources[kept] = i * width;
      targets[kept] = int32[rowPlaces + rows[i]];
      factors[kept++] = rowScale[rows[i]];
    }
    for (let j = 0; j < width; j++) {
      const column = columns[block * width + j];
      if (column < 0) continue;
      const origin = (front.values + front.stride * int32[columnPlaces + column]) >>> 3;
      const scale = columnScale[column];
      let norm = 0;
      for (let k = 0; k < kept; k++) {
        const value = values[sources[k] + j] * factors[k] * scale;
        float64[origin + targets[k]] += value;
        norm += Math.abs(value);
      }
      float64[negligible + column] += NEGLIGIBLE * norm;
    }
  }

  /** Border unknowns are in every front, so each front takes the entries that they share with its own pivots. */
  private addBorders(front: Front, pivots: number): void {
    for (const { index, row, column } of this.matrix.borders) {
      for (let i = 0; i < pivots; i++) {
        const unknown = this.workspace.int32[front.rows / 4 + i];
        this.addEntry(front, index, unknown, row[unknown]);
        this.addEntry(front, unknown, index, column[unknown]);
      }
    }
  }

  private addEntry(front: Front, row: number, column: number, entry: number): void {
    const { int32, float64 } = this.workspace;
    const value = entry * this.scaling.rows[row] * this.scaling.columns[column];
    const origin = (front.values + front.stride * int32[this.columnPlaces / 4 + column]) / 8;
    float64[origin + int32[this.rowPlaces / 4 + row]] += value;
    float64[this.negligible / 8 + column] += NEGLIGIBLE * Math.abs(value);
  }
}
