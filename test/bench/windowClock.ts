// A clock inside the page, so that no time includes Playwright's own round trips.
import type { CDPSession, Page } from 'playwright-core';

/** On the page's clock, in milliseconds since it began to load. */
export interface Moments {
  input: number;
  /** The first request after the input, and the first answer that is large enough to hold a flow. */
  asked?: number;
  answered?: number;
  painted: number;
  /** How long the page has waited since the input for pixels, which a graphics card would make in its place. */
  rasterising: number;
}

/** Which picture of a field is waited for: any, a sharp one, or a sharp one after the host has sent a flow. */
type Until = 'frame' | 'sharp' | 'answer';

interface Clock {
  moments: Partial<Moments>;
  next(until: Until): Promise<Moments>;
  picture: Promise<Moments>;
}

declare const clock: Clock;

/** Runs in the page, before any of its own scripts. */
function install(): void {
  let waiting: { until: Until; resolve(moments: Moments): void } | undefined;
  const own = {
    moments: { input: 0, rasterising: 0 },
    next: (until) =>
      new Promise((resolve, reject) => {
        waiting = { until, resolve };
        setTimeout(() => reject(new Error('The window drew no picture for a minute.')), 60_000);
      }),
  } as Clock;
  own.picture = own.next('sharp');
  Object.assign(window, { clock: own });

  for (const type of ['keydown', 'pointermove', 'pointerup', 'wheel'])
    addEventListener(type, () => (own.moments = { input: performance.now(), rasterising: 0 }), true);
  window.WebSocket = class extends WebSocket {
    constructor(url: string | URL) {
      super(url);
      this.addEventListener('message', ({ data }) => {
        if (data.byteLength > 50_000) own.moments.answered ??= performance.now();
      });
    }

    override send(data: ArrayBuffer): void {
      super.send(data);
      own.moments.asked ??= performance.now();
    }
  };

  const rasterise = (work: () => void): void => {
    const start = performance.now();
    work();
    own.moments.rasterising! += performance.now() - start;
  };
  // WebGL draws when its canvas is copied, and a plain canvas when it is read.
  const { drawImage } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.drawImage = function (...args: unknown[]): void {
    rasterise(() => Reflect.apply(drawImage, this, args));
  };
  // Each picture begins with a reset, and is whole when the script that paints it has ended.
  const { reset } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.reset = function (): void {
    reset.call(this);
    queueMicrotask(() => {
      if (!waiting || own.moments.input === undefined || !this.canvas.ariaLabel?.includes('Speed')) return;
      if (waiting.until !== 'frame' && this.canvas.ariaBusy !== 'false') return;
      if (waiting.until === 'answer' && !own.moments.answered) return;
      rasterise(() => this.getImageData(0, 0, 1, 1));
      waiting.resolve({ ...own.moments, painted: performance.now() } as Moments);
      waiting = undefined;
    });
  };
}

export async function installClock(page: Page): Promise<void> {
  await page.addInitScript(install);
}

/** The page's first picture of a field, and the time of day at which it stood on the canvas. */
export function firstPicture(page: Page): Promise<Moments & { date: number }> {
  return page.evaluate(async () => {
    const moments = await clock.picture;
    return { ...moments, date: performance.timeOrigin + moments.painted };
  });
}

/** Times the picture that an action brings. */
export async function pictureAfter(page: Page, action: () => Promise<void>, until: Until): Promise<Moments> {
  await page.evaluate((until) => {
    clock.moments = { rasterising: 0 };
    clock.picture = clock.next(until);
  }, until);
  await action();
  return page.evaluate(() => clock.picture);
}

/** When the picture is sharp: now, or once it has been drawn afresh. */
export function whenSharp(page: Page): Promise<number> {
  return page.evaluate(async () =>
    document.querySelector('canvas[aria-busy="true"]') ? (await clock.next('sharp')).painted : performance.now(),
  );
}

/** Milliseconds that the page's main thread has been busy so far, whatever with. */
export async function busyTime(session: CDPSession): Promise<number> {
  const { metrics } = await session.send('Performance.getMetrics');
  return 1000 * metrics.find(({ name }) => name === 'TaskDuration')!.value;
}
