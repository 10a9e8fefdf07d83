// What a window may send. Nothing from outside reaches the API unchecked.
import * as z from 'zod';
import { FIGURE_FORMATS } from '../../solver/figures/figure.ts';
import { FORMATS, MOST_DIVISIONS } from '../../solver/formats/exports.ts';
import type { FormatName } from '../../solver/formats/exports.ts';
import { ENCODINGS } from '../../solver/formats/vtk/xml.ts';
import type { HostApi } from './api.ts';
import { UserError } from './errors.ts';
import { preferences } from './home.ts';

/** Far beyond what the solver reads, so that a text that is too long to run can still be saved and cut down. */
export const LONGEST_TEXT = 16 * 2 ** 20;

const id = z.int().positive();
const state = z.int().nonnegative();
const path = z
  .string()
  .min(1)
  .max(4096)
  .refine((text) => !text.includes('\0'), 'A path cannot hold a null character');
const label = z.string().trim().max(255, 'A name has 255 characters at most');
const name = label.min(1, 'A name cannot be empty');
const note = z.string().max(10_000, 'A note has 10,000 characters at most');
const text = z.string().max(LONGEST_TEXT);
const options = z.strictObject({
  study: z.string().max(255).optional(),
  refine: z.number().positive().optional(),
  errorBars: z.boolean().optional(),
  vary: z
    .array(z.strictObject({ name, from: name.optional(), to: name.optional() }))
    .min(1)
    .max(2)
    .optional(),
});
const exportOptions = z.strictObject({
  encoding: z.enum(ENCODINGS).optional(),
  subdivide: z.int().min(1).max(MOST_DIVISIONS).optional(),
  revolve: z.number().positive().max(360).optional(),
});
const listing = z.strictObject({ brief: z.boolean().optional() }).optional();
const none = z.tuple([]);

const INPUTS: { [Method in keyof HostApi]: z.ZodType<Parameters<HostApi[Method]>> } = {
  listTemplates: none,
  listMaterials: none,
  getProject: z.tuple([listing]),
  newProject: none,
  openProject: z.tuple([path, listing]),
  saveProjectAs: z.tuple([path, z.boolean()]),
  listRecentProjects: none,
  getPreferences: none,
  setPreferences: z.tuple([preferences]),
  listFolder: z.tuple([path.optional()]),
  select: z.tuple([z.strictObject({ caseId: id.optional(), runId: id.optional() })]),
  addCase: z.tuple([name, text]),
  importCase: z.tuple([name, z.instanceof(Uint8Array)]),
  updateCase: z.tuple([id, z.strictObject({ name: name.optional(), text: text.optional() })]),
  deleteCase: z.tuple([id]),
  previewMesh: z.tuple([text, options.extend({ quick: z.boolean().optional(), algebraic: z.boolean().optional() })]),
  followLive: z.tuple([text, options, z.strictObject({ run: id, state: state.optional() }).optional()]),
  keepLive: z.tuple([id]),
  endLive: none,
  exportAnimation: z.tuple([text]),
  startRun: z.tuple([id, options]),
  stopRun: z.tuple([id]),
  resumeRun: z.tuple([id]),
  getCourse: z.tuple([id]),
  getState: z.tuple([id, state]),
  listRuns: z.tuple([z.int().positive(), id.optional()]),
  getRun: z.tuple([id]),
  getRunText: z.tuple([id]),
  labelRun: z.tuple([id, z.strictObject({ name: label.optional(), note: note.optional() })]),
  deleteRun: z.tuple([id]),
  deleteRuns: z.tuple([z.array(id)]),
  restoreRuns: z.tuple([z.array(id)]),
  addDocument: z.tuple([z.enum(['figure', 'points', 'material']), name, text]),
  updateDocument: z.tuple([id, z.strictObject({ name: name.optional(), text: text.optional() })]),
  deleteDocument: z.tuple([id]),
  previewFigure: z.tuple([name, text]),
  exportFigure: z.tuple([name, text, z.enum(FIGURE_FORMATS)]),
  exportRun: z.tuple([
    id,
    z.enum(Object.keys(FORMATS) as FormatName[]),
    exportOptions.extend({ state: state.optional() }).optional(),
  ]),
  exportReport: z.tuple([
    id,
    z.strictObject({
      format: z.enum(['html', 'pdf']),
      paper: z.enum(['a4', 'letter']).optional(),
      title: label.optional(),
      state: state.optional(),
      units: z.record(name, name).optional(),
    }),
  ]),
  exportSeries: z.tuple([z.array(id).min(1).max(1000), exportOptions.extend({ by: name.optional() })]),
};

export async function callChecked(api: HostApi, method: unknown, args: unknown): Promise<unknown> {
  if (typeof method !== 'string' || !Object.hasOwn(INPUTS, method)) throw new UserError('The host has no such call.');
  const known = method as keyof HostApi;
  const input = INPUTS[known].safeParse(args);
  if (!input.success) {
    const [{ path, message }] = input.error.issues;
    const place = path.length > 0 ? `, argument ${[Number(path[0]) + 1, ...path.slice(1)].join('.')}` : '';
    throw new UserError(`${message} (${method}${place}).`);
  }
  return Reflect.apply(api[known], api, input.data);
}
