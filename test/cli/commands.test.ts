import { mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readBundledCase } from '../../electron/host/resources.ts';
import { meniscus, temporaryFolder } from '../support/command.ts';

const SWELL = readBundledCase('swell-planar');
const COARSE = ['--refine', '0.3'];

test('cases lists the bundled cases, a name at the start of each line', async () => {
  const { status, stdout } = await meniscus(['cases']);
  expect(status).toBe(0);
  expect(stdout.match(/^\S+/gm)).toEqual(
    expect.arrayContaining(['extrusion-die', 'stick-slip', 'swell-planar', 'swell-round']),
  );
});

test('new copies a case that check then passes, and never overwrites', async () => {
  const cwd = temporaryFolder();
  expect((await meniscus(['new', 'swell-planar', 'my die.yaml'], { cwd })).status).toBe(0);
  expect(await meniscus(['new', 'swell-round', 'my die.yaml'], { cwd })).toMatchObject({
    status: 2,
    stderr: 'error: Cannot create my die.yaml: a file of that name already exists.\n',
  });
  expect(readFileSync(join(cwd, 'my die.yaml'), 'utf8')).toBe(SWELL);
  expect(await meniscus(['check', 'my die.yaml'], { cwd })).toEqual({
    status: 0,
    stdout: 'my die.yaml: no problems found.\n',
    stderr: '',
  });
});

test('check names the file, line and column, and sends no escape sequence to the terminal', async () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'bad.yaml'), `${SWELL}"\\e[2Jx": 1\n`);
  const { status, stderr } = await meniscus(['check', 'bad.yaml'], { cwd });
  expect(status).toBe(2);
  expect(stderr).toContain(`bad.yaml:${SWELL.split('\n').length}:1: error: `);
  expect(stderr).not.toContain('\u001b');
});

test('run --json prints one object, progress apart, and --out writes the files', async () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'wide.yaml'), `\uFEFF${SWELL.replaceAll('\n', '\r\n')}`, 'utf16le');
  const args = ['run', 'wide.yaml', '--set', 'Ca=1', '--set', 'Re = 2', ...COARSE, '--json', '--out', 'a/b'];
  const { status, stdout, stderr } = await meniscus(args, { cwd });
  const number = expect.any(Number);
  const result = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(result).toMatchObject({
    status: 'converged',
    outputs: { swell: number, swellAt10: number },
    unknowns: number,
    iterations: number,
    seconds: { total: number, assembly: number, factor: number },
  });
  // Tension lowers the swell from the 1.19 of the default case.
  expect(result.outputs.swell).toBeLessThan(1.16);
  expect(result.seconds.total).toBeGreaterThan(result.seconds.assembly + result.seconds.factor);
  expect(stderr).toMatch(/residual \d/);
  expect(readdirSync(join(cwd, 'a/b')).sort()).toEqual(['solution.vtu', 'surface.csv']);
  const [, , y] = readFileSync(join(cwd, 'a/b/surface.csv'), 'utf8').trim().split('\n').at(-1)!.split(',');
  expect(Number(y)).toBeCloseTo(result.outputs.swell, 12);
});

test('run prints outputs with their units, though a folder has the name of the case', async () => {
  const cwd = temporaryFolder();
  mkdirSync(join(cwd, 'extrusion-die'));
  const { status, stdout } = await meniscus(['run', 'extrusion-die', '--set', 'gap=800um', ...COARSE], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(/: converged in \d+ iterations, [\d,]+ unknowns, [\d.]+ s\n/);
  expect(stdout).toMatch(/^ {2}\w+ +[\d.]+ mm\b/m);
});

test('a run past a physical limit exits with 1, says why, and writes its best state', async () => {
  const out = temporaryFolder();
  const args = ['run', 'slot-coater', '--set', 'vacuum=5000Pa', '--refine', '0.6', '--json', '--out', out];
  const { status, stdout, stderr } = await meniscus(args);
  const result = JSON.parse(stdout);
  expect([status, result.status, result.failure.cause]).toEqual([1, 'failed', 'physical']);
  expect(stderr.trimEnd().split('\n').at(-1)).toContain(`Physical limit. ${result.failure.message}`);
  expect(readdirSync(out).sort()).toEqual(['solution.vtu', 'surface.csv']);
});

test('a numerical failure is not called a limit', async () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'root.yaml'), SWELL.replace('studies:', 'gravity: [sqrt(x), 0]\nstudies:'));
  const { status, stdout, stderr } = await meniscus(['run', 'root.yaml', '--set', 'Re=1', ...COARSE, '--json'], {
    cwd,
  });
  expect([status, JSON.parse(stdout).failure.cause]).toEqual([1, 'numerical']);
  expect(stderr).toContain('No solution was found, for a numerical reason.');
});

test('run lists the contact angles, in the table and in JSON', async () => {
  const args = ['run', 'capillary-rise', '--set', 'angle=40deg', '--refine', '0.5'];
  expect((await meniscus(args)).stdout).toMatch(
    /angle\(line\) +(39\.9|40\.0)\d deg +Contact angle, applied 40\.00 deg/,
  );
  const { contactLines, outputs } = JSON.parse((await meniscus([...args, '--json'])).stdout);
  const location = [1, outputs.wallHeight].map((value) => expect.closeTo(value, 9));
  expect(contactLines).toEqual({
    line: { achieved: expect.closeTo(40, 1), applied: expect.closeTo(40, 9), pinned: false, location },
  });
});

describe('bad input exits with 2, a cause and no stack trace', () => {
  const cwd = temporaryFolder();
  beforeAll(() => {
    writeFileSync(join(cwd, 'huge.yaml'), '');
    truncateSync(join(cwd, 'huge.yaml'), 2 ** 28);
    writeFileSync(join(cwd, 'binary.yaml'), Uint8Array.of(0x89, 0x50, 0, 0, 1));
    mkdirSync(join(cwd, 'taken/solution.vtu'), { recursive: true });
  });

  test.each([
    ['chek swell-planar', 'Did you mean "check"?'],
    ['run', "missing required argument 'case-or-file'"],
    ['run swell-planr', 'Did you mean "swell-planar"?'],
    ['run swell-planar --jsno', 'Did you mean --json?'],
    ['run swell-planar Re=5', 'too many arguments'],
    ['run swell-planar --set Re', 'NAME=VALUE'],
    ['run swell-planar --set Rey=5', 'Rey'],
    ['run swell-planar --set __proto__=5', '__proto__'],
    ['run swell-planar --refine 0', 'above zero'],
    ['run swell-planar --refine 1000', 'unknowns'],
    ['run swell-planar --study nonesuch', 'nonesuch'],
    ['run swell-planar --out huge.yaml/below', 'not a folder'],
    ['run swell-planar --out taken', 'solution.vtu is a folder'],
    ['run missing.yaml', 'Cannot read missing.yaml: there is no such file'],
    ['check taken', 'it is a folder'],
    ['check huge.yaml', 'huge.yaml: error: The file is larger than the limit'],
    ['check binary.yaml', 'not a text file'],
    ['new ../cases/swell-planar copy.yaml', 'no bundled case'],
    ['verify nonesuch', 'nonesuch'],
    ['missing.meniscus', 'there is no such file'],
    ['binary.yaml --no-open', 'not a Meniscus project'],
  ])('%s', async (line, cause) => {
    const { status, stdout, stderr } = await meniscus(line.split(' '), { cwd });
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at |residual/m);
    expect([status, stdout]).toEqual([2, '']);
  });
});
