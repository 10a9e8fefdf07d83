import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { writeSurfaceCsv } from '../../solver/formats/csv.ts';
import { smallSolution } from '../support/solution.ts';

test('writes the free surface alone, in order, with units and every digit', () => {
  expect(writeSurfaceCsv(smallSolution()).split('\r\n')).toEqual([
    'surface,x [m],y [m],velocity_x [m/s],velocity_y [m/s],pressure [Pa]',
    'top,0,1,0,-0.3333333333333333,3',
    'top,1,1,-0.3333333333333333,-0.3333333333333333,6',
    'top,2,1,-0.6666666666666666,-0.3333333333333333,NaN',
    '',
  ]);
});

test('writes only the header when there is no free surface', () => {
  const solution = { ...smallSolution(), dimensionless: true, boundaries: [], fields: {} };
  expect(writeSurfaceCsv(solution)).toBe('surface,x,y\r\n');
});

test.each([
  ['=1+1', "'=1+1"],
  ['@SUM(A1)\nmore', "'@SUM(A1)\nmore"],
  [' -2', "' -2"],
  ['a,"b"', 'a,"b"'],
  ['a;=1', 'a;=1'],
])('the name %j stays text in a spreadsheet', (name, cell) => {
  const solution = smallSolution();
  solution.boundaries[1].name = name;
  const text = writeSurfaceCsv(solution);
  expect(Papa.parse<string[]>(text, { delimiter: ',' }).data[1].slice(0, 2)).toEqual([cell, '0']);
  expect(text).toContain('\r\n"');
});
