import { TriangleAlert } from 'lucide-react';
import { useEffect, useMemo, useRef, useState } from 'react';
import type { CSSProperties, KeyboardEvent, MouseEvent, PointerEvent, ReactNode } from 'react';
import { plainUnit, withMinus } from '../../solver/post/format.ts';
import type { UnitChoices } from '../../solver/post/format.ts';
import type { Vec2 } from '../../solver/solution.ts';
import { useLayout } from '../state/layout.ts';
import { useUnits } from '../state/units.ts';
import { useSize } from '../ui/useSize.ts';
import type { Size } from '../ui/useSize.ts';
import { extentOf, panned, snapped, toWorld, wholeView, zoomed } from './camera.ts';
import type { Camera } from './camera.ts';
import { LiquidRenderer } from './LiquidRenderer.ts';
import { paintView } from './paint.ts';
import { legendText } from './paintLegend.ts';
import { offerPicture } from './picture.ts';
import { cornersOf } from './scene.ts';
import type { Scene, Shape } from './scene.ts';
import { MARGIN, plotSize } from './sheet.ts';
import { Snapshots } from './Snapshots.ts';
import { cameraFor, frame, useView } from './viewState.ts';

const ARROWS: Record<string, Vec2> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};
/** A press that moves by fewer pixels is a click. */
const CLICK_PIXELS = 4;
/** Milliseconds for which the camera must be still, before a picture that it has dragged along is drawn afresh. */
const REST = 150;
const ZOOM_KEYS: Record<string, number> = { '+': 1.5, '=': 1.5, '-': 1 / 1.5 };

/** WebGL contexts are few and slow to make, so one renderer serves every view until the page goes. */
let shared: { liquid?: LiquidRenderer } | undefined;

function sharedRenderer(): LiquidRenderer | undefined {
  shared ??= { liquid: LiquidRenderer.create() };
  return shared.liquid;
}

window.addEventListener('pagehide', ({ persisted }) => persisted || shared?.liquid?.delete());

// Events can outrun React, so each move starts from the store and not from the last render.
function pan(shape: Shape, plot: Size, by: Vec2): void {
  frame(panned(cameraFor(useView.getState(), shape, plot), by));
}

function zoom(shape: Shape, plot: Size, cursor: Vec2, factor: number): void {
  const view = useView.getState();
  const camera = cameraFor(view, shape, plot);
  const anchor = snapped(camera, plot, cursor, cornersOf(shape));
  frame(zoomed(camera, plot, anchor, factor, wholeView(shape, plot, view.stretch)));
}

function inPlot(element: Element, event: { clientX: number; clientY: number }): Vec2 {
  const { left, top } = element.getBoundingClientRect();
  return [event.clientX - left - MARGIN.left, event.clientY - top - MARGIN.top];
}

interface Props {
  scene: Scene;
  label: string;
  /** Drawn over the plot. It lets the pointer through, but for parts that set `pointer-events` themselves. */
  overlay?(view: PlotView): ReactNode;
  /** A click that was not a drag, at a place in pixels from the plot's corner. */
  onPick?(at: Vec2, view: PlotView, event: MouseEvent): void;
  hand?: Hand;
  /** Shown beside the pointer, which is at this place in the flow. */
  probe?(place: Vec2): ReactNode;
}

/** For a view that is worked in, and not only looked at. Places are in pixels from the plot's corner. */
export interface Hand {
  /** With no place, the pointer has left the plot. */
  hover(at: Vec2 | undefined, view: PlotView, event: PointerEvent): void;
  /** Asked when a drag with the main button begins. Without an answer, the drag pans. */
  grab(at: Vec2, view: PlotView, event: PointerEvent): Drag | undefined;
  /** A double click, or a click with the other button. Says whether it had a use for it. */
  finish(): boolean;
}

export interface Drag {
  move(at: Vec2, event: PointerEvent): void;
  end(): void;
}

export interface PlotView {
  camera: Camera;
  plot: Size;
}

export function Viewport({ scene, label, overlay, onPick, hand, probe }: Props): ReactNode {
  // Multiples of four are whole device pixels at every usual display scale, so nothing is resampled.
  const [holder, size] = useSize(4);
  const canvas = useRef<HTMLCanvasElement>(null);
  const dragged = useRef<Vec2>(undefined);
  const pressed = useRef<{ at: Vec2; button: number; moved: boolean; drag?: Drag }>(undefined);
  const [liquid] = useState(sharedRenderer);
  const [snapshots] = useState(() => new Snapshots());
  const [cursor, setCursor] = useState<Vec2>();
  const framing = useView((state) => state.framing);
  const stretch = useView((state) => state.stretch);
  const subject = useView((state) => state.subject);
  const theme = useLayout((state) => state.theme);
  const units = useUnits((state) => state.choices);
  const { shape } = scene;
  const plot = useMemo(() => plotSize(size), [size]);
  const camera = useMemo(
    () => cameraFor({ framing, stretch, subject }, shape, plot),
    [framing, stretch, subject, shape, plot],
  );

  const steered = typeof framing === 'object' && 'centre' in framing;

  // However many changes come within a frame, only the last is painted.
  useEffect(() => {
    if (size.width === 0 || size.height === 0) return;
    const view = { scene, camera, size, liquid, units };
    const element = canvas.current!;
    let timer: number | undefined;
    const paint = (moving: boolean): void => {
      if (paintView(element, view, devicePixelRatio, 'annotated', snapshots, moving)) element.ariaBusy = 'false';
      else timer = window.setTimeout(paint, REST, false);
    };
    const request = requestAnimationFrame(() => paint(steered));
    element.ariaBusy = 'true';
    offerPicture(view);
    return () => {
      cancelAnimationFrame(request);
      clearTimeout(timer);
      offerPicture(undefined);
    };
  }, [scene, camera, size, liquid, units, theme, snapshots, steered]);

  // React's wheel listener is passive, and could not keep a pinch from zooming the page.
  useEffect(() => {
    const element = canvas.current!;
    const box = element.parentElement!;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      zoom(shape, plot, inPlot(element, event), Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.0025)));
    };
    box.addEventListener('wheel', onWheel, { passive: false });
    return () => box.removeEventListener('wheel', onWheel);
  }, [shape, plot]);

  const onPointerDown = (event: PointerEvent): void => {
    if (event.button === 2) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    dragged.current = inPlot(event.currentTarget, event);
    pressed.current = { at: dragged.current, button: event.button, moved: false };
  };
  const onPointerMove = (event: PointerEvent): void => {
    const at = inPlot(event.currentTarget, event);
    const inside = at[0] >= 0 && at[1] >= 0 && at[0] <= plot.width && at[1] <= plot.height ? at : undefined;
    const press = pressed.current;
    setCursor(inside);
    if (!dragged.current || !press) return hand?.hover(inside, { camera, plot }, event);
    if (!press.moved) {
      if (Math.hypot(at[0] - press.at[0], at[1] - press.at[1]) < CLICK_PIXELS) return;
      press.moved = true;
      if (press.button === 0) press.drag = hand?.grab(press.at, { camera, plot }, event);
    }
    if (press.drag) return press.drag.move(at, event);
    pan(shape, plot, [at[0] - dragged.current[0], at[1] - dragged.current[1]]);
    dragged.current = at;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS) pan(shape, plot, ARROWS[event.key]);
    if (event.key in ZOOM_KEYS) zoom(shape, plot, [plot.width / 2, plot.height / 2], ZOOM_KEYS[event.key]);
  };

  const legend = scene.colouring && legendText(scene.colouring, units);
  const angles = scene.angles?.map(({ name, achieved }) => `${achieved.toFixed(1)}° at ${name}`) ?? [];
  return (
    <>
      {!liquid && (
        <div className="banner" role="alert">
          <TriangleAlert />
          <span>
            WebGL 2 is not available here, so only boundaries are drawn. Plots and exports of data still work.
          </span>
        </div>
      )}
      <div className="viewport" ref={holder}>
        <canvas
          ref={canvas}
          style={size}
          role="img"
          aria-label={[label, legend?.title, legend?.range, legend?.clipping, ...angles].filter(Boolean).join(', ')}
          tabIndex={0}
          onPointerDown={onPointerDown}
          onPointerMove={onPointerMove}
          onLostPointerCapture={() => {
            dragged.current = undefined;
            pressed.current?.drag?.end();
          }}
          onPointerLeave={(event) => {
            setCursor(undefined);
            hand?.hover(undefined, { camera, plot }, event);
          }}
          onDoubleClick={(event) =>
            hand?.finish() || zoom(shape, plot, inPlot(event.currentTarget, event), event.shiftKey ? 1 / 3 : 3)
          }
          onContextMenu={(event) => hand?.finish() && event.preventDefault()}
          onKeyDown={onKeyDown}
          onClick={(event) => pressed.current?.moved === false && onPick?.(pressed.current.at, { camera, plot }, event)}
        />
        {overlay && size.width > 0 && (
          <div className="viewport-overlay" style={{ left: MARGIN.left, top: MARGIN.top, ...plot }}>
            {overlay({ camera, plot })}
            {probe && cursor && (
              <div className="beside-pointer" style={besidePointer(cursor, plot)}>
                {probe(toWorld(camera, plot, cursor))}
              </div>
            )}
          </div>
        )}
        {cursor && !scene.revolved && (
          <div className="readout">{placeText(shape, camera, toWorld(camera, plot, cursor), units)}</div>
        )}
      </div>
    </>
  );
}

/** On the side of the pointer that has the more room. */
function besidePointer([x, y]: Vec2, { width, height }: Size): CSSProperties {
  const [across, down] = [x < width - 240, y < height - 140].map((room) => (room ? '16px' : 'calc(-100% - 12px)'));
  return { left: x, top: y, translate: `${across} ${down}` };
}

/** To the digit that one pixel changes. */
function placeText(shape: Shape, camera: Camera, place: Vec2, units: UnitChoices): string {
  const unit = plainUnit(shape.dimensionless ? '' : 'm', Math.max(...extentOf(shape.bounds)), units);
  const coordinate = (axis: 0 | 1): string => {
    const decimals = Math.min(16, Math.max(0, Math.ceil(Math.log10(camera.scale[axis] * unit.size))));
    return `${withMinus((place[axis] / unit.size).toFixed(decimals).replace(/^-(?=[0.]*$)/, ''))} ${unit.name}`.trim();
  };
  return `x ${coordinate(0)}   y ${coordinate(1)}`;
}
