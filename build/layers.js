// The lint rule that keeps imports running one way.
import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';

const root = resolve(import.meta.dirname, '..');

/** Each of these may import those after it. */
const CORE = ['studies', 'physics', 'fem', 'mesh', 'case', 'geometry', 'expr'];
const DATA = [
  'solution.ts',
  'sequence.ts',
  'linear.ts',
  'expr',
  'geometry',
  'case',
  'mesh/shape.ts',
  'mesh/validity.ts',
];

/**
 * What else of solver/ each of its parts may import. A new part may import nothing until it is listed.
 * @type {Record<string, string[] | undefined>}
 */
const SOLVER = {
  ...Object.fromEntries(CORE.map((part, rank) => [part, [...CORE.slice(rank + 1), 'solution.ts', 'sequence.ts']])),
  'solution.ts': ['sequence.ts', 'linear.ts'],
  'linear.ts': ['sequence.ts'],
  post: DATA,
  formats: [...DATA, 'post'],
  rheometry: [...DATA, 'post', 'formats'],
  figures: [...DATA, 'post', 'formats'],
  report: [...DATA, 'post', 'formats', 'figures', 'sketch', 'rheometry'],
  sketch: DATA,
};
SOLVER.linalg = ['machine.ts'];
SOLVER['machine.ts'] = ['linalg'];
SOLVER.fem?.push('linalg');
SOLVER.studies?.push('linalg', 'machine.ts', 'linear.ts', 'post');

const HOST_PACKAGES = /^(electron|better-sqlite3|ws)(\/|$)/;
const WINDOW_PACKAGES = /^(react|react-dom|monaco-[^/]+|@kitware)(\/|$)/;

/**
 * Why a file may not import something, if it may not.
 * @param {string} file From the project's root.
 * @param {string} source As written.
 * @param {boolean} typesOnly
 * @returns {string | undefined}
 */
function objection(file, source, typesOnly) {
  const [area, part] = file.split('/');
  if (area === 'test' || area === 'build') return undefined;

  if (!source.startsWith('.')) {
    if (/^electron(\/|$)/.test(source) && part !== 'desktop') return 'Only electron/desktop imports Electron.';
    if (area !== 'electron' && (isBuiltin(source) || HOST_PACKAGES.test(source))) return `${area}/ runs without Node.`;
    if (area !== 'renderer' && WINDOW_PACKAGES.test(source)) return `${area}/ runs without a DOM.`;
    return undefined;
  }

  const target = fromRoot(resolve(root, dirname(file), source));
  const [targetArea, targetPart] = target.split('/');
  if (area === 'renderer' && targetArea === 'electron') {
    return typesOnly ? undefined : 'The renderer takes only types from electron/: write "import type".';
  }
  if (target === 'package.json' || (area !== 'solver' && ['solver', 'resources'].includes(targetArea)))
    return undefined;
  if (targetArea !== area) return `${area}/ may not import ${targetArea}/.`;
  if (area === 'renderer' || targetPart === part) return undefined;

  const allowed = area === 'solver' ? (SOLVER[part] ?? []) : part === 'cli' ? ['host', 'server'] : ['host'];
  if (allowed.some((name) => `${target}/`.startsWith(`${area}/${name}/`))) return undefined;
  return `${area}/${part} may not import ${target}. See build/layers.js.`;
}

/**
 * @param {string} path
 * @returns {string}
 */
function fromRoot(path) {
  return relative(root, path).replaceAll(sep, '/');
}

/** @type {import('eslint').Rule.RuleModule} */
export const layers = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    /** @param {import('eslint').Rule.Node & { source?: { value?: unknown }, importKind?: string, exportKind?: string }} node */
    function check(node) {
      if (typeof node.source?.value !== 'string') return;
      const typesOnly = (node.importKind ?? node.exportKind) === 'type';
      const message = objection(fromRoot(context.filename), node.source.value, typesOnly);
      if (message) context.report({ node, message });
    }
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};
