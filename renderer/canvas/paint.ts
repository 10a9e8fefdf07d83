// Paints a whole view. The screen and the exported picture both come from here, so they cannot differ.
import type { UnitChoices } from '../../solver/post/format.ts';
import type { Size } from '../ui/useSize.ts';
import type { Camera } from './camera.ts';
import type { LiquidRenderer } from './LiquidRenderer.ts';
import { paintAngles } from './paintAngles.ts';
import { paintAxes } from './paintAxes.ts';
import { paintCurves, paintMarker, paintNames } from './paintCurves.ts';
import { paintColourBar, paintKey, paintLocator } from './paintLegend.ts';
import { readPalette } from './palette.ts';
import type { Scene } from './scene.ts';
import { MARGIN, plotSize } from './sheet.ts';
import type { Sheet } from './sheet.ts';
import type { Snapshots } from './Snapshots.ts';

export interface View {
  scene: Scene;
  camera: Camera;
  size: Size;
  liquid?: LiquidRenderer;
  units?: UnitChoices;
}

/** `bare` is the flow alone on a clear ground, to be set on a page of any colour. */
export type Finish = 'annotated' | 'bare';

const NEUTRAL_INK = '#7d8796';

/** Says whether the liquid is sharp. With `snapshots`, one under a camera that is `moving` may not be. */
export function paintView(
  canvas: HTMLCanvasElement,
  { scene, camera, size, liquid, units }: View,
  pixelRatio: number,
  finish: Finish,
  snapshots?: Snapshots,
  moving = false,
): boolean {
  const annotated = finish === 'annotated';
  const plot = plotSize(size);
  const whole = annotated ? size : plot;
  const [width, height] = [Math.round(whole.width * pixelRatio), Math.round(whole.height * pixelRatio)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });

  const context = canvas.getContext('2d')!;
  const palette = annotated ? readPalette() : { ...readPalette(), ink: NEUTRAL_INK, inkSoft: NEUTRAL_INK };
  const sheet: Sheet = { context, plot, camera, scene, palette, units };
  context.reset();
  context.scale(pixelRatio, pixelRatio);
  if (annotated) {
    context.fillStyle = palette.surface;
    context.fillRect(0, 0, size.width, size.height);
    context.translate(MARGIN.left, MARGIN.top);
    if (!scene.revolved) paintAxes(sheet);
    if (scene.colouring) paintColourBar(sheet, scene.colouring);
    else paintKey(sheet);
  }

  context.beginPath();
  context.rect(0, 0, plot.width, plot.height);
  context.clip();
  let sharp = true;
  if (snapshots && liquid?.isSlow(scene)) sharp = snapshots.paint(sheet, liquid, pixelRatio, moving);
  else if (liquid)
    context.drawImage(liquid.render(scene, camera, plot, pixelRatio, palette), 0, 0, plot.width, plot.height);
  if (!scene.revolved) paintOverLiquid(sheet, annotated);
  return sharp;
}

function paintOverLiquid(sheet: Sheet, annotated: boolean): void {
  const { scene } = sheet;
  scene.paintLines?.(sheet);
  paintCurves(sheet);
  if (!annotated) return;
  if (scene.showsNames) paintNames(sheet);
  const taken = scene.angles ? paintAngles(sheet, scene.angles) : [];
  scene.paintMarks?.(sheet, taken);
  if (scene.marker) paintMarker(sheet, scene.marker);
  paintLocator(sheet);
}
