// The extend-add of the multifrontal method.
import { Real } from './precision';
import { SIZE } from './simd';
import { Front, Thread } from './solver';

/** Adds what a child has left to the front in hand. */
export function extendAdd(thread: Thread, parent: Front, child: Front, scratch: usize): void {
  const order = <usize>(child.order - child.eliminated);
  const rows = child.rows.at(child.eliminated);
  const rowPlaces = thread.rowPlaces.at(0);
  // Most rows keep their neighbours, so sort them once into runs of four and single rows, as (from, to) offsets.
  const runs = scratch;
  const singles = scratch + 8 * order;
  let runsEnd = runs;
  let singlesEnd = singles;
  for (let i: usize = 0; i < order;) {
    const place = load<u32>(rowPlaces + 4 * load<u32>(rows + 4 * i));
    let length: usize = 1;
    while (
      length < 4 &&
      i + length < order &&
      load<u32>(rowPlaces + 4 * load<u32>(rows + 4 * (i + length))) == place + length
    )
      length++;
    const entry = length == 4 ? runsEnd : singlesEnd;
    store<u32>(entry, SIZE * i);
    store<u32>(entry, SIZE * place, 4);
    if (length == 4) runsEnd += 8;
    else singlesEnd += 8;
    i += length == 4 ? 4 : 1;
  }

  const stride = child.stride;
  const norms = parent.norms;
  let source = child.values + child.eliminated * (stride + SIZE);
  for (let j = child.eliminated; j < child.order; j++, source += stride) {
    const place = thread.columnPlaces[child.columns[j]];
    norms[place] += child.norms[j];
    addColumn(parent.values + parent.stride * place, source, runs, runsEnd, singles, singlesEnd);
  }
}

function addColumn(column: usize, source: usize, runs: usize, runsEnd: usize, singles: usize, singlesEnd: usize): void {
  for (; runs < runsEnd; runs += 8) {
    const from = source + load<u32>(runs);
    const to = column + load<u32>(runs, 4);
    v128.store(to, v128.add<Real>(v128.load(to), v128.load(from)));
    if (SIZE == 8) v128.store(to, v128.add<Real>(v128.load(to, 16), v128.load(from, 16)), 16);
  }
  for (; singles < singlesEnd; singles += 8) {
    const to = column + load<u32>(singles, 4);
    store<Real>(to, load<Real>(to) + load<Real>(source + load<u32>(singles)));
  }
}
