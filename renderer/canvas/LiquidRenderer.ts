// Draws the liquid, its field and its mesh with vtk.js, on a canvas of its own that the painter copies.
import '@kitware/vtk.js/Rendering/OpenGL/Profiles/Geometry.js';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer.js';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow.js';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow.js';
import type { Vec2 } from '../../solver/solution.ts';
import type { Size } from '../ui/useSize.ts';
import { extentOf, visibleBox } from './camera.ts';
import type { Camera } from './camera.ts';
import { channels, Layer } from './Layer.ts';
import type { Palette } from './palette.ts';
import { RevolvedLayers } from './RevolvedLayers.ts';
import { inkOver } from './scene.ts';
import type { Colouring, Primitives, Scene } from './scene.ts';
import { Scope } from './Scope.ts';
import { thinned } from './thinning.ts';
import { hasDrifted, relativePoints } from './upload.ts';

/** A layer in the plane, which takes new points only when its primitives or its origin change. */
class FlatLayer extends Layer {
  private primitives?: Primitives;
  private origin: Vec2 = [0, 0];

  /** Places the primitives so that a unit of the vtk.js world is a CSS pixel. */
  show(primitives: Primitives | undefined, camera: Camera, unit: number, depth: number): void {
    this.connect(primitives?.indices);
    if (!primitives) return;
    if (primitives !== this.primitives || hasDrifted(this.origin, camera)) {
      [this.primitives, this.origin] = [primitives, camera.centre];
      this.place(relativePoints(primitives.points, this.origin, unit));
    }
    const { centre, scale } = camera;
    this.actor.setScale(unit * scale[0], unit * scale[1], 1);
    this.actor.setPosition((this.origin[0] - centre[0]) * scale[0], (this.origin[1] - centre[1]) * scale[1], depth);
  }
}

/** A graphics card draws so many triangles well within a frame. */
const MANY = 200_000;
/** Software takes a frame's time over about this many. */
const MANY_IN_SOFTWARE = 5000;
/** In pixels: the side of the squares within which a rough picture tells no points apart. */
const ROUGH_SQUARE = 2;
/** A rough picture leaves out a mesh of more segments than this. */
const ROUGH_SEGMENTS = 20_000;

interface Flat {
  triangles: Primitives;
  edges?: Primitives;
  colouring?: Colouring;
}

/** Without what lies outside the view, or within a `square` of so many pixels. */
function thinnedFor({ triangles, edges, colouring }: Flat, camera: Camera, size: Size, square: number): Flat {
  // The margin keeps the lines that only graze the view.
  const reach = { width: size.width + 4, height: size.height + 4 };
  const box = visibleBox(camera, reach);
  const grid = { width: Math.ceil(reach.width / square), height: Math.ceil(reach.height / square) };
  const kept = thinned(triangles, 3, box, grid);
  const values = colouring && new Float64Array(kept.sources.length).map((_, k) => colouring.values[kept.sources[k]]);
  return {
    triangles: kept,
    edges: edges && thinned(edges, 2, box),
    colouring: colouring && { ...colouring, values: values! },
  };
}

function isSoftware(context: WebGL2RenderingContext): boolean {
  const name = context.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER;
  return /SwiftShader|llvmpipe|software|Basic Render/i.test(context.getParameter(name));
}

export class LiquidRenderer {
  private readonly scope = new Scope();
  private readonly window = this.scope.own(vtkRenderWindow.newInstance());
  private readonly renderer = this.scope.own(vtkRenderer.newInstance());
  private readonly view = this.scope.own(vtkOpenGLRenderWindow.newInstance());
  private readonly fill = new FlatLayer(this.scope, this.renderer, 3);
  private readonly edges = new FlatLayer(this.scope, this.renderer, 2);
  private readonly solid = new RevolvedLayers(this.scope, this.renderer);
  private software = false;

  /** Undefined where there is no WebGL 2. */
  static create(): LiquidRenderer | undefined {
    const created = new LiquidRenderer();
    // A canvas keeps the first context that it gives, so vtk.js gets this one.
    const context = created.view.getCanvas()?.getContext('webgl2', { alpha: true, antialias: true, depth: true });
    if (!context) return void created.delete();
    created.software = isSoftware(context);
    return created;
  }

  private constructor() {
    this.renderer.setBackground(0, 0, 0, 0);
    this.window.addRenderer(this.renderer);
    this.window.addView(this.view);
    this.renderer.getActiveCamera().setParallelProjection(true);
  }

  /** Whether drawing all of it would hold up a pan. If so, only what the view can show is drawn. */
  isSlow({ shape, revolved }: Scene): boolean {
    return !revolved && shape.triangles.indices.length / 3 > (this.software ? MANY_IN_SOFTWARE : MANY);
  }

  /** The picture lasts until control returns to the browser, so copy it at once. A `rough` one is quick to draw. */
  render(
    scene: Scene,
    camera: Camera,
    size: Size,
    pixelRatio: number,
    palette: Palette,
    rough = false,
  ): HTMLCanvasElement {
    const { shape, revolved } = scene;
    const colouring = scene.colouring?.unfilled ? undefined : scene.colouring;
    let flat: Flat | undefined;
    if (!revolved)
      flat = { triangles: shape.triangles, edges: scene.showsEdges ? shape.edges?.() : undefined, colouring };
    if (flat && this.isSlow(scene)) flat = thinnedFor(flat, camera, size, rough ? ROUGH_SQUARE : 1 / pixelRatio);
    if (rough && flat?.edges && flat.edges.indices.length / 2 > ROUGH_SEGMENTS) flat.edges = undefined;

    // vtk.js moves data of any other size to an origin of its own, which would undo ours.
    const unit = Math.max(...extentOf(shape.bounds));
    this.fill.paint(flat?.colouring ?? palette.liquid);
    this.fill.show(flat?.triangles, camera, unit, 0);
    const depth = Math.max(10, this.solid.show(revolved, colouring, camera, palette, pixelRatio));

    this.edges.show(flat?.edges, camera, unit, 1);
    const line = this.edges.actor.getProperty();
    line.setColor(...channels(colouring ? inkOver(colouring) : palette.meshLine));
    // Wide lines are drawn in overlapping passes, so a dense screen gets a hairline that is more opaque.
    line.setOpacity(Math.min(1, (colouring ? 0.35 : 0.8) * Math.sqrt(pixelRatio)));
    line.setLineWidth(Math.max(1, Math.floor(pixelRatio / 2)));

    const eye = this.renderer.getActiveCamera();
    eye.setPosition(0, 0, 2 * depth);
    eye.setClippingRange(depth, 3 * depth);
    eye.setParallelScale(size.height / 2);
    this.view.setSize(Math.round(size.width * pixelRatio), Math.round(size.height * pixelRatio));
    this.view.traverseAllPasses();
    return this.view.getCanvas()!;
  }

  delete(): void {
    this.scope.delete();
  }
}
