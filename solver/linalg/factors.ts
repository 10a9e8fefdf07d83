// Where the finished factors live: in pages, inside the WebAssembly memory up to a limit and outside it beyond.
import type { Workspace } from './workspace.ts';

interface Page {
  /** Where the kernels read and write it. Pages beyond the limit all pass through the same address. */
  address: number;
  capacity: number;
  used: number;
  resident: boolean;
  /** The contents of a page that is not resident. */
  outside?: Float64Array;
}

/** Small enough that a page copied in for a substitution is still in the cache when it is read. */
const PAGE_BYTES = 4 * 2 ** 20;

export class FactorStore {
  private readonly workspace: Workspace;
  private readonly residentLimit: number;
  private readonly pageBytes: number;
  private readonly pages: Page[] = [];
  private pagesInUse = 0;
  private residentBytes = 0;
  private window = { address: 0, capacity: 0 };

  constructor(workspace: Workspace, expectedBytes: number, residentLimit: number) {
    this.workspace = workspace;
    this.residentLimit = residentLimit;
    this.pageBytes = Math.min(PAGE_BYTES, expectedBytes);
  }

  get outsideBytes(): number {
    return this.pages.reduce((sum, page) => sum + (page.outside?.byteLength ?? 0), 0);
  }

  /** Forgets the factors and keeps their pages. */
  clear(): void {
    this.pagesInUse = 0;
  }

  /** The address at which to write up to `bytes` of records. */
  reserve(bytes: number): number {
    const current = this.pages[this.pagesInUse - 1];
    if (current && current.used + bytes <= current.capacity) return current.address + current.used;
    this.flush();

    // Any spare page that is large enough will do, since pivoting moves the boundaries from one time to the next.
    let index = this.pagesInUse;
    while (index < this.pages.length && this.pages[index].capacity < bytes) index++;
    const page = this.pages[index] ?? this.newPage(Math.max(this.pageBytes, Math.ceil(1.125 * bytes)));
    this.pages[index] = this.pages[this.pagesInUse];
    this.pages[this.pagesInUse++] = page;
    page.used = 0;
    if (!page.resident) page.address = this.window.address;
    return page.address;
  }

  /** Keeps what was written since `reserve`, up to the address `end`. */
  commit(end: number): void {
    const page = this.pages[this.pagesInUse - 1];
    page.used = end - page.address;
  }

  /** Moves the page being written to its home. */
  flush(): void {
    const page = this.pages[this.pagesInUse - 1];
    if (!page || page.resident) return;
    page.outside ??= new Float64Array(Math.ceil(page.capacity / 8));
    page.outside.set(this.workspace.float64.subarray(page.address / 8, (page.address + page.used) / 8));
  }

  /** Solves L U x = b, from the address `rhs`, which it overwrites, to the address `solution`. */
  substitute(rhs: number, solution: number): void {
    const { kernels } = this.workspace;
    for (let i = 0; i < this.pagesInUse; i++) {
      const start = this.fetch(this.pages[i]);
      kernels.forward(start, start + this.pages[i].used, rhs);
    }
    for (let i = this.pagesInUse - 1; i >= 0; i--) {
      const start = this.fetch(this.pages[i]);
      kernels.backward(start, start + this.pages[i].used, rhs, solution);
    }
  }

  private fetch(page: Page): number {
    if (!page.outside) return page.address;
    this.workspace.float64.set(page.outside.subarray(0, page.used / 8), this.window.address / 8);
    return this.window.address;
  }

  private newPage(capacity: number): Page {
    if (this.residentBytes + capacity <= this.residentLimit) {
      this.residentBytes += capacity;
      return { address: this.workspace.allocate(capacity), capacity, used: 0, resident: true };
    }
    if (capacity > this.window.capacity) {
      this.window = { address: this.workspace.allocate(2 * capacity), capacity: 2 * capacity };
    }
    return { address: this.window.address, capacity, used: 0, resident: false };
  }
}
