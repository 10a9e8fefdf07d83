// Keeps the kernels that have been compiled. A new mesh mostly has the same terms, and by then the engine has
// optimised their code.
import { flatten } from '../expr/program.ts';
import { canFuse } from '../linalg/kernels.ts';
import type { Term } from './form.ts';
import { compileKernel } from './kernel.ts';
import type { Kernel } from './kernel.ts';

export type Compiled = Omit<Kernel, 'code'> & { module: WebAssembly.Module };

const MOST_KEPT = 400;

/** The last to be used comes last. */
const kept = new Map<string, Compiled>();
const ids = new WeakMap<object, number>();
let idCount = 0;

const idOf = (thing: object): number => ids.get(thing) ?? ids.set(thing, idCount++).get(thing)!;

/** All that a kernel's code depends on. */
function signatureOf({ integrand, quadrature, inputs, tests }: Term): string {
  let signature = `${idOf(quadrature)}`;
  for (const { basis, field } of inputs) signature += `${field.unknown ? 'u' : 'i'}${idOf(basis)}`;
  for (const { basis, weight } of tests) signature += `${weight ? 'w' : 't'}${idOf(basis)}`;
  for (const step of flatten([integrand]).instructions)
    signature += `\n${step.op} ${step.op === 'constant' ? step.value : step.op === 'symbol' ? step.name : step.args}`;
  return signature;
}

export function kernelFor(term: Term): Compiled {
  const signature = signatureOf(term);
  let compiled = kept.get(signature);
  if (!compiled) {
    const { code, ...layout } = compileKernel(term, canFuse());
    compiled = { ...layout, module: new WebAssembly.Module(code) };
  }
  kept.delete(signature);
  kept.set(signature, compiled);
  if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value!);
  return compiled;
}
