// Keeps a view's last picture of the liquid, to slide and scale under a moving camera where drawing afresh is slow.
import type { Box } from '../../solver/geometry/box.ts';
import type { Size } from '../ui/useSize.ts';
import { toScreen, visibleBox } from './camera.ts';
import type { Camera } from './camera.ts';
import type { LiquidRenderer } from './LiquidRenderer.ts';
import type { Sheet } from './sheet.ts';

/** The rough picture spans this many views each way. It shows where the sharp one does not reach. */
const ROUGH_REACH = 2;
/** A picture is given up once its pixels have grown this many times. */
const MOST_GROWTH = 4;

class Snapshot {
  private readonly canvas = document.createElement('canvas');
  private taken?: { camera: Camera; plot: Size; box: Box };

  take(picture: HTMLCanvasElement, camera: Camera, plot: Size): void {
    const { width, height } = picture;
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    const context = this.canvas.getContext('2d')!;
    context.clearRect(0, 0, width, height);
    context.drawImage(picture, 0, 0);
    this.taken = { camera, plot, box: visibleBox(camera, plot) };
  }

  forget(): void {
    this.taken = undefined;
  }

  isOf({ camera: { centre, scale }, plot }: Sheet): boolean {
    if (this.taken?.plot.width !== plot.width || this.taken.plot.height !== plot.height) return false;
    const { camera } = this.taken;
    return [0, 1].every((axis) => camera.centre[axis] === centre[axis] && camera.scale[axis] === scale[axis]);
  }

  /** Left, top, width and height on a sheet. Nothing, if it has grown too coarse. */
  placeOn({ camera, plot }: Sheet): [number, number, number, number] | undefined {
    if (!this.taken) return undefined;
    const { low, high } = this.taken.box;
    const [across, down] = [0, 1].map((axis) => camera.scale[axis] / this.taken!.camera.scale[axis]);
    if (Math.max(across, down) > MOST_GROWTH) return undefined;
    return [...toScreen(camera, plot, low[0], high[1]), across * this.taken.plot.width, down * this.taken.plot.height];
  }

  /** Whether it holds all the liquid that the sheet has in view. */
  covers(sheet: Sheet): boolean {
    if (!this.placeOn(sheet)) return false;
    const [{ box }, view, { bounds }] = [this.taken!, visibleBox(sheet.camera, sheet.plot), sheet.scene.shape];
    return [0, 1].every(
      (axis) =>
        box.low[axis] <= Math.max(view.low[axis], bounds.low[axis]) &&
        box.high[axis] >= Math.min(view.high[axis], bounds.high[axis]),
    );
  }

  paint(sheet: Sheet, place = this.placeOn(sheet)): void {
    if (place) sheet.context.drawImage(this.canvas, ...place);
  }
}

export class Snapshots {
  private readonly sharp = new Snapshot();
  private readonly rough = new Snapshot();
  /** All that the pictures depend on, but the camera. */
  private subject: unknown[] = [];

  /** Paints the liquid, and says whether it is sharp. Only under a camera that is `moving` may it not be. */
  paint(sheet: Sheet, liquid: LiquidRenderer, pixelRatio: number, moving: boolean): boolean {
    const { context, scene, camera, plot, palette } = sheet;
    const subject = [scene.shape, scene.colouring, scene.showsEdges, palette.liquid, pixelRatio];
    const changed = subject.some((part, k) => part !== this.subject[k]);
    this.subject = subject;
    if (changed) this.rough.forget();
    if (changed || (!moving && !this.sharp.isOf(sheet)))
      this.sharp.take(liquid.render(scene, camera, plot, pixelRatio, palette), camera, plot);
    if (this.sharp.isOf(sheet)) {
      this.sharp.paint(sheet, [0, 0, plot.width, plot.height]);
      return true;
    }

    if (!this.sharp.covers(sheet)) {
      if (!this.rough.covers(sheet)) {
        const wide: Camera = { ...camera, scale: [camera.scale[0] / ROUGH_REACH, camera.scale[1] / ROUGH_REACH] };
        this.rough.take(liquid.render(scene, wide, plot, pixelRatio, palette, true), wide, plot);
      }
      context.save();
      context.beginPath();
      context.rect(0, 0, plot.width, plot.height);
      // The two overlap by a pixel, or their seam would show.
      const [left, top, width, height] = this.sharp.placeOn(sheet) ?? [0, 0, 0, 0];
      if (Math.min(width, height) > 2) context.rect(left + 1, top + 1, width - 2, height - 2);
      context.clip('evenodd');
      this.rough.paint(sheet);
      context.restore();
    }
    this.sharp.paint(sheet);
    return false;
  }
}
