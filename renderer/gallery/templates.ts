import { host } from '../host/connection.ts';
import { useWorkbench } from '../state/workbench.ts';

export async function fetchTemplates(): Promise<void> {
  if (!useWorkbench.getState().templates) useWorkbench.setState({ templates: await host().api.listTemplates() });
}
