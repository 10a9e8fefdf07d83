import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ProjectStore } from '../../electron/host/store/store.ts';
import { test } from './fixtures.ts';

test('a project is saved under a name, left, and opened again', async ({ app, host }) => {
  const { page } = app;
  const chooseFile = async (item: string, name: string, action: string) => {
    await app.menu('Project menu', item);
    await app.field('Folder').fill(host.home);
    await app.field('File name').fill(name);
    await app.button(action).click();
  };
  await app.pick('swell-planar');
  await app.set('Re', '5');
  await chooseFile('Save as', 'Trials', 'Save');
  await app.button('Project menu: Trials').waitFor();
  expect(existsSync(join(host.home, 'Trials.meniscus'))).toBe(true);

  // No waiting for the autosave: leaving must save.
  await app.set('Re', '6');
  await app.menu('Project menu', 'New project');
  await page.getByRole('region', { name: 'Gallery' }).waitFor();
  await app.menu('Project menu', 'Trials');
  expect(await app.field('Re').inputValue()).toBe('6');

  await app.field('Re').fill('7');
  await page.reload();
  expect(await app.field('Re').inputValue()).toBe('7');

  await app.menu('Project menu', 'New project');
  await page.getByRole('region', { name: 'Gallery' }).waitFor();
  await chooseFile('Save as', 'Trials', 'Save');
  await page.getByRole('alertdialog').getByRole('button', { name: 'Cancel' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();

  writeFileSync(join(host.home, 'Letter.meniscus'), 'Dear Sir, this is no database.');
  await chooseFile('Open', 'Letter', 'Open');
  expect(await page.getByRole('dialog').getByRole('alert').innerText()).toContain('Letter');
  // Enough runs to come in several pages.
  const store = ProjectStore.open(join(host.home, 'Trials.meniscus'));
  const run = { caseId: 1, caseText: '', started: '2026-01-02T03:04:05.000Z', hasSolution: false, history: [] };
  store.write(() => {
    for (let k = 1; k <= 150; k++)
      store.addRun({ ...run, status: 'stopped', options: {}, outputs: {}, parameters: { Re: `${k}` } }, '');
    store.labelRun(2, { name: 'Early' });
  });
  store.close();
  await app.button('Trials.meniscus').dblclick();
  expect(await app.field('Re').inputValue()).toBe('7');
  await app.button('129 more in the table').waitFor();
  expect(await page.locator('.run-row').last().innerText()).toMatch(/^Early\s+Re 2$/);
});

test('a case is imported, renamed, exported and deleted', async ({ app }) => {
  const { page } = app;
  const text = readFileSync(new URL('../../resources/cases/stick-slip.yaml', import.meta.url), 'utf8');
  await app.importCase('mine', Buffer.from(`\ufeff${text}`, 'utf16le'));
  await app.view('Geometry');

  await app.menu('Actions for mine', 'Rename');
  await app.set('Case name', 'Die <b>2</b>');
  const file = await app.download('Export the case file', 'Actions for Die <b>2');
  expect([file.name, file.bytes.toString()]).toEqual(['die-b-2-b.yaml', text]);

  await app.button('Die <b>2</b>').press('Delete');
  await app.button('Cancel').click();
  await app.menu('Actions for Die', 'Delete');
  await app.button('Delete').click();
  await page.getByRole('region', { name: 'Gallery' }).waitFor();
  await page.reload();
  await page.getByText('Your cases and their runs will be listed here.').waitFor();
});

test('the window says when the host is gone, and that edits are not saved', async ({ app, host }) => {
  await app.pick('swell-planar');
  await host.stop('SIGKILL');
  await app.page.getByRole('alert').getByText('The connection to Meniscus is lost.').waitFor();
  await app.set('Re', '3');
  await expect
    .poll(() => app.status('Autosave').innerText())
    .toContain('Not saved: The connection to Meniscus is lost.');
  expect(await app.button('Run').isDisabled()).toBe(true);
  expect((await app.download('Case file')).bytes.toString()).toContain('Re: { value: 3,');
});
