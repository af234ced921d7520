import assert from 'node:assert/strict';
import { appendFileSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { assertBetween, IS } from './picture.js';
import { rig } from './worlds.js';

const whole = readFileSync(rig.path('island.ftd'));

test("A missing file gets a message, and a run's world is built up as its chunks arrive", async () => {
  const tab = await rig.open(await rig.serve('growing.ftd'));
  assert.match(await tab.text('#messages'), /There is no file 'growing\.ftd'/);

  // A partial file is always a prefix of the finished one, so this is a run at the test's own pace.
  const partial = rig.path('growing.ftd.partial'), [third, most] = [0.35, 0.8].map(share => Math.floor(share * whole.length));
  writeFileSync(partial, whole.subarray(0, third));
  await tab.waitForText('#arrival', /^\d of 9 chunks/);
  const [early, arrived] = [await tab.picture(), parseInt(await tab.text('#arrival'))];
  appendFileSync(partial, whole.subarray(third, most));
  await tab.waitForText('#arrival', new RegExp(`^[${arrived + 1}-8] of 9`));
  const later = await tab.picture();
  appendFileSync(partial, whole.subarray(most));
  renameSync(partial, rig.path('growing.ftd'));
  await tab.waitForText('#arrival', /^$/);
  const last = await tab.picture();

  const [missing, land] = [IS.slate, IS.green].map(colour => [early, later, last].map(picture => picture.share(colour)));
  assert.ok(missing[0] > missing[1] && missing[1] > 0.01 && missing[2] < 0.003, `Missing: ${missing}`);
  assert.ok(land[0] > 0 && land[0] < land[1] && land[1] < land[2], `Land: ${land}`);

  rig.run('generate', '--preset', 'cells', '--seed', 'other', '--size', '768', '-o', 'growing.ftd', '--force');
  await tab.waitForText('#summary', /seed.other/);
  assert.equal((await tab.picture()).share(IS.water), 0);
  await tab.close();
});

test('A damaged chunk gets a message and is drawn in red, and the rest is drawn as it is', async () => {
  const damaged = Buffer.from(whole);
  damaged[whole.length >> 1] ^= 1;
  writeFileSync(rig.path('damaged.ftd'), damaged);
  const tab = await rig.open(await rig.serve('damaged.ftd'), 'at=384,384,1800,0'), picture = await tab.picture();
  assertBetween(picture.share(IS.red), 0.01, 0.08, 'the share of damage');
  assertBetween(picture.share(IS.green), 0.02, 0.3, 'the share of land');
  await tab.close(/damaged at byte \d+: chunk \(\d, \d\).*factorytd repair/);
});

test('A file that is cut short gets a message', async () => {
  writeFileSync(rig.path('short.ftd'), whole.subarray(0, whole.length >> 1));
  await (await rig.open(await rig.serve('short.ftd'))).close(/unfinished or cut short/);
});
