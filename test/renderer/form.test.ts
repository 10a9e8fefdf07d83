import { describe, expect, test } from 'vitest';
import { put } from '../../renderer/inspector/entries.ts';
import { slide } from '../../renderer/inspector/sliding.ts';
import { sliderScale, sliderText, unitOf, withUnit } from '../../renderer/inspector/values.ts';
import type { Range } from '../../renderer/inspector/values.ts';
import { History } from '../../renderer/state/history.ts';
import { displayUnit, formatNumber, formatUnit } from '../../solver/post/format.ts';
import { linearTicks } from '../../solver/post/ticks.ts';

test.each([
  [' 2 ', '2 mm'],
  ['-1.5e-3', '-1.5e-3 mm'],
  ['200 um', '200 um'],
  ['2 * gap', '2 * gap'],
  ['inf', 'inf'],
])('"%s" typed into a field in mm is "%s"', (typed, written) => {
  expect(withUnit(typed, 'mm')).toBe(written);
});

test("a formula's result gets a unit that suits it, and a written value keeps its own", () => {
  const metre = { name: 'm', size: 1 };
  expect(unitOf({ unit: metre, value: 0.003, derived: true })).toEqual({ name: 'mm', size: 1e-3 });
  expect(unitOf({ unit: metre, value: 0.003, derived: false })).toEqual(metre);
});

describe('a slider', () => {
  test('is linear over a narrow range, and logarithmic over a wide one', () => {
    expect(sliderScale({ low: 10, high: 60 }, 30).valueAt(0.5)).toBe(35);
    expect(sliderScale({ low: 1, high: 1e4 }, 30).valueAt(0.5)).toBeCloseTo(100);
  });

  test.each([
    [0.01, Infinity, Infinity],
    [0, Infinity, 0],
    [0, Infinity, 3e-6],
    [-Infinity, Infinity, 2],
    [-Infinity, 0, -1],
    [-5, Infinity, NaN],
    [0, 100, 0],
  ])('from %d to %d reaches both ends, rises, and finds its place again', (low, high, typical) => {
    const scale = sliderScale({ low, high }, typical);
    const places = [0, 0.1, 0.3, 0.5, 0.9, 1];
    const values = places.map(scale.valueAt);
    expect([values[0], values.at(-1)]).toEqual([low, high]);
    values.slice(1).forEach((value, i) => expect(value).toBeGreaterThan(values[i]));
    expect(values.map(scale.placeOf)).toEqual(places.map((place) => expect.closeTo(place)));
  });

  test('writes round numbers that stay in the range', () => {
    const mm = { name: 'mm', size: 1e-3 };
    const range: Range = { low: 0.2004e-3, high: 6e-3, text: ['200.4 um', '6 mm'] };
    expect([1.23456e-3, 0.20045e-3, 6e-3].map((value) => sliderText(value, mm, range))).toEqual([
      '1.23 mm',
      '200.4 um',
      '6 mm',
    ]);
    expect(sliderText(1000.26e-3, mm, { low: 1, high: 1.001, text: ['1 m', '1.001 m'] })).toBe('1000.26 mm');
  });
});

describe('the undo history', () => {
  test('joins quick edits from one source, and no others', () => {
    const history = new History();
    history.record('a', 'editor', 0);
    history.record('ab', 'editor', 100);
    history.record('abc', 'slider', 200);
    history.record('abcd', 'slider', 5000);
    expect([history.undo('abcde'), history.undo('abcd'), history.undo('abc'), history.undo('a')]).toEqual([
      'abcd',
      'abc',
      'a',
      undefined,
    ]);
    expect(history.redo('a')).toBe('abc');
  });

  test('forgets what was undone at the next edit', () => {
    const history = new History();
    history.record('a', undefined, 0);
    history.undo('b');
    history.record('a', undefined, 1);
    expect([history.canUndo, history.canRedo]).toEqual([true, false]);
  });
});

describe('numbers', () => {
  test('keep their significant digits at any size', () => {
    const written = [1.18701, -2, 123456, 1.5e-7, 0, NaN, Infinity].map((value) => formatNumber(value));
    expect(written).toEqual(['1.1870', '−2.0000', '123460', '1.5000×10⁻⁷', '0', '—', '∞']);
  });

  test('come in a unit that suits them', () => {
    expect(
      [displayUnit('m', 2e-4), displayUnit('Pa', 3e6), displayUnit('1/s', 400), displayUnit('', 3e-8)].map(
        ({ name }) => name,
      ),
    ).toEqual(['µm', 'MPa', '1/s', '10⁻⁸']);
    expect(['kg/m^3', '0 um'].map(formatUnit)).toEqual(['kg/m³', '0 µm']);
  });

  test('on an axis differ by just enough decimals', () => {
    expect(linearTicks(-0.6e-3, 1.1e-3, 4, 1e-3).map(({ label }) => label)).toEqual(['−0.5', '0.0', '0.5', '1.0']);
  });
});

test.each([
  'parameters:\n  a: { value: 1 mm, range: [1 mm, 11 mm] } # 11 mm\n  b: 1 mm\n',
  'parameters:\r\n  a: 1\r\n  b: 11\r\n',
  'parameters:\n  b: &both { value: 1 mm }\n  a: *both\n',
  '{"parameters":{"a":{"value":"1 mm"},"b":{"value":1}}}',
])('a slider writes what a field would, step after step, in %j', (start) => {
  const values = ['11 mm', '1 mm', '1 mm', '1.1 mm', '11', '1', 'max(1, b)', '-2e-7 kg/m^3', '20 %', '.inf', '3', '4'];
  let text = start;
  for (const name of ['a', 'b', 'a']) {
    for (const value of values) {
      const path = ['parameters', name, 'value'];
      const wanted = put(text, path, value);
      text = slide(text, path, value);
      expect(text).toBe(wanted);
    }
  }
});
