import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { assertBetween, IS } from './picture.js';
import { COARSE } from './rig.js';
import { at, island, layerAt, RECIPE, rig, server } from './worlds.js';

test('The page draws cities, battlefields and coasts, and its address gives the same view again', async () => {
  const tab = await rig.open(server), { page } = tab;
  assert.equal(await page.locator('#sites button').count(), island.cities.length + island.battlefields.length);
  await page.locator('#sites .city').first().click();
  await tab.rest();
  const [x, y] = (await tab.numbers('at')).map(Math.floor);
  assert.ok(island.cities.some(({ centre }) => centre[0] === x && centre[1] === y));
  assertBetween((await tab.picture()).share(IS.violet), 0.001, 0.1, 'the share of violet blocks');

  await page.locator('#sites .battlefield').first().click();
  await tab.rest();
  const battlefield = await tab.picture();
  assertBetween(battlefield.share(IS.red), 0.0005, 0.02, 'the share of spawns and walkers');
  assertBetween(battlefield.share(IS.rock), 0.003, 0.5, 'the share of cliffs');
  const shared = await rig.open(server, await tab.hash());
  assertBetween((await shared.picture()).changeFrom(battlefield), 0, 0.001, 'the change in a shared view');
  await shared.close();

  await tab.press('Whole world');
  const whole = await tab.picture();
  assertBetween(whole.share(IS.green), 0.03, 0.3, 'the share of land');
  assertBetween(whole.share(IS.water), 0.05, 0.4, 'the share of sea');

  const { width, height } = await page.locator('#minimap').boundingBox();
  await page.locator('#minimap').click({ position: { x: 0.25 * (width - 6), y: 0.75 * (height - 6) } });
  await tab.rest();
  const [east, south] = await tab.numbers('at');
  assertBetween(Math.hypot(east - 192, south - 576), 0, 16, 'the miss of a click on the minimap');
  await tab.close();
});

test('A shore is drawn where the world has it', async () => {
  const sand = island.grounds.indexOf('sand'), around = (x, y, test) => [-2, 0, 2].every(dx => [-2, 0, 2].every(dy => test(x + dx, y + dy)));
  const tiles = Array.from({ length: 700 * 700 }, (_, i) => [30 + i % 700, 30 + Math.floor(i / 700)]);
  const beach = tiles.find(([x, y]) => around(x, y, (...tile) => layerAt('ground', ...tile) === sand) && around(x + 12, y, (...tile) => layerAt('water', ...tile) > 0.5));
  const tab = await rig.open(server, at(beach, 40)), picture = await tab.picture();
  assert.ok(IS.sand(...picture.at(360, 220)), `The middle is ${picture.at(360, 220)}`);

  // From here, 12 tiles east is 213 pixels to the right and 72 down.
  assert.ok(IS.water(...picture.at(573, 292)), `The water is ${picture.at(573, 292)}`);
  await tab.close();
});

test('Walkers move along the routes of a level', async () => {
  rig.run('level', '--seed', '1', '-o', 'level.ftd');
  const tab = await rig.open(await rig.serve('level.ftd'), '', { reducedMotion: 'no-preference' });
  const first = await tab.picture();
  let moved = 0;
  for (let tries = 0; tries < 50 && moved < 1e-4; tries++) {
    moved = (await tab.picture()).share((r, g, b, i) => IS.red(r, g, b) && !IS.red(...first.data.subarray(i, i + 3)));
  }

  assertBetween(moved, 1e-4, 0.01, 'the share of walkers in new places');
  await tab.close();
});

test('A huge world costs no more than a small one, and what the camera leaves behind is dropped', async () => {
  const visit = async side => {
    writeFileSync(rig.path('flat.json'), JSON.stringify({ ...RECIPE, preset: 'plateaus', kinds: { hills: 0, city: 0 }, width: side, height: side }));
    const tab = await rig.open(await rig.serve('flat.json'), `${at([side / 2, side / 2], 40)}&tab=explore`, COARSE);
    return [tab, await tab.page.evaluate(() => performance.getEntriesByType('resource').filter(({ name }) => name.includes('/api/')).reduce((sum, entry) => sum + entry.encodedBodySize, 0))];
  };
  const [small, fewBytes] = await visit(2048);
  await small.close();
  const [huge, bytes] = await visit(16_384);
  assertBetween(bytes / fewBytes, 0.5, 1.6, 'the ratio of bytes');

  const costs = [];
  for (let hop = 1; hop <= 7; hop++) {
    await huge.page.locator('#minimap').click({ position: { x: 56 + 3 * hop, y: 56 } });
    await huge.rest();
    costs.push(await huge.cost());
  }

  for (const { draws, triangles, patches, objects } of costs) {
    assertBetween(draws, 4, 810, 'the count of draw calls');
    assertBetween(triangles, 1000, 4_020_000, 'the count of triangles');
    assertBetween(patches, 1, 24 + 12, 'the count of patches');
    assertBetween(objects, 1, 4 * 36 + 30, 'the count of shapes and textures');
  }

  assert.ok(costs.at(-1).patches > 24, 'The flight was too short to drop anything');
  await huge.close();
});

test('A browser without WebGL gets a message', async () => {
  const before = page => page.addInitScript(() => { HTMLCanvasElement.prototype.getContext = () => null; });
  await (await rig.open(server, '', { before })).close(/no WebGL 2.*factorytd export/);
});
