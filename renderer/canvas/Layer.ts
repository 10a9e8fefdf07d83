// One vtk.js actor: triangles or segments, plain or in the colours of a field. It takes new data only when they change.
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper.js';
import type vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer.js';
import vtkTexture from '@kitware/vtk.js/Rendering/Core/Texture.js';
import type { vtkObject } from '@kitware/vtk.js/interfaces.js';
import { rgb } from 'd3-color';
import type { Colouring } from './scene.ts';
import type { Scope } from './Scope.ts';
import { cellArray, stripOf } from './upload.ts';

export function channels(colour: string): [number, number, number] {
  const { r, g, b } = rgb(colour);
  return [r / 255, g / 255, b / 255];
}

export class Layer {
  readonly actor: vtkActor;
  private readonly data: vtkPolyData;
  private readonly texture: vtkTexture;
  private readonly cellSize: 2 | 3;
  private indices?: Uint32Array;
  private colouring?: Colouring;
  private colours?: string[];
  private sources?: Uint32Array;
  /** Of each point along the texture. */
  private places?: Float32Array;

  constructor(scope: Scope, renderer: vtkRenderer, cellSize: 2 | 3) {
    this.cellSize = cellSize;
    this.data = scope.own(vtkPolyData.newInstance());
    // Its declared type leaves out what every vtk.js object has.
    this.texture = scope.own(
      vtkTexture.newInstance({ interpolate: false, edgeClamp: true, resizable: true }) as vtkTexture & vtkObject,
    );
    const mapper = scope.own(vtkMapper.newInstance({ scalarVisibility: false }));
    mapper.setInputData(this.data);
    this.actor = scope.own(vtkActor.newInstance());
    this.actor.setMapper(mapper);
    this.actor.getProperty().setLighting(false);
    // The translucent pass has no antialiasing, and flat layers need no sorting.
    this.actor.setForceOpaque(true);
    renderer.addActor(this.actor);
    scope.defer(() => renderer.removeActor(this.actor));
  }

  /** x, y and z of each point, and of its normal. */
  place(points: Float32Array, normals?: Float32Array): void {
    this.data.getPoints().setData(points, 3);
    if (normals)
      this.data
        .getPointData()
        .setNormals(vtkDataArray.newInstance({ name: 'normals', numberOfComponents: 3, values: normals }));
    this.data.modified();
  }

  /** `sources` says which of the colouring's values each point has, if they are not in order. Call `connect` after it. */
  paint(paint: Colouring | string, sources?: Uint32Array): void {
    const colouring = typeof paint === 'string' ? undefined : paint;
    this.actor.getProperty().setColor(...channels(typeof paint === 'string' ? paint : '#fff'));
    if (colouring === this.colouring && sources === this.sources) return;
    [this.colouring, this.sources, this.indices, this.places] = [colouring, sources, undefined, undefined];
    this.actor.removeAllTextures();
    this.data.getPointData().removeArray('shade');
    if (!colouring) return;
    const { colours, places } = stripOf(colouring);
    this.places = sources ? Float32Array.from(sources, (source) => places[source]) : places;
    const values = new Float32Array(2 * this.places.length);
    for (let point = 0; point < this.places.length; point++) values[2 * point] = this.places[point];
    this.data.getPointData().setTCoords(vtkDataArray.newInstance({ name: 'shade', numberOfComponents: 2, values }));
    this.actor.addTexture(this.texture);
    if (colours === this.colours) return;
    this.colours = colours;
    const texels = colours.flatMap((colour) => [...channels(colour), 1].map((share) => 255 * share));
    this.texture.setJsImageData(new ImageData(Uint8ClampedArray.from(texels), colours.length));
  }

  /** Without indices, the layer is hidden. */
  connect(indices: Uint32Array | undefined): void {
    this.actor.setVisibility(indices !== undefined && indices.length > 0);
    if (!indices || indices === this.indices) return;
    this.indices = indices;
    const { places } = this;
    const valued = (first: number): boolean =>
      !Number.isNaN(places![indices[first]] + places![indices[first + 1]] + places![indices[first + 2]]);
    const shown = places?.includes(NaN) ? indices.filter((_, k) => valued(k - (k % 3))) : indices;
    (this.cellSize === 3 ? this.data.getPolys() : this.data.getLines()).setData(cellArray(shown, this.cellSize));
    this.data.modified();
  }
}
