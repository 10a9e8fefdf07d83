// The numerical phase: assembles each front, hands it to the kernels, and passes what is left to its parent.
import type { AssemblyTree } from './analysis.ts';
import { SingularMatrixError } from './errors.ts';
import { FactorStore } from './factors.ts';
import type { BlockMatrix } from './matrix.ts';
import type { MatrixReader } from './reader.ts';
import type { Scaling } from './scaling.ts';
import type { Workspace } from './workspace.ts';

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

/** The share of its norm that a dependent column keeps after elimination, with a margin. Errors add like a random walk. */
function roundOff(size: number): number {
  return Number.EPSILON * (40 + 2 * Math.sqrt(size));
}

export class Multifrontal {
  private readonly matrix: BlockMatrix;
  private readonly tree: AssemblyTree;
  private readonly scaling: Scaling;
  private readonly threshold: number;
  private readonly workspace: Workspace;
  private readonly store: FactorStore;
  private readonly reader: MatrixReader;

  // Addresses of vectors as long as the matrix.
  private readonly rowPlaces: number;
  private readonly columnPlaces: number;
  private readonly rowScale: number;
  private readonly columnScale: number;
  private readonly norms: number;
  private readonly rhs: number;
  private readonly solution: number;

  constructor(
    reader: MatrixReader,
    workspace: Workspace,
    tree: AssemblyTree,
    scaling: Scaling,
    options: FactorOptions,
  ) {
    const { matrix } = reader;
    this.matrix = matrix;
    this.reader = reader;
    this.workspace = workspace;
    this.tree = tree;
    this.scaling = scaling;
    this.threshold = options.pivotThreshold;

    const factorBytes = 8 * tree.factorEntries;
    workspace.expect(48 * matrix.size + 1.5 * Math.min(factorBytes, options.residentBytes));
    this.store = new FactorStore(workspace, factorBytes, options.residentBytes);
    this.rowPlaces = workspace.allocate(4 * matrix.size);
    this.columnPlaces = workspace.allocate(4 * matrix.size);
    this.rowScale = workspace.allocate(8 * matrix.size);
    this.columnScale = workspace.allocate(8 * matrix.size);
    this.norms = workspace.allocate(8 * matrix.size);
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
    workspace.float64.fill(0, this.norms / 8, this.norms / 8 + this.matrix.size);
    workspace.float64.set(this.scaling.rows, this.rowScale / 8);
    workspace.float64.set(this.scaling.columns, this.columnScale / 8);
    store.clear();
    kernels.beginAssembly(this.rowPlaces, this.columnPlaces, this.rowScale, this.columnScale, this.norms);
    kernels.beginFactorisation(this.threshold, this.norms, roundOff(this.matrix.size));

    const waiting: Front[] = [];
    let delayedPivots = 0;
    let largestFront = 0;
    for (let index = 0; index < tree.pivots.length; index++) {
      const children = waiting.splice(waiting.length - tree.children[index]);
      const front = this.openFront(index, children);
      const { rows, columns, values, stride, order, candidates } = front;
      const scratch = workspace.borrow(kernels.scratchBytes(stride));
      for (const child of children) this.addContribution(front, child, scratch);
      this.reader.addBlocks(tree.blocks.items, tree.blocks.start[index], tree.blocks.start[index + 1], values, stride);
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

  /** Border unknowns are in every front, so each front takes the entries that they share with its own pivots. */
  private addBorders(front: Front, pivots: number): void {
    const { kernels, int32 } = this.workspace;
    for (const { index, row, column } of this.matrix.borders) {
      for (let i = 0; i < pivots; i++) {
        const unknown = int32[front.rows / 4 + i];
        kernels.addEntry(front.values, front.stride, index, unknown, row[unknown]);
        kernels.addEntry(front.values, front.stride, unknown, index, column[unknown]);
      }
    }
  }
}
