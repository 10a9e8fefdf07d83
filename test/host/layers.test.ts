import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { packageRoot } from '../../electron/host/resources.ts';

const eslint = new ESLint({ cwd: packageRoot, overrideConfigFile: 'build/eslint.config.js' });

test.each([
  ['solver/fem/a.ts', "export * from '../mesh/b.ts';", true],
  ['solver/fem/a.ts', "export * from '../linalg/b.ts';", true],
  ['solver/post/a.ts', "export * from '../mesh/shape.ts';", true],
  ['renderer/a.ts', "export type { B } from '../electron/host/api.ts';", true],
  ['electron/desktop/a.ts', "import 'electron';", true],
  ['solver/mesh/a.ts', "export * from '../fem/b.ts';", false],
  ['solver/linalg/a.ts', "import '../expr/b.ts';", false],
  ['solver/post/a.ts', "import '../mesh/b.ts';", false],
  ['solver/case/a.ts', "await import('fs');", false],
  ['solver/case/a.ts', "import '../../electron/host/api.ts';", false],
  ['solver/case/a.ts', 'process.exit();', false],
  ['solver/case/a.ts', 'document.close();', false],
  ['renderer/a.ts', "export { b } from '../electron/host/host.ts';", false],
  ['electron/host/a.ts', "import 'electron';", false],
  ['electron/host/a.ts', "import '../cli/b.ts';", false],
])('in %s, %s is allowed: %s', async (filePath, code, allowed) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  const rule = code.includes("'") ? 'meniscus/layers' : 'no-restricted-globals';
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(allowed ? [] : [rule]);
});
