// The strip above the plot, which says what colours and lines mean, and the locator.
import { COLOUR_MAPS, shareOf } from '../../solver/post/colours.ts';
import { formatNumber, scaleUnit, titled } from '../../solver/post/format.ts';
import type { UnitChoices } from '../../solver/post/format.ts';
import { withImage } from '../../solver/post/mirror.ts';
import { ticksOf } from '../../solver/post/ticks.ts';
import type { Vec2 } from '../../solver/solution.ts';
import { extentOf, thinAxis, visibleBox } from './camera.ts';
import { CURVE_STYLES, isNeedless, penFor } from './paintCurves.ts';
import type { CurveKind } from './paintCurves.ts';
import type { Colouring } from './scene.ts';
import { crisp, measure, pen, rule, write } from './sheet.ts';
import type { Sheet } from './sheet.ts';

const BAR = { top: -36, height: 10, longest: 320, tip: 8 };

/** The legend in words, for the picture itself and for those who cannot see it. */
export function legendText(
  { label, unit, range }: Colouring,
  units?: UnitChoices,
): {
  title: string;
  range: string;
  clipping?: string;
  unitSize: number;
} {
  const shown = scaleUnit(unit, Math.max(-range.low, range.high), units);
  const between = (low: number, high: number): string =>
    `${formatNumber(low / shown.size, 3)} to ${formatNumber(high / shown.size, 3)}`;
  const within = (value: number): number => Math.max(range.low, Math.min(range.high, value));
  const clipped = range.least < range.low || range.most > range.high;
  return {
    title: titled(label, shown),
    range: between(within(range.least), within(range.most)),
    clipping: clipped ? `clipped; in full, ${between(range.least, range.most)}` : undefined,
    unitSize: shown.size,
  };
}

/** A long formula loses its middle, so that its unit stays. */
function shortened(sheet: Sheet, title: string, width: number): string {
  const kept = Math.floor((title.length * width) / measure(sheet, title, true) / 2) - 1;
  return 2 * kept + 2 >= title.length ? title : `${title.slice(0, kept)}…${title.slice(-kept)}`;
}

export function paintColourBar(sheet: Sheet, colouring: Colouring): void {
  const { context, plot, palette } = sheet;
  const { low, high, least, most, map } = colouring.range;
  const { title, range, clipping, unitSize } = legendText(colouring, sheet.units);
  const middle = BAR.top + BAR.height / 2;
  const words = Math.max(
    write(sheet, shortened(sheet, title, plot.width / 2), [0, middle], { colour: palette.ink, strong: true }),
    write(sheet, clipping ?? range, [0, middle + 16]),
  );

  const right = plot.width - BAR.tip;
  const left = Math.max(words + 24, right - BAR.longest);
  const gradient = context.createLinearGradient(left, 0, right, 0);
  const { bands } = colouring;
  const edges = [0, ...(bands?.levels ?? []).map((level) => shareOf(colouring.range, level)), 1];
  bands?.colours.forEach((colour, k) => [k, k + 1].forEach((edge) => gradient.addColorStop(edges[edge], colour)));
  for (let stop = 0; stop <= 32 && !bands; stop++) gradient.addColorStop(stop / 32, COLOUR_MAPS[map](stop / 32));
  // A pointed end says that values go on beyond it.
  context.beginPath();
  context.moveTo(left, BAR.top);
  context.lineTo(right, BAR.top);
  context.lineTo(right + (most > high ? BAR.tip : 0), middle);
  context.lineTo(right, BAR.top + BAR.height);
  context.lineTo(left, BAR.top + BAR.height);
  context.lineTo(left - (least < low ? BAR.tip : 0), middle);
  context.fillStyle = gradient;
  context.fill();

  pen(sheet, palette.inkSoft);
  for (const { value, label } of ticksOf(colouring.range, (right - left) / 64, unitSize)) {
    const x = crisp(left + shareOf(colouring.range, value) * (right - left - 1));
    rule(sheet, [x, BAR.top + BAR.height], [x, BAR.top + BAR.height + 3]);
    write(sheet, label, [x, middle + 16], { align: 'center' });
  }
}

export function paintKey(sheet: Sheet): void {
  const present = new Set(sheet.scene.shape.curves.map(({ kind }) => kind ?? 'unset'));
  const kinds = (Object.keys(CURVE_STYLES) as CurveKind[]).filter((kind) => present.has(kind)).reverse();
  const widths = kinds.map((kind) => 26 + measure(sheet, CURVE_STYLES[kind].label) + 16);
  const wraps = widths.reduce((sum, width) => sum + width, -16) > sheet.plot.width;
  let [x, y] = [0, wraps ? -31.5 : -17.5];
  kinds.forEach((kind, index) => {
    if (x + widths[index] - 16 > sheet.plot.width) [x, y] = [0, y + 16];
    penFor(sheet, kind);
    rule(sheet, [x, y], [x + 20, y]);
    write(sheet, CURVE_STYLES[kind].label, [x + 26, y]);
    x += widths[index];
  });
}

/** The whole domain in small, with the part in view marked. Nothing, when all of it is in view. */
export function paintLocator(sheet: Sheet): void {
  const {
    context,
    camera,
    plot,
    palette,
    scene: { shape },
  } = sheet;
  const { low, high } = shape.bounds;
  const visible = visibleBox(camera, plot);
  if ([0, 1].every((axis) => visible.low[axis] <= low[axis] && visible.high[axis] >= high[axis])) return;

  const extent = extentOf(shape.bounds);
  const thin = thinAxis(shape.bounds);
  const long = extent[thin] < 0.3 * extent[1 - thin] ? 150 : 64;
  const across = Math.max(8, (long * extent[thin]) / extent[1 - thin]);
  const [width, height] = thin === 1 ? [long, across] : [across, long];
  const [left, top] = [plot.width - width - 16, 16];
  const scale: Vec2 = [width / extent[0], height / extent[1]];
  const x = (value: number): number => left + Math.min(1, Math.max(0, (value - low[0]) / extent[0])) * width;
  const y = (value: number): number => top + Math.min(1, Math.max(0, (high[1] - value) / extent[1])) * height;

  pen(sheet, palette.line);
  context.fillStyle = palette.surface;
  context.beginPath();
  context.roundRect(crisp(left - 8), crisp(top - 8), Math.round(width + 15), Math.round(height + 15), 4);
  context.fill();
  context.stroke();

  for (const { kind, points } of shape.curves) {
    if (kind === 'seam' || (kind === 'symmetry' && shape.mirror)) continue;
    pen(sheet, kind === 'wall' ? palette.ink : palette.inkSoft, kind === 'wall' ? 1.5 : 0.75);
    for (const line of withImage(points, shape.mirror)) {
      context.beginPath();
      for (let i = 0, last = 0; i < line.length; i += 2) {
        if (i > 0 && isNeedless(line, last, i, scale)) continue;
        context.lineTo(x(line[i]), y(line[i + 1]));
        last = i;
      }
      context.stroke();
    }
  }

  const [x0, y0] = [x(visible.low[0]), y(visible.high[1])];
  pen(sheet, palette.accent);
  context.fillStyle = palette.accentSoft;
  context.beginPath();
  context.rect(
    crisp(x0 - 2),
    crisp(y0 - 3),
    Math.round(x(visible.high[0]) - x0 + 3),
    Math.round(y(visible.low[1]) - y0 + 5),
  );
  context.fill();
  context.stroke();
}
