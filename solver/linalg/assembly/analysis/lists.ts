import { Ints, ints, make, reserve } from '../memory';

/** Lists of integers, end to end: list i is `items` from `start[i]` up to `start[i + 1]`. */
@unmanaged
export class Lists {
  count: i32;
  start: Ints;
  items: Ints;
  length: i32;
  capacity: i32;

  @inline sizeOf(list: i32): i32 {
    return this.start[list + 1] - this.start[list];
  }

  /** Adds to the list that is not yet ended. It may move `items`. */
  @inline push(item: i32): void {
    if (this.length == this.capacity) this.enlarge();
    this.items[this.length] = item;
    this.length++;
  }

  @inline endList(): void {
    this.count++;
    this.start[this.count] = this.length;
  }

  enlarge(): void {
    this.capacity *= 2;
    const larger = reserve(4 * <f64>this.capacity);
    memory.copy(larger, this.items.at(0), 4 * this.length);
    this.items = changetype<Ints>(larger);
  }
}

export function noLists(mostLists: i32, expectedItems: i32): Lists {
  const lists = make<Lists>();
  lists.start = ints(mostLists + 1);
  lists.capacity = max(16, expectedItems);
  lists.items = changetype<Ints>(reserve(4 * <f64>lists.capacity));
  return lists;
}

/** For each item below `itemCount`, the lists that hold it, in rising order. Negative items are passed over. */
export function transpose(lists: Lists, itemCount: i32): Lists {
  const result = noLists(itemCount + 1, lists.length);
  const from = lists.start;
  const source = lists.items;
  const start = result.start;
  // Counted two places on, so that filling leaves each start where it belongs.
  for (let k = 0; k < lists.length; k++) if (source[k] >= 0) start[source[k] + 2] += 1;
  for (let i = 0; i < itemCount; i++) start[i + 2] += start[i + 1];
  for (let list = 0; list < lists.count; list++) {
    for (let k = from[list]; k < from[list + 1]; k++) {
      if (source[k] < 0) continue;
      result.items[start[source[k] + 1]] = list;
      start[source[k] + 1] += 1;
    }
  }
  result.count = itemCount;
  result.length = start[itemCount];
  return result;
}

export function counting(count: i32): Ints {
  const numbers = ints(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

/** For each key below `keyCount`, the indices that have it. */
export function groupBy(keys: Ints, count: i32, keyCount: i32): Lists {
  const singles = make<Lists>();
  singles.count = singles.length = count;
  singles.start = counting(count + 1);
  singles.items = keys;
  return transpose(singles, keyCount);
}
