// Reads back what the window has really drawn.
import type { Locator, Page } from 'playwright-core';
import { MARGIN } from '../../renderer/canvas/sheet.ts';

/** The colours down the plot, at a share of its width. */
export function column(canvas: Locator, share: number): Promise<number[][]> {
  return canvas.evaluate(
    (element: HTMLCanvasElement, { margin, share }) => {
      // Reading the view's own canvas often would take it off the GPU.
      const copy = new OffscreenCanvas(element.width, element.height).getContext('2d')!;
      copy.drawImage(element, 0, 0);
      const x = margin.left + share * (element.width - margin.left - margin.right);
      const { data } = copy.getImageData(x, margin.top, 1, element.height - margin.top - margin.bottom);
      return Array.from({ length: data.length / 4 }, (_, y) => [...data.subarray(4 * y, 4 * y + 3)]);
    },
    { margin: MARGIN, share },
  );
}

export function isColoured(pixel: number[]): boolean {
  return Math.max(...pixel) - Math.min(...pixel) > 45;
}

/** The length of the longest run of coloured pixels: the thickness of the liquid in a picture of a field. */
export function thickness(pixels: number[][]): number {
  const runs = pixels.map((pixel) => (isColoured(pixel) ? '#' : ' ')).join('');
  return Math.max(...runs.split(' ').map((run) => run.length));
}

/** How many dark lines cross a column, on the light theme's pale liquid. */
export function linesCrossed(pixels: number[][]): number {
  return pixels.filter(([red], y) => y > 0 && red < 190 && pixels[y - 1][0] >= 190).length;
}

/** A PNG's size, and the share of its pixels that are coloured. */
export function describePng(page: Page, bytes: Buffer): Promise<{ width: number; height: number; coloured: number }> {
  return page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]));
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext('2d')!;
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, width, height);
    let coloured = 0;
    for (let i = 0; i < data.length; i += 4) {
      if (Math.max(data[i], data[i + 1], data[i + 2]) - Math.min(data[i], data[i + 1], data[i + 2]) > 45) coloured++;
    }
    return { width, height, coloured: coloured / (width * height) };
  }, bytes.toString('base64'));
}
