// Times the window in Chromium: its launch, panning, opening a project, and a slider's step in live mode.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { buildRenderer } from '../../build/bundle.ts';
import { cellCount } from '../../solver/post/probe.ts';
import { launchBrowser, startWorkbench } from '../support/workbench.ts';
import { timeColdRun } from './processes.ts';
import { median, report, verdict } from './timing.ts';
import { busyTime, firstPicture, installClock, pictureAfter, whenSharp } from './windowClock.ts';
import { solveCoater, subdivided, writeProject } from './windowProjects.ts';

const ROUNDS = 7;
/** Opening is quick and its ratio is noisy, so it has more. */
const OPENINGS = 15;
const STEPS = 21;
const FRAMES = 30;
const CELLS = 100_000;
/** In milliseconds, but for the ratio. */
const TARGETS = { launch: 2000, frame: 1000 / 60, opening: 1.2, step: 100 };

type Project = 'ten' | 'thousand' | 'fine';
type Sample = Record<string, number>;

interface Bench {
  browser: Browser;
  folder: string;
}

interface Launched {
  page: Page;
  /** Milliseconds to the first picture of the flow. */
  times: { fromCommand: number; fromNavigation: number; rasterising: number };
  close(): Promise<void>;
}

const pathOf = (folder: string, project: Project): string => join(folder, `${project}.meniscus`);
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
/** Lets what the last action set off come to an end, such as the autosave. */
const rest = (page: Page): Promise<void> => page.waitForTimeout(600);

/** The browser is up already, but has nothing of ours in its caches. */
async function launch({ browser, folder }: Bench, project: Project): Promise<Launched> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(120_000);
  await installClock(page);
  await rest(page);
  const start = Date.now();
  const host = await startWorkbench({ home: join(folder, 'home'), project: pathOf(folder, project) });
  const close = async (): Promise<void> => void (await Promise.all([page.close(), host.stop()]));
  try {
    await page.goto(host.url);
    const { date, painted, rasterising } = await firstPicture(page);
    return { page, times: { fromCommand: date - start, fromNavigation: painted, rasterising }, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function using<Result>(launching: Promise<Launched>, work: (app: Launched) => Promise<Result>): Promise<Result> {
  const app = await launching;
  return work(app).finally(app.close);
}

/** Prints a row for each label, and returns their medians. */
function table<Key extends string>(title: string, samples: Sample[], labels: Record<Key, string>): Record<Key, number> {
  console.log(`\n${title.padEnd(40)}${'median'.padStart(8)}   range`);
  const rows = Object.entries<string>(labels).map(([key, label]) => {
    const values = samples.map((sample) => sample[key]);
    report(label, values, key === 'ratio' ? 2 : median(values) < 100 ? 1 : 0);
    return [key, median(values)];
  });
  return Object.fromEntries(rows);
}

async function timeLaunch(bench: Bench): Promise<boolean> {
  const rounds: Sample[] = [];
  for (let round = 0; round < ROUNDS; round++)
    rounds.push(await using(launch(bench, 'ten'), async ({ times }) => times));
  const { fromCommand } = table(`Launch to a flow's picture, ${ROUNDS} rounds`, rounds, {
    fromCommand: 'From the command (ms)',
    fromNavigation: 'From navigation (ms)',
    rasterising: '  of which rasterising (ms)',
  });
  return verdict(`Usable within ${TARGETS.launch} ms`, fromCommand <= TARGETS.launch);
}

/** One drag over half the plot. Its times are means, so that a single slow frame counts. */
async function drag(page: Page, sense: number): Promise<Sample> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  // It takes hold of the liquid, clear of the contact lines' buttons.
  const place = (k: number): [number, number] => [610 + sense * (150 - 10 * k), 395 + sense * (45 - 3 * k)];
  await page.mouse.move(...place(0));
  await page.mouse.down();
  await rest(page);
  const before = await busyTime(session);
  const frames = [];
  for (let k = 1; k <= FRAMES; k++) frames.push(await pictureAfter(page, () => page.mouse.move(...place(k)), 'frame'));
  const busy = (await busyTime(session)) - before;
  const sharp = await whenSharp(page);
  await page.mouse.up();
  await session.detach();
  const lengths = frames.map(({ input, painted }) => painted - input);
  const rasterising = mean(frames.map((frame) => frame.rasterising));
  return {
    ...{ frame: mean(lengths), rasterising, longest: Math.max(...lengths) },
    ...{ busy: busy / FRAMES, sharp: sharp - frames.at(-1)!.input },
  };
}

async function timePanning(bench: Bench, cells: [usual: number, fine: number]): Promise<boolean> {
  const [usual, fine]: Sample[][] = [[], []];
  await using(launch(bench, 'ten'), (first) =>
    using(launch(bench, 'fine'), async (second) => {
      for (let round = 0; round < ROUNDS; round++) {
        usual.push(await drag(first.page, (-1) ** round));
        fine.push(await drag(second.page, (-1) ** round));
      }
    }),
  );
  const labels = {
    frame: 'From the move to the picture (ms)',
    rasterising: '  of which rasterising (ms)',
    longest: 'The longest frame of a drag (ms)',
    busy: 'Main thread busy, for a frame (ms)',
    sharp: 'From the last move to sharp (ms)',
  };
  table(`A pan on ${cells[0]} cells, ${ROUNDS} drags`, usual, labels);
  const ratios = fine.map((each, k) => ({ ...each, ratio: each.frame / usual[k].frame }));
  const { frame } = table(`A pan on ${cells[1]} cells, interleaved`, ratios, {
    ...labels,
    ratio: `Frame / frame on ${cells[0]} cells`,
  });
  return verdict(`A frame within ${TARGETS.frame.toFixed(1)} ms`, frame <= TARGETS.frame);
}

/** From the click on a recent project to its flow's picture, and to the count of all its runs. */
async function open(page: Page, project: Project): Promise<{ picture: number; listed: number }> {
  await page.getByRole('button', { name: /^Project menu/ }).click();
  const item = page.getByRole('menuitem', { name: project });
  await item.hover();
  await rest(page);
  const { input, painted } = await pictureAfter(page, () => item.click(), 'answer');
  const listed = await page.waitForFunction(
    () => !document.querySelector('.row-more')?.textContent.startsWith('More') && performance.now(),
  );
  return { picture: painted - input, listed: Number(await listed.jsonValue()) - input };
}

async function timeOpening(bench: Bench): Promise<boolean> {
  const rounds: Sample[] = [];
  await using(launch(bench, 'thousand'), async ({ page }) => {
    for (let round = 0; round < OPENINGS; round++) {
      const [{ picture: ten }, { picture: thousand, listed }] = [await open(page, 'ten'), await open(page, 'thousand')];
      rounds.push({ ten, thousand, listed, ratio: thousand / ten });
    }
  });
  const { ratio } = table(`Opening, ${OPENINGS} interleaved rounds`, rounds, {
    ten: '10 runs, to the picture (ms)',
    thousand: '1,000 runs, to the picture (ms)',
    ratio: '1,000 runs / 10 runs',
    listed: '1,000 runs, until all are listed (ms)',
  });
  return verdict(`1,000 runs within ${TARGETS.opening} × 10 runs`, ratio <= TARGETS.opening);
}

async function timeSlider(bench: Bench): Promise<boolean> {
  const steps: Sample[] = [];
  await using(launch(bench, 'ten'), async ({ page }) => {
    await pictureAfter(page, () => page.getByRole('switch').click(), 'answer');
    // A stop of this slider is 1.7 %, and 2.0 % where the text rounds it up.
    await page.getByRole('slider', { name: 'webSpeed' }).focus();
    for (let k = 0; k < STEPS; k++) {
      await page.waitForTimeout(50);
      const press = (): Promise<void> => page.keyboard.press(k % 14 < 7 ? 'ArrowRight' : 'ArrowLeft');
      const { input, asked, answered, painted, rasterising } = await pictureAfter(page, press, 'answer');
      const [before, host, after] = [asked! - input, answered! - asked!, painted - answered! - rasterising];
      steps.push({ whole: painted - input, before, host, after, rasterising, own: before + after });
    }
  });
  const cold = median([0, 1, 2].map(() => timeColdRun('slot-coater')));
  for (const step of steps) Object.assign(step, { ratio: step.whole / cold, cold });
  const { whole, ratio } = table(`The web's speed in live mode, ${STEPS} steps`, steps, {
    whole: 'From the key to the picture (ms)',
    before: '  until the request is sent (ms)',
    host: '  waiting for the host (ms)',
    after: '  from the answer to drawing (ms)',
    rasterising: '  rasterising (ms)',
    own: "The window's own share (ms)",
    cold: 'A cold run of the command (ms)',
    ratio: 'A step / a cold run',
  });
  const met = [
    verdict('A step within 0.1 × a cold run', ratio <= 0.1),
    verdict(`A step within ${TARGETS.step} ms`, whole <= TARGETS.step),
  ];
  return met.every(Boolean);
}

/** True if the targets hold. */
export async function timeWindow(): Promise<boolean> {
  await buildRenderer();
  const folder = mkdtempSync(join(tmpdir(), 'meniscus-bench-'));
  let browser: Browser | undefined;
  try {
    const result = solveCoater();
    const fine = subdivided(result.solution!, CELLS);
    writeProject(pathOf(folder, 'ten'), 10, result);
    writeProject(pathOf(folder, 'thousand'), 1000, result);
    writeProject(pathOf(folder, 'fine'), 1, { ...result, solution: fine });
    browser = await launchBrowser();
    console.log(`\nThe window on slot-coater, in Chromium ${browser.version()}, which rasterises in software`);
    const bench = { browser, folder };
    const met = [
      await timeLaunch(bench),
      await timePanning(bench, [cellCount(result.solution!), cellCount(fine)]),
      await timeOpening(bench),
      await timeSlider(bench),
    ];
    return met.every(Boolean);
  } finally {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
