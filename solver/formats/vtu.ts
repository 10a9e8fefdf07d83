// VTK's XML unstructured grid. Arrays are binary, so that every bit of a double survives, NaN included.
import type { NodalField, Solution } from '../solution.ts';

/** VTK's cell type for each node count: the quadratic triangle and the biquadratic quadrilateral. */
const CELL_TYPES: Record<number, number | undefined> = { 6: 22, 9: 28 };

export function writeVtu(solution: Solution): string {
  const { points, connectivity, offsets, cellRegions, fields, outputs } = solution;
  const types = Uint8Array.from(cellRegions, (_, cell) => {
    const nodes = offsets[cell + 1] - offsets[cell];
    const type = CELL_TYPES[nodes];
    if (type === undefined) throw new Error(`Cell ${cell} has ${nodes} nodes, and VTK has no such quadratic cell.`);
    return type;
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
    '<UnstructuredGrid>',
    '<FieldData>',
    dataArray('solution.converged', Uint8Array.of(Number(solution.converged)), 'NumberOfTuples="1"'),
    ...Object.entries(outputs).map(([name, { value }]) =>
      dataArray(name, Float64Array.of(value), 'NumberOfTuples="1"'),
    ),
    '</FieldData>',
    `<Piece NumberOfPoints="${points.length / 2}" NumberOfCells="${types.length}">`,
    '<PointData Scalars="pressure" Vectors="velocity">',
    ...Object.entries(fields).map(([name, field]) => pointArray(name, field)),
    '</PointData>',
    '<CellData>',
    dataArray('region', cellRegions),
    '</CellData>',
    '<Points>',
    pointArray('Points', { components: 2, values: points }),
    '</Points>',
    '<Cells>',
    dataArray('connectivity', connectivity),
    dataArray('offsets', offsets.subarray(1)),
    dataArray('types', types),
    '</Cells>',
    '</Piece>',
    '</UnstructuredGrid>',
    '</VTKFile>',
    '',
  ].join('\n');
}

/** VTK takes only an array of three components for a vector. */
function pointArray(name: string, { components, values }: Pick<NodalField, 'components' | 'values'>): string {
  if (components === 1) return dataArray(name, values);
  const padded = new Float64Array((values.length / 2) * 3);
  for (let node = 0; 2 * node < values.length; node++) {
    padded[3 * node] = values[2 * node];
    padded[3 * node + 1] = values[2 * node + 1];
  }
  return dataArray(name, padded, 'NumberOfComponents="3"');
}

function dataArray(name: string, values: Float64Array | Int32Array | Uint8Array, shape?: string): string {
  const type = values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8';
  const block = new Uint8Array(8 + values.byteLength);
  new DataView(block.buffer).setBigUint64(0, BigInt(values.byteLength), true);
  block.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), 8);
  const attributes = [`type="${type}"`, `Name="${escapeXml(name)}"`, shape, 'format="binary"'].filter(Boolean);
  return `<DataArray ${attributes.join(' ')}>${base64(block)}</DataArray>`;
}

function base64(bytes: Uint8Array): string {
  // A multiple of three, so that only the last piece is padded.
  const size = 3 * 2048;
  let text = '';
  for (let at = 0; at < bytes.length; at += size) {
    text += btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + size)));
  }
  return text;
}

function escapeXml(text: string): string {
  return (
    text
      .replace(/[&<>"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
      // XML has no way at all to write these.
      .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
  );
}
