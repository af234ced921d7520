import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { assertBetween, IS } from './picture.js';
import { ask, at, island, layerAt, rig, server } from './worlds.js';

test("The trace of a world's battlefield ends in that battlefield", async () => {
  for (const { x, y, width, hub, paths } of island.battlefields) {
    const { level } = await ask(`trace?x=${hub[0]}&y=${hub[1]}`), lift = layerAt('height', x, y) - level.layers.height[0];
    const inWorld = layer => level.layers[layer].map((_, tile) => layerAt(layer, x + tile % width, y + Math.floor(tile / width)));
    assert.deepEqual(level.layers.height.map(height => height + lift), inWorld('height'));
    assert.deepEqual(level.layers.blocker, inWorld('blocker'));
    assert.deepEqual(level.battlefields[0].paths.map(path => path.routes.map(route => route.map(([east, south]) => [x + east, y + south]))), paths.map(path => path.routes));
  }
});

test('A battlefield is played by stage and by step, forwards and back, with its open slots and backtracks', async () => {
  const { hub } = island.battlefields[0], tab = await rig.open(server, at(hub, 30)), { page } = tab;
  await tab.press('Step');
  assert.equal(await tab.text('#traced'), `The battlefield at ${hub.join(', ')}.`);
  const planned = await tab.picture(), count = async () => parseInt((await tab.text('#caption')).slice('Step '.length)), start = await count();
  assertBetween(planned.share(IS.violet), 0, 1e-4, 'the share of slots before the solve');
  await tab.press('Step on');
  assert.match(await tab.text('#caption'), new RegExp(`^Step ${start + 1} of .*WFC begins`));
  assertBetween((await tab.picture()).share(IS.violet), 0.02, 0.4, 'the share of open slots');

  await tab.press('Stage on');
  assert.match(await tab.text('#caption'), /terrain is final/);
  const solved = await tab.picture();
  assertBetween(solved.share(IS.violet), 0, 1e-4, 'the share of slots after the solve');
  assertBetween(solved.changeFrom(planned), 0.05, 0.7, 'the change by the terrain');
  await tab.press('Props');
  assertBetween((await tab.picture()).changeFrom(solved), 0.02, 0.5, 'the change by blockers, routes and props');
  await tab.press('Terrain');
  await tab.press('Stage back');
  assert.equal((await tab.picture()).changeFrom(planned), 0);
  await tab.press('Step back');
  assert.equal(await count(), start - 1);

  await tab.press('Routes');
  await tab.press('Play');
  assert.match(await tab.text('#caption'), /^Step (\d+) of \1\. Prop/);

  rig.run('level', '--seed', '1', '--count', '32', '--size', '31', '--set', 'battlefields.order=random', '--trace', 'trace.json');
  const { file, steps } = Array.from({ length: 32 }, (_, index) => rig.path(`trace-${String(index + 1).padStart(2, '0')}.json`))
    .map(path => ({ file: path, steps: JSON.parse(readFileSync(path, 'utf8')).steps })).find(trace => trace.steps.some(({ step }) => step === 'backtrack'));
  await page.setInputFiles('[type=file]', file);
  await tab.waitForText('#traced', /^The trace/);
  await page.getByRole('button', { name: /^Next of \d+ backtracks/ }).click();
  await tab.rest();
  assert.equal(await count(), steps.findIndex(({ step }) => step === 'backtrack' || step === 'reopen') + 1);
  const undone = (await tab.picture()).share(IS.red);
  await tab.press('Step back');
  assertBetween(undone - (await tab.picture()).share(IS.red), 0.0002, 0.3, 'the share of marks of a backtrack');

  await page.setInputFiles('[type=file]', rig.path('island.json'));
  await tab.press('Explore');
  assert.deepEqual(await tab.numbers('at'), [hub[0] + 0.5, hub[1] + 0.5, 30, 0]);
  await tab.close(/not a trace/);
});
