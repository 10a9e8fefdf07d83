/** Lists of integers, end to end: list i is `items` from `start[i]` up to `start[i + 1]`. */
export interface Lists {
  start: Int32Array;
  items: Int32Array;
}
