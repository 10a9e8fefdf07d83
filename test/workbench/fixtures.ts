import { expect, test as base } from 'vitest';
import type { Browser } from 'playwright-core';
import { launchBrowser, startWorkbench } from '../support/workbench.ts';
import type { Workbench } from '../support/workbench.ts';
import { WorkbenchPage } from './WorkbenchPage.ts';

/** Each test gets a new host with an empty project, and fails if the page complains on its console. */
export const test = base.extend<{ browser: Browser; host: Workbench; app: WorkbenchPage }>({
  browser: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
    async ({}, provide) => {
      const browser = await launchBrowser();
      await provide(browser);
      await browser.close();
    },
    { scope: 'file' },
  ],
  // eslint-disable-next-line no-empty-pattern
  host: async ({}, provide) => {
    const host = await startWorkbench();
    await provide(host);
    await host.stop();
  },
  app: async ({ browser, host }, provide) => {
    const app = await WorkbenchPage.open(browser, host.url);
    await provide(app);
    await app.page.close();
    expect(app.complaints).toEqual([]);
  },
});
