import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from 'node:test';
import { assertBetween, IS } from './picture.js';
import { COARSE, TOOL } from './rig.js';
import { ask, rig, server } from './worlds.js';

const plain = await rig.serve();

function recipeOfCommand(command, output) {
  execFileSync('sh', ['-c', `${command} --quiet`], { cwd: rig.folder, env: { ...process.env, PATH: `${dirname(TOOL)}:${process.env.PATH}` } });
  return JSON.parse(rig.run('recipe', '--from', output));
}

test('Without a file, the world is that of the default recipe', async () => {
  assert.deepEqual(JSON.parse((await ask('world', plain)).recipe), JSON.parse(rig.run('recipe', '--seed', '1')));
});

test('Each control redraws the world, and the saved recipe and the copied command both give it', async () => {
  const tab = await rig.open(plain, 'at=256,256,1100,0&set=width=512&set=height=512', { ...COARSE, permissions: ['clipboard-read', 'clipboard-write'] }), { page } = tab;
  let last = await tab.picture();
  assertBetween(last.share(IS.water), 0.05, 0.5, 'the share of sea');
  const seed = `<img src=x> it's $HOME`;
  for (const [control, value] of [['Preset', 'cells'], ['Seed', seed], ['Jitter', '0'], ['Tiers', '9'], ['Noise scale', '0.6'], ['Ramp width', '20'], ['Ramp rule', 'pair']]) {
    await tab.set(control, value);
    const picture = await tab.picture();
    assertBetween(picture.changeFrom(last), 0.003, 1, `the change by ${control}`);
    last = picture;
  }

  assert.equal(last.share(IS.water), 0);
  assert.ok((await tab.text('#summary')).includes(seed));
  assert.equal(await page.locator('img').count(), 0);

  const [download] = await Promise.all([page.waitForEvent('download'), tab.press('Save recipe')]);
  const saved = JSON.parse(readFileSync(await download.path(), 'utf8'));
  assert.deepEqual([saved.preset, saved.seed, saved.cells.jitter, saved.cells.tiers, saved.cells.frequency, saved.ramps.width, saved.ramps.rule], ['cells', seed, 0, 9, 0.6, 20, 'pair']);
  await tab.press('Copy command');
  assert.deepEqual(recipeOfCommand(await page.evaluate(() => navigator.clipboard.readText()), 'world.ftd'), saved);

  await tab.set('Any key', 'cells.jitter=<b>7</b>');
  assert.match(await tab.text('#messages'), /cells\.jitter.*<b>7<\/b>/);
  assertBetween((await tab.picture()).changeFrom(last), 0, 0.001, 'the change by a bad value');
  await tab.set('Size', '256');
  assert.match(await tab.text('#summary'), /256.×.256/);
  assertBetween((await tab.picture()).share(IS.green), 0.1, 1, 'the share of land');
  await tab.close();
});

test('An address with a bad setting opens the world without it, and says why', async () => {
  const tab = await rig.open(server, 'at=384,384,1800,0&set=cells.tiers=0', COARSE);
  assertBetween((await tab.picture()).share(IS.green), 0.03, 0.3, 'the share of land');
  await tab.close(/cells\.tiers/);
});

test("A file's recipe is tuned from where it stands", async () => {
  const { recipe, command } = await ask('world?tune=1&set=cells.jitter%3D0.25'), expected = JSON.parse(rig.run('recipe', 'island.json', '--set', 'cells.jitter=0.25'));
  assert.deepEqual(JSON.parse(recipe), expected);
  assert.deepEqual(recipeOfCommand(command, 'tuned.ftd'), expected);
});
