import { expect } from 'vitest';
import { test } from './fixtures.ts';

test('an engineer meets a limit of the slot coater, backs off, and reads the bead', async ({ app }) => {
  const { page } = app;
  await page.getByRole('searchbox', { name: 'Find a case' }).fill('VACUUM die');
  const cards = await page.locator('.card-title').allInnerTexts();
  expect([cards.includes('Slot coater'), cards.includes('Extrusion die')]).toEqual([true, false]);
  await app.pick('slot-coater');
  await app.set('webSpeed', '8');
  await app.set('vacuum', '2000');
  expect(await app.run()).toBe('Physical limit');

  // The cause comes back from the store.
  await page.reload();
  await page.locator('.run-row').getByRole('img', { name: 'Physical limit' }).waitFor();
  const alert = await page.getByRole('region', { name: 'Canvas' }).getByRole('alert').innerText();
  const limit = Number(/^Physical limit\. .*vacuum above (\d+) Pa/.exec(alert)![1]);

  await app.set('vacuum', String(Math.round(0.5 * limit)));
  expect(await app.run()).toBe('Converged');
  expect(await app.output('thickness')).toBeCloseTo(80, 1);
  expect(await app.output('angle(staticLine)')).toBeCloseTo(60, 0);
  expect(await page.getByRole('row', { name: /angle\(lipCorner\)/ }).innerText()).toContain('pinned');

  await app.view('° at wettingLine');
  const marked = await app.download('Picture of the view');
  await app.button('Show contact angles').click();
  expect(await (await app.view('Speed')).getAttribute('aria-label')).not.toContain('°');
  expect((await app.download('Picture of the view')).bytes.equals(marked.bytes)).toBe(false);
  await app.button('Show contact angles').click();

  await app.choose('Field', 'Stream function');
  await app.view('Stream function (mm²/s)');
  await app.tab('Mesh');
  await app.view('° at lipCorner');
  expect((await app.download('Surfaces')).bytes.toString()).toMatch(/streamFunction \[m\^2\/s].*^upstreamMeniscus,/ms);
});
