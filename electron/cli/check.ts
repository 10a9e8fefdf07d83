import { checkCase } from '../../solver/studies/run.ts';
import { withCase } from './source.ts';
import { count, EXIT, print, printDiagnostics } from './terminal.ts';

export function check(source: string): number {
  return withCase(source, (text) => {
    const diagnostics = checkCase(text);
    const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
    const tally = `${count(errors, 'error')}, ${count(diagnostics.length - errors, 'warning')}`;
    printDiagnostics(diagnostics, source);
    print(`${source}: ${diagnostics.length === 0 ? 'no problems found' : tally}.`);
    return errors > 0 ? EXIT.badInput : EXIT.done;
  });
}
