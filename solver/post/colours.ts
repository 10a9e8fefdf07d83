// From values to colours.
import {
  interpolateCividis,
  interpolateGreys,
  interpolateMagma,
  interpolateRdBu,
  interpolateViridis,
  interpolateYlOrRd,
} from 'd3-scale-chromatic';

export const COLOUR_MAPS = {
  sequential: interpolateViridis,
  magma: interpolateMagma,
  cividis: interpolateCividis,
  /** Short of white and of black, so that neither paper nor ink is lost in it. */
  grey: (share: number): string => interpolateGreys(0.08 + 0.72 * share),
  diverging: (share: number): string => interpolateRdBu(1 - share),
  /** From harmless to alarming, for a measure of which more is worse; and for one of which less is. */
  worsening: (share: number): string => interpolateYlOrRd(share),
  improving: (share: number): string => interpolateYlOrRd(1 - share),
};

/** Those to offer for a field, with the names that they go by. */
export const FIELD_MAPS = {
  sequential: 'Viridis',
  magma: 'Magma',
  cividis: 'Cividis',
  grey: 'Grey',
  diverging: 'Blue to red',
} satisfies Partial<Record<keyof typeof COLOUR_MAPS, string>>;

export interface Range {
  low: number;
  high: number;
  /** The true extremes. Where one lies outside the range, the range is clipped. */
  least: number;
  most: number;
}

export interface ColourRange extends Range {
  map: keyof typeof COLOUR_MAPS;
  logarithmic?: boolean;
  /** A logarithmic scale that reaches zero is linear for values smaller than this, and then goes on to the other sign. */
  linearWithin?: number;
}

/** Where a value lies on a range's colour map, from 0 to 1. Beyond the range it is beyond these, but stays finite. */
export function shareOf({ low, high, logarithmic, linearWithin }: ColourRange, value: number): number {
  if (!logarithmic) return (value - low) / (high - low);
  if (!linearWithin) return Math.log(Math.max(value, low / 10) / low) / Math.log(high / low);
  const start = Math.asinh(low / linearWithin);
  return (Math.asinh(value / linearWithin) - start) / (Math.asinh(high / linearWithin) - start);
}

export const colourOf = (range: ColourRange, value: number): string =>
  COLOUR_MAPS[range.map](Math.max(0, Math.min(1, shareOf(range, value))));

/** The share of the area that may lie beyond each end of the range. */
const TAIL = 0.002;
/** An extreme this near to the percentile, as a share of the range, is no singularity, and is kept. */
const TOLERANCE = 0.25;

function areaBetween(values: Float64Array, areas: Float64Array, low: number, high: number): number {
  let area = 0;
  for (let i = 0; i < values.length; i++) if (values[i] >= low && values[i] <= high) area += areas[i];
  return area;
}

/**
 * A range for values that each stand for an area. Nodes crowd round a singular corner, so a plain percentile
 * would still be ruled by the corner.
 */
export function robustRange(values: Float64Array, areas: Float64Array, clip: boolean): Range {
  const all = values.toSorted();
  const sorted = all.subarray(all.findIndex(Number.isFinite), all.findLastIndex(Number.isFinite) + 1);
  if (sorted.length === 0) return { low: 0, high: 1, least: 0, most: 1 };
  const extremes = [sorted[0], sorted[sorted.length - 1]];
  // A rounding error beside the other extreme would read as a value, and cost the scale its zero.
  const [least, most] = extremes.map((value, end) =>
    Math.abs(value) < 1e-9 * Math.abs(extremes[1 - end]) ? 0 : value,
  );

  const tail = TAIL * areaBetween(values, areas, extremes[0], extremes[1]);
  // By bisection, since sorting values along with their areas is several times slower than sorting them alone.
  const percentile = (end: 0 | 1): number => {
    const ranked = (rank: number): number => sorted[end === 0 ? rank : sorted.length - 1 - rank];
    let [short, enough] = [-1, sorted.length];
    while (enough - short > 1) {
      const middle = (short + enough) >> 1;
      const [from, to] = end === 0 ? [extremes[0], ranked(middle)] : [ranked(middle), extremes[1]];
      if (areaBetween(values, areas, from, to) > tail) enough = middle;
      else short = middle;
    }
    return ranked(enough % sorted.length);
  };
  const [lower, upper] = [percentile(0), percentile(1)];
  const slack = clip && upper > lower ? TOLERANCE * (upper - lower) : Infinity;
  const low = lower - least > slack ? lower : least;
  const high = most - upper > slack ? upper : most;

  // A uniform field would show nothing but its rounding errors.
  const size = Math.max(-low, high);
  const widening = high - low > 1e-9 * size ? 0 : 0.01 * size || 1;
  return { low: low - widening, high: high + widening, least, most };
}

/** A field that is much of both signs gets a map that diverges from zero. */
export function colourRange(values: Float64Array, areas: Float64Array, clip: boolean): ColourRange {
  const range = robustRange(values, areas, clip);
  const size = Math.max(-range.low, range.high);
  if (Math.min(-range.low, range.high) > 0.2 * size) return { ...range, low: -size, high: size, map: 'diverging' };
  // A speed that all but vanishes reads best on a scale from zero.
  return { ...range, low: range.low > 0 && range.low < 0.02 * size ? 0 : range.low, map: 'sequential' };
}

/** A logarithmic scale spans at most the first two; at least `toZero` if the field vanishes; `signed` each side of zero. */
const DECADES = { clipped: 5, full: 9, toZero: 3, signed: 3 };

/** Zeros, as on a wall, take the lowest colour. A field that is truly negative somewhere gets a scale of both signs. */
export function logarithmicRange(values: Float64Array, areas: Float64Array, clip: boolean): ColourRange {
  const linear = colourRange(values, areas, clip);
  const { least, most } = linear;
  if (robustRange(values, areas, true).low < -1e-3 * linear.high || !(most > 0))
    return withLogarithms(linear, linear.low, linear.high);
  const floor = most * 10 ** -DECADES.full;
  const logarithms = robustRange(
    values.map((value) => (value > floor ? Math.log10(value) : NaN)),
    areas,
    clip,
  );
  const high = Math.abs(logarithms.high - Math.log10(most)) < 1e-9 ? most : 10 ** logarithms.high;
  const lowest = least > floor ? 10 ** logarithms.low : Math.min(10 ** logarithms.low, high * 10 ** -DECADES.toZero);
  const low = Math.max(lowest, high * 10 ** -DECADES[clip ? 'clipped' : 'full']);
  return {
    low: Math.abs(low / least - 1) < 1e-9 ? least : low,
    high,
    least,
    most,
    map: 'sequential',
    logarithmic: true,
  };
}

/** A logarithmic scale between any two values. */
export function withLogarithms(range: ColourRange, low: number, high: number): ColourRange {
  const linearWithin = low > 0 ? undefined : high < 0 ? -high / 10 : Math.max(-low, high) * 10 ** -DECADES.signed;
  return { ...range, low, high, logarithmic: true, linearWithin };
}
