import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertBetween, IS } from './picture.js';
import { ask, at, island, layerAt, rig, server } from './worlds.js';

const STEPS = [[0, -1], [1, 0], [0, 1], [-1, 0]];

/** The steps from one tile to every other, by a plain flood over the exported walk layer. */
function stepsFrom([x, y]) {
  const steps = new Int32Array(island.width * island.height).fill(-1), queue = [y * island.width + x];
  steps[queue[0]] = 0;
  for (const tile of queue) {
    STEPS.forEach(([dx, dy], side) => {
      const next = tile + dy * island.width + dx;
      if (island.layers.walk[tile] >> side & 1 && steps[next] < 0) {
        steps[next] = steps[tile] + 1;
        queue.push(next);
      }
    });
  }

  return (toX, toY) => steps[toY * island.width + toX];
}

test('The tile under the pointer is described, and two clicks show the walk between them', async () => {
  const ramp = island.ramps[0].at, tab = await rig.open(server, `${at(ramp, 40)}&tab=inspect`), { mouse } = tab.page;
  await mouse.click(360, 220);
  await tab.rest();
  const cell = island.cells[layerAt('cell', ...ramp)];
  const facts = await tab.page.locator('#tile dd').allTextContents();
  assert.deepEqual([...facts.slice(0, 3), ...facts.slice(6, 8)],
    [ramp.join(', '), `${layerAt('height', ...ramp)} levels`, 'ramp', `${cell.index.join(', ')} · ${cell.kind} · tier ${cell.tier}`, cell.value.toFixed(3)]);
  assertBetween(parseFloat(facts[8]), 0, 1.5, "a ramp's distance to the edge");

  await mouse.click(450, 270);
  await tab.rest();
  const [, , x, y] = await tab.numbers('route');
  assert.match(await tab.text('#route'), new RegExp(`^${stepsFrom(ramp)(x, y)} steps`));
  assertBetween((await tab.picture()).share(IS.magenta), 0.0005, 0.05, 'the share of the route');
  await tab.press('Clear route');
  assert.equal((await tab.picture()).share(IS.magenta), 0);
  await tab.close();
});

test('A walking route is a shortest one, and there is none into water', async () => {
  const [from, ...others] = island.cells.flatMap(({ anchor }) => anchor ? [anchor] : []), stepsTo = stepsFrom(from);
  for (const [x, y] of others.filter((_, index) => index % 8 === 0)) {
    const { tiles } = await ask(`route?x=${from[0]}&y=${from[1]}&toX=${x}&toY=${y}`);
    assert.equal(tiles.length - 1, stepsTo(x, y));
    tiles.forEach(([tileX, tileY], index) => assert.equal(stepsTo(tileX, tileY), index));
  }

  assert.match((await ask(`route?x=${from[0]}&y=${from[1]}&toX=0&toY=0`)).none, /holds water/);
});

test('Each overlay is drawn', async () => {
  const corner = [[256, 256], [512, 256], [256, 512], [512, 512]].find(tile => layerAt('water', ...tile) === 0);
  const tab = await rig.open(server, `${at(corner, 130)}&tab=inspect`), pictures = [await tab.picture()];
  for (const overlay of ['cells', 'distance', 'walk', 'weights']) {
    await tab.set('Overlay', overlay);
    const picture = await tab.picture();
    pictures.forEach(other => assertBetween(picture.changeFrom(other), 0.4, 1, `the change by ${overlay}`));
    pictures.push(picture);
    if (overlay === 'cells') {
      const labels = await tab.page.locator('#labels span').allTextContents(), known = island.cells.map(({ value, tier }) => `${value.toFixed(2)} · tier ${tier}`);
      assert.ok(labels.length > 0 && labels.every(label => known.includes(label)), labels.join());
    }
  }

  const [plain, , distance, walk, weights] = pictures;
  assertBetween(distance.share(IS.violet), 0.03, 0.5, 'the share near an edge');
  assertBetween(walk.share(IS.red) - plain.share(IS.red), 0.001, 0.2, 'the share of closed sides');
  assertBetween(weights.share((r, g, b) => r > b + 70 && r > g), 0.05, 0.8, 'the share above the threshold');

  await tab.set('Overlay', '');
  await tab.page.getByLabel('Chunk borders').check();
  await tab.rest();
  assertBetween((await tab.picture()).changeFrom(plain), 0.002, 0.03, 'the share of chunk borders');
  await tab.close();
});
