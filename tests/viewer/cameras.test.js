import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertBetween, IS } from './picture.js';
import { COARSE } from './rig.js';
import { at, island, layerAt, rig, server } from './worlds.js';

const city = island.cities[0].centre;

/** South of the city, looking north at it. */
const SHIP = `ship=${city[0]},${city[1] + 40},${layerAt('height', ...city) / 2 + 14},0,0,0`;

test('The RTS camera pans, zooms, and turns in quarters', async () => {
  const tab = await rig.open(server, at(city, 40), COARSE), { mouse } = tab.page;
  assert.match(await tab.text('#hints'), /pan.*zoom.*turn/);
  const first = await tab.picture();
  await tab.tap('e');
  assert.equal((await tab.numbers('at'))[3], 1);
  assertBetween((await tab.picture()).changeFrom(first), 0.3, 1, 'the change by a turn');
  await tab.tap('q');
  assertBetween((await tab.picture()).changeFrom(first), 0, 0.001, 'the change by a turn and back');

  await tab.tap('w');
  const [x, y] = await tab.numbers('at');
  assert.ok(y < city[1] + 0.5);
  await mouse.move(500, 220);
  await mouse.down();
  await mouse.move(400, 220);
  await mouse.up();
  await tab.rest();
  assertBetween((await tab.numbers('at'))[0] - x, 4, 6, 'the pan by a drag');
  await mouse.wheel(0, -300);
  await tab.page.waitForURL(address => !address.hash.includes(',40,'));
  assertBetween((await tab.numbers('at'))[2], 10, 30, 'the distance after a zoom');
  await tab.close();
});

test('The ship thrusts, strafes, rises, rolls, yaws and pitches', async () => {
  const tab = await rig.open(server, SHIP), { mouse } = tab.page;
  assert.match(await tab.text('#hints'), /W Sthrust.*A Dstrafe.*R Frise.*Q Eroll.*yaw, pitch/);
  const signsOf = async act => {
    const before = await tab.numbers('ship');
    await act();
    return (await tab.numbers('ship')).map((number, index) => Math.sign(number - before[index]));
  };

  // x, y, height, yaw, pitch and roll.
  for (const [keys, signs] of [[['w'], [0, -1, 0, 0, 0, 0]], [['d', 'f'], [1, 0, -1, 0, 0, 0]], [['s', 'a', 'r'], [-1, 1, 1, 0, 0, 0]]]) {
    assert.deepEqual(await signsOf(() => tab.tap(...keys)), signs, keys.join());
  }

  const level = await tab.picture();
  assert.ok(level.at(360, 5)[2] > 200, 'The sky is not above');
  const drag = async () => {
    await mouse.move(400, 250);
    await mouse.down();
    await mouse.move(450, 200);
    await mouse.up();
    await tab.rest();
  };
  assert.deepEqual((await signsOf(drag)).slice(0, 5), [0, 0, 0, -1, 1]);
  assert.equal((await signsOf(() => tab.tap('q')))[5], 1);
  assert.equal((await signsOf(() => tab.tap('e')))[5], -1);
  assertBetween((await tab.picture()).changeFrom(level), 0.15, 1, 'the change by steering');

  await tab.tap('c');
  assert.match(await tab.hash(), /^at=/);
  await tab.close();
});

test('A right-click freezes the ship and opens the city editor, whose controls change the towers', async () => {
  const tab = await rig.open(server, SHIP, COARSE), { page } = tab;
  assert.ok(await page.isHidden('#editor'));
  await page.mouse.click(350, 300, { button: 'right' });
  const [place, plain] = [await tab.numbers('ship'), await tab.tap('w', 'q').then(() => tab.picture())];
  assert.deepEqual(await tab.numbers('ship'), place);

  for (const [control, value, usual] of [['Block spacing', '1', '0'], ['Block spin', '45', '0'], ['Tower rotation', '45', '0']]) {
    await tab.set(control, value);
    assertBetween((await tab.picture()).changeFrom(plain), 0.01, 0.8, `the change by ${control}`);
    await tab.set(control, usual);
  }

  await tab.set('Blocks shown, %', '0');
  const isBlock = (r, g, b) => IS.violet(r, g, b) || IS.red(r, g, b);
  assertBetween((await tab.picture()).share(isBlock) / plain.share(isBlock), 0, 0.1, 'the share of blocks left');
  await tab.press('Reset');
  assertBetween((await tab.picture()).changeFrom(plain), 0, 0.001, 'the change after a reset');
  await tab.press('Fly on');
  await tab.tap('w');
  assert.ok((await tab.numbers('ship'))[1] < place[1] && await page.isHidden('#editor'));
  await tab.close();
});
