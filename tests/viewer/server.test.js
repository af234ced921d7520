import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { test } from 'node:test';
import { TOOL } from './rig.js';
import { ask, island, layerAt, rig, server } from './worlds.js';

const { port } = new URL(server.address);

async function statusOf(path, options = {}) {
  const [response] = await once(request({ host: '127.0.0.1', port, path, agent: false, ...options }).end(), 'response');
  return response.resume().statusCode;
}

test('The server listens on loopback only', () => {
  const suffix = `:${Number(port).toString(16).toUpperCase().padStart(4, '0')}`;
  const bound = ['tcp', 'tcp6'].flatMap(table => readFileSync(`/proc/net/${table}`, 'utf8').split('\n')).map(line => line.trim().split(/\s+/))
    .filter(([, local, , state]) => state === '0A' && local.endsWith(suffix)).map(([, local]) => local.split(':')[0]);
  assert.deepEqual(bound.filter(address => address !== '00000000000000000000000001000000'), ['0100007F']);
});

test('The server answers only GET requests of bounded size from its own page', async () => {
  assert.equal(await statusOf('/api/world'), 200);
  assert.ok([400, 403, 404].includes(await statusOf('/api/world', { headers: { host: `other.test:${port}` } })));
  assert.equal(await statusOf('/api/world', { headers: { 'sec-fetch-site': 'cross-site' } }), 403);
  assert.equal(await statusOf('/api/world', { method: 'DELETE' }), 405);
  assert.equal(await statusOf(`/api/world?${'x'.repeat(9000)}`), 414);
  for (const query of ['level=14&column=0&row=0', 'level=0&column=6&row=0', 'level=0&column=0&row=-1', 'level=x']) {
    assert.equal(await statusOf(`/api/patch?${query}`), 400, query);
  }
});

test('The server hands out no file', async () => {
  for (const path of ['/island.json', '/island.ftd', `/..${rig.path('island.json')}`, '/api/../island.json']) {
    assert.equal(await statusOf(path), 404, path);
  }
});

test('A patch holds the heights and grounds of the world, from a file and from its recipe, near and far', async () => {
  for (const [level, column, tune] of [[0, 2, ''], [0, 2, '&tune=1'], [2, 0, ''], [3, 0, '&tune=1'], [4, 0, '']]) {
    const bytes = Buffer.from(await (await fetch(`${server.address}api/patch?level=${level}&column=${column}&row=${column}${tune}`)).arrayBuffer());
    const planes = bytes.subarray(4 + bytes.readInt32LE(0)), side = Math.min(128, island.width >> level);
    for (let sample = 0; sample < side * side; sample++) {
      const [east, south] = [sample % side, Math.floor(sample / side)], place = (south + 4) * 136 + east + 4;
      const tile = [128 * column + east << level, 128 * column + south << level];
      assert.deepEqual([planes.readInt16LE(2 * place) / 16, planes[3 * 136 * 136 + place]], [layerAt('height', ...tile) + layerAt('water', ...tile), layerAt('ground', ...tile)]);
    }
  }
});

test('The sites are those of the world, from a file and from its recipe', async () => {
  const sorted = sites => sites.map(site => site.join()).sort();
  const expected = sorted([...island.battlefields.map(({ hub }) => ['battlefield', ...hub]), ...island.cities.map(({ centre }) => ['city', ...centre])]);
  assert.ok(expected.length > 4);
  for (const tune of ['', '&tune=1']) {
    assert.deepEqual(sorted((await ask(`sites?x=384&y=384${tune}`)).map(({ kind, x, y }) => [kind, x, y])), expected);
  }
});

test('Bad arguments get one message and exit code 2', () => {
  for (const [args, message] of [[['--port', '70000'], /--port/], [['--port', port], /cannot listen on port/], [['.'], /is a folder/], [[TOOL], /not a/], [['no.json'], /no such file/]]) {
    const { status, stderr } = spawnSync(TOOL, ['view', ...args, '--no-open'], { cwd: rig.folder, encoding: 'utf8', timeout: 120_000 });
    assert.equal(status, 2, stderr);
    assert.match(stderr, message);
    assert.equal(stderr.trim().split('\n').length, 1);
  }
});
