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
