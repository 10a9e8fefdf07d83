// Numbers and units as the window, figures and reports write them.
import { FormulaError, parseFormula } from '../case/syntax.ts';
import { reported, unitName } from '../case/units.ts';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

function superscript(exponent: number | string): string {
  return String(exponent)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
}

export function withMinus(text: string): string {
  return text.replace('-', '−');
}

export function powerOfTen(exponent: number): string {
  return exponent === 0 ? '1' : `10${superscript(exponent)}`;
}

export function formatExponential(value: number, digits = 2): string {
  if (!Number.isFinite(value) || value === 0) return formatNumber(value);
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  return Number(exponent) === 0 ? withMinus(mantissa) : `${withMinus(mantissa)}×${powerOfTen(Number(exponent))}`;
}

/** Trailing zeros stay, since they are significant. */
export function formatNumber(value: number, digits = 5): string {
  if (Number.isNaN(value)) return '—';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '−∞';
  if (value === 0) return '0';
  const rounded = Number(value.toPrecision(digits));
  if (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 10 ** (digits + 1)) return formatExponential(value, digits);
  return withMinus(Math.abs(rounded) >= 10 ** digits ? String(rounded) : value.toPrecision(digits));
}

/** `kg/m^3` becomes `kg/m³`, and `um` becomes `µm`. */
export function formatUnit(unit: string): string {
  return unit.replace(/\^(-?\d+)(?![.\d])/g, (_, power: string) => superscript(power)).replace(/\bu(?=[ms]\b)/g, 'µ');
}

/** Not by the locale's rules, which take 20 ms to load. */
export function formatInteger(value: number): string {
  return String(Number(value.toFixed(3))).replace(/(?<!\.\d*)\B(?=(\d{3})+(?!\d))/g, ',');
}

export function formatSeconds(seconds: number): string {
  return `${seconds.toFixed(seconds < 1 ? 2 : seconds < 100 ? 1 : 0)} s`;
}

export function count(amount: number, noun: string): string {
  return `${formatInteger(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** The time for today, else the date. */
export function formatWhen(iso: string): string {
  const date = new Date(iso);
  return date.toDateString() === new Date().toDateString()
    ? date.toLocaleTimeString(undefined, { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' })
    : date.toLocaleDateString(undefined, { day: 'numeric', month: 'short' });
}

export interface DisplayUnit {
  name: string;
  /** In the unit that the values came in. */
  size: number;
}

const PREFIXES: Record<string, Record<string, number>> = {
  m: { n: 1e-9, µ: 1e-6, m: 1e-3, '': 1 },
  'm/s': { µ: 1e-6, m: 1e-3, '': 1 },
  'm^2/s': { µ: 1e-12, m: 1e-6, '': 1 },
  'm^3/s': { µ: 1e-18, m: 1e-9, c: 1e-6, '': 1 },
  s: { µ: 1e-6, m: 1e-3, '': 1 },
  Pa: { m: 1e-3, '': 1, k: 1e3, M: 1e6 },
};

/** The user's unit in place of each SI one, as in { Pa: 'psi' }. */
export type UnitChoices = Readonly<Record<string, string>>;

/** A unit as a case may write it: the SI unit that it stands for, and its size in that. Nothing, if it is no unit, or °C. */
export function readUnit(written: string): { si: string; size: number } | undefined {
  try {
    const spelt = written
      .replace(/^1\s*\//, 'm/m/')
      .replaceAll('²', '^2')
      .replaceAll('³', '^3');
    const syntax = parseFormula(`1 ${spelt}`, () => false);
    if (syntax.kind !== 'number' || !syntax.unit || syntax.value !== 1) return undefined;
    return { si: unitName(syntax.unit.dimension), size: reported(syntax.unit.size, syntax.unit.dimension) };
  } catch (error) {
    if (error instanceof FormulaError) return undefined;
    throw error;
  }
}

/** With a power of ten before it, if `magnitude` would else be long to write. */
function manageable({ name, size }: DisplayUnit, magnitude: number): DisplayUnit {
  const exponent = Math.floor(Math.log10(magnitude / size));
  if (!Number.isFinite(exponent) || (exponent >= -3 && exponent <= 4)) return { name, size };
  return { name: `${powerOfTen(exponent)} ${name}`.trim(), size: size * 10 ** exponent };
}

/** The user's choice; or the multiple of an SI unit in which `magnitude` reads between 1 and 1000. */
export function plainUnit(unit: string, magnitude: number, choices: UnitChoices = {}): DisplayUnit {
  const chosen = Object.hasOwn(choices, unit) ? readUnit(choices[unit]) : undefined;
  if (chosen?.si === unit) return { name: formatUnit(choices[unit]), size: chosen.size };
  if (!(magnitude > 0 && magnitude < Infinity)) return { name: formatUnit(unit), size: 1 };
  const prefixes = Object.hasOwn(PREFIXES, unit) ? Object.entries(PREFIXES[unit]) : [['', 1] as const];
  // Squares and cubes lie far apart, and 0.02 mm²/s reads better than 20000 µm²/s.
  const [prefix, size] =
    prefixes.findLast(([, size], k) => size <= magnitude || 1e4 * prefixes[k - 1]?.[1] <= magnitude) ?? prefixes[0];
  return { name: prefix + formatUnit(unit), size };
}

/** For the ticks of an axis or a legend: the plain unit, or a power of ten of it. */
export const scaleUnit = (unit: string, magnitude: number, choices?: UnitChoices): DisplayUnit =>
  manageable(plainUnit(unit, magnitude, choices), magnitude);

/** The user's choice as it stands; or else a unit that suits `magnitude`. */
export const displayUnit = (unit: string, magnitude: number, choices: UnitChoices = {}): DisplayUnit =>
  (Object.hasOwn(choices, unit) ? plainUnit : scaleUnit)(unit, magnitude, choices);

/** The SI value of `2.5 kPa`, or of a bare number in the unit `shown`. Nothing, unless it is a quantity in `si`. */
export function readQuantity(typed: string, si: string, shown: DisplayUnit): number | undefined {
  const plain = typed
    .trim()
    .replaceAll('−', '-')
    .replace(/(\d),(?!\d{3}(?!\d))/, '$1.');
  const [, number, rest] = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(.*)$/i.exec(plain) ?? [];
  const unit = rest ? readUnit(rest) : { si, size: shown.size };
  const value = unit?.si === si ? Number(number) * unit.size : NaN;
  return Number.isFinite(value) ? value : undefined;
}

export function titled(name: string, unit: DisplayUnit): string {
  return unit.name ? `${name} (${unit.name})` : name;
}
