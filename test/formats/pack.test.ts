import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack, unpack } from '../../solver/formats/pack.ts';

test('keeps what JSON loses', () => {
  const value = {
    numbers: [NaN, Infinity, -Infinity, -0, 5e-324, 2 ** 53, 2 ** 70, 0.1],
    missing: undefined,
    list: [undefined, null],
    doubles: Float64Array.of(9, NaN, Math.PI).subarray(1),
    integers: Int32Array.of(-1, 2 ** 31 - 1),
    bytes: Uint8Array.of(1, 2, 3),
    empty: new Float64Array(),
    text: '\uFEFFtitle: Düse 🌊\r\n',
  };
  expect(unpack(pack(value))).toStrictEqual(value);
});

test('keeps any plain data, with the order of its keys', () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'grapheme' }), fc.float64Array(), (json, array) => {
      const [jsonBack, arrayBack] = unpack(pack([json, array])) as unknown[];
      expect(JSON.stringify(jsonBack)).toBe(JSON.stringify(json));
      expect(arrayBack).toStrictEqual(array);
    }),
    { seed: 1 },
  );
});

test('carries an error of any class with its message', () => {
  class Refusal extends Error {
    override name = 'Refusal';
  }
  const error = unpack(pack(new Refusal('No such run.')));
  expect(error).toBeInstanceOf(Error);
  expect(error).toHaveProperty('message', 'No such run.');
});

test('reads arrays at any alignment, into memory of their own', () => {
  const bytes = Buffer.concat([Buffer.of(0), pack([Float64Array.of(1, 2), Uint8Array.of(7)])]).subarray(1);
  const value = unpack(bytes);
  bytes.fill(0);
  expect(value).toStrictEqual([Float64Array.of(1, 2), Uint8Array.of(7)]);
});

test('treats __proto__ as an ordinary key', () => {
  const value = unpack(pack(JSON.parse('{"__proto__": {"polluted": true}}'))) as object;
  expect(Object.keys(value)).toEqual(['__proto__']);
  expect('polluted' in value).toBe(false);
});

test('refuses bytes that are cut short or run on', () => {
  const bytes = pack({ values: new Float64Array(10) });
  expect(() => unpack(bytes.subarray(0, -1))).toThrow();
  expect(() => unpack(Uint8Array.of(...bytes, 0))).toThrow();
});
