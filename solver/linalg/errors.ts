export class SingularMatrixError extends Error {
  /** An unknown whose column found no pivot, or whose equation is empty. */
  readonly unknown: number;

  constructor(unknown: number) {
    super(`The matrix is singular: there is no pivot for unknown ${unknown}.`);
    this.name = 'SingularMatrixError';
    this.unknown = unknown;
  }
}

export class NonFiniteError extends Error {
  /** The row, or the entry of the vector, that holds the value. */
  readonly unknown: number;

  constructor(subject: string, unknown: number) {
    super(`The ${subject} holds a value that is not finite, in row ${unknown}.`);
    this.name = 'NonFiniteError';
    this.unknown = unknown;
  }
}

export class TooLargeError extends RangeError {
  constructor() {
    super('This system’s matrix and fronts need more than the 4 GiB that WebAssembly can address.');
    this.name = 'TooLargeError';
  }
}
