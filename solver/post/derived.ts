// Fields that follow from the velocity's gradient and the liquid's state, averaged to the nodes for viewing and export.
import { liquidLocals } from '../case/liquids/locals.ts';
import { localExpr } from '../case/measure.ts';
import type { Case, LiquidName } from '../case/model.ts';
import { unitName } from '../case/units.ts';
import { LOCAL_QUANTITIES } from '../case/vocabulary.ts';
import { symbolsOf } from '../expr/graph.ts';
import { tablesOf } from '../mesh/shape.ts';
import type { NodalField } from '../solution.ts';
import type { Gauger } from './measure.ts';
import { blankLocals, cellCount, elementAt, localsAt } from './probe.ts';
import type { Flowing, Locals, Spot } from './probe.ts';

const KINEMATIC = { shearRate: 'Shear rate', vorticity: 'Vorticity' };

/** Each of these is a field only if it varies within some liquid. */
const OF_LIQUIDS: Partial<Record<LiquidName, string>> = {
  viscosity: 'Viscosity',
  temperature: 'Temperature',
  polymerXX: 'Polymer stress, xx',
  polymerYY: 'Polymer stress, yy',
  polymerXY: 'Polymer stress, xy',
  polymerHoop: 'Polymer stress, across',
  stretch: 'Polymer stretch',
};

function labelsOf({ materials, values }: Case): Record<string, string> {
  const formulas = [...materials.values()].map(liquidLocals);
  const varies = ([name]: [string, string]): boolean =>
    formulas.some((own) => [...symbolsOf(own[name as LiquidName])].some((key) => !values.has(key)));
  return { ...KINEMATIC, ...Object.fromEntries(Object.entries(OF_LIQUIDS).filter(varies)) };
}

/** For each function, the mean of its values in the cells that share each node. */
export function nodalMeans(flow: Flowing, functions: ((spot: Spot, locals: Locals) => number)[]): Float64Array[] {
  const sharing = new Uint8Array(flow.points.length / 2);
  for (let k = 0; k < flow.connectivity.length; k++) sharing[flow.connectivity[k]]++;
  const locals = blankLocals();
  const means = functions.map(() => new Float64Array(sharing.length));
  for (let cell = 0; cell < cellCount(flow); cell++) {
    const { xi, eta } = elementAt(flow, cell);
    const { atNodes } = tablesOf(elementAt(flow, cell));
    for (let n = 0; n < xi.length; n++) {
      const node = flow.connectivity[flow.offsets[cell] + n];
      const spot = { cell, xi: xi[n], eta: eta[n] };
      localsAt(flow, spot, locals, atNodes[n]);
      for (let k = 0; k < functions.length; k++) means[k][node] += functions[k](spot, locals) / sharing[node];
    }
  }
  return means;
}

export function derivedFields(theCase: Case, flow: Flowing, gauger: Gauger): Record<string, NodalField> {
  const labels = labelsOf(theCase);
  const means = nodalMeans(
    flow,
    Object.keys(labels).map((name) => gauger.field(localExpr(name))),
  );
  const fields = Object.entries(labels).map(([name, label], k): [string, NodalField] => {
    const unit = flow.dimensionless ? '' : unitName(LOCAL_QUANTITIES.get(name)!.dimension);
    return [name, { label, unit, components: 1, values: means[k] }];
  });
  return Object.fromEntries(fields);
}
