/** Lists of integers, end to end: list i is `items` from `start[i]` up to `start[i + 1]`. */
export interface Lists {
  start: Int32Array;
  items: Int32Array;
}

export function listCount(lists: Lists): number {
  return lists.start.length - 1;
}

export function listAt(lists: Lists, index: number): Int32Array {
  return lists.items.subarray(lists.start[index], lists.start[index + 1]);
}

/** For each item below `itemCount`, the lists that hold it, in rising order. Negative items are passed over. */
export function transpose(lists: Lists, itemCount: number): Lists {
  const { start: from, items: source } = lists;
  const start = new Int32Array(itemCount + 1);
  for (let k = 0; k < source.length; k++) if (source[k] >= 0) start[source[k] + 1]++;
  for (let i = 0; i < itemCount; i++) start[i + 1] += start[i];
  const next = start.slice(0, itemCount);
  const items = new Int32Array(start[itemCount]);
  for (let list = 0; list + 1 < from.length; list++) {
    for (let k = from[list]; k < from[list + 1]; k++) if (source[k] >= 0) items[next[source[k]]++] = list;
  }
  return { start, items };
}

/** For each key below `keyCount`, the indices that have it. */
export function groupBy(keys: Int32Array, keyCount: number): Lists {
  const start = new Int32Array(keys.length + 1);
  for (let i = 0; i < start.length; i++) start[i] = i;
  return transpose({ start, items: keys }, keyCount);
}

/** Builds `Lists` one list after another. */
export class ListBuilder {
  private readonly start: number[] = [0];
  private items: Int32Array;
  private length = 0;

  constructor(expectedItems: number) {
    this.items = new Int32Array(Math.max(16, expectedItems));
  }

  push(item: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = item;
  }

  endList(): void {
    this.start.push(this.length);
  }

  build(): Lists {
    return { start: Int32Array.from(this.start), items: this.items.subarray(0, this.length) };
  }
}
