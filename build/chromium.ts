import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import which from 'which';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const INSTALLED = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  join(process.env.PROGRAMFILES ?? '/', 'Google/Chrome/Application/chrome.exe'),
];

/** The browser for the tests: the one that MENISCUS_CHROMIUM names, else the system's, else Playwright's own. */
export function findChromium(): string | undefined {
  return (
    process.env.MENISCUS_CHROMIUM ||
    [
      ...COMMANDS.map((name) => which.sync(name, { nothrow: true }) ?? ''),
      ...INSTALLED,
      chromium.executablePath(),
    ].find((path) => existsSync(path))
  );
}
