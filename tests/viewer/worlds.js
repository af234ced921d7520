// The rig and the worlds that the tests share.
import { readFileSync, writeFileSync } from 'node:fs';
import { after } from 'node:test';
import { Rig } from './rig.js';

export const rig = new Rig();
after(() => rig.close());

/** Few trees, which are most of the work of drawing in software, and many sites. */
export const RECIPE = {
  seed: 'viewer', width: 768, height: 768, kinds: { battlefield: 0.2, city: 0.12 },
  props: { stages: [{ kind: 'tree', tries: 0.01, threshold: 0.5, weight: [{ by: 'noise', of: 'copses', scale: 24 }] }] },
};

writeFileSync(rig.path('island.json'), JSON.stringify(RECIPE));
rig.run('generate', 'island.json', '-o', 'island.ftd');
rig.run('export', 'island.ftd', '-o', 'export.json');

/** The island as `export` gives it: what the page is held against. */
export const island = JSON.parse(readFileSync(rig.path('export.json'), 'utf8'));
export const server = await rig.serve('island.ftd');

export function layerAt(layer, x, y) {
  return island.layers[layer][y * island.width + x];
}

/** The address of a view of a tile's centre. */
export function at([x, y], distance) {
  return `at=${x + 0.5},${y + 0.5},${distance},0`;
}

export async function ask(route, from = server) {
  return (await fetch(`${from.address}api/${route}`)).json();
}
