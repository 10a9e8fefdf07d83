/** Owns objects that the garbage collector cannot free, and frees them in the reverse order. */
export class Scope {
  private readonly cleanups: (() => void)[] = [];

  own<Owned extends { delete(): void }>(object: Owned): Owned {
    this.defer(() => object.delete());
    return object;
  }

  defer(cleanup: () => void): void {
    this.cleanups.push(cleanup);
  }

  delete(): void {
    while (this.cleanups.length > 0) this.cleanups.pop()!();
  }
}
