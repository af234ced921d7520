// Measures the first picture of each world file that is named, and a long flight over the last: node tests/viewer/measure.js A.ftd B.ftd
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { COARSE, Rig } from './rig.js';

const RUNS = 3, HOPS = 60, HOP_TILES = 256;

const rig = new Rig(), files = process.argv.slice(2).map(file => resolve(file));
const median = numbers => numbers.toSorted((one, other) => one - other)[numbers.length >> 1];
const resident = ({ process }) => parseInt(/VmRSS:(.*)/.exec(readFileSync(`/proc/${process.pid}/status`, 'utf8'))[1]) / 1024;

/** From a new server and a new tab, until the view, its minimap and its list of sites are all there. */
async function firstPicture(file) {
  const server = await rig.serve(file), tab = await rig.open(server);
  const figures = await tab.page.evaluate(() => ({
    seconds: performance.now() / 1000,
    kB: performance.getEntriesByType('resource').reduce((sum, entry) => sum + entry.encodedBodySize, 0) / 1000,
  }));
  const cost = await tab.cost();
  await tab.close();
  server.process.kill();
  return { ...figures, ...cost };
}

async function fly(file) {
  const server = await rig.serve(file), tab = await rig.open(server, '', COARSE), session = await tab.page.context().newCDPSession(tab.page), rows = [];
  const { width, height } = await (await fetch(`${server.address}api/world`)).json(), map = await tab.page.locator('#minimap').boundingBox();
  for (let hop = 1; hop <= HOPS; hop++) {
    // A circle over the middle of the world.
    const radius = Math.min(HOPS * HOP_TILES / (2 * Math.PI), width / 3, height / 3), angle = 2 * Math.PI * hop / HOPS;
    await tab.page.mouse.click(map.x + map.width * (0.5 + radius * Math.cos(angle) / width), map.y + map.height * (0.5 + radius * Math.sin(angle) / height));
    await tab.rest();
    if (hop % 10 === 0) {
      await session.send('HeapProfiler.collectGarbage');
      const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
      rows.push({ tiles: Math.round(radius * angle), pageMB: Math.round((usedSize + backingStorageSize) / 2 ** 20), serverMB: Math.round(resident(server)), ...await tab.cost() });
    }
  }

  await tab.close();
  return rows;
}

/** The server alone: a patch in every chunk, which is far more than a flight sees. */
async function sweep(file) {
  const server = await rig.serve(file), { width, chunks } = await (await fetch(`${server.address}api/world`)).json(), wide = Math.ceil(width / 256), rows = [];
  for (let chunk = 0; chunk < chunks; chunk++) {
    await (await fetch(`${server.address}api/patch?level=0&column=${2 * (chunk % wide)}&row=${2 * Math.floor(chunk / wide)}`)).arrayBuffer();
    if ((chunk + 1) % Math.ceil(chunks / 8) === 0) {
      rows.push({ chunks: chunk + 1, serverMB: Math.round(resident(server)) });
    }
  }

  return rows;
}

try {
  const runs = files.map(() => []);
  for (let run = 0; run < RUNS * files.length; run++) {
    runs[run % files.length].push(await firstPicture(files[run % files.length]));
  }

  console.table(runs.map(rows => Object.fromEntries(Object.keys(rows[0]).map(key => [key, Math.round(10 * median(rows.map(row => row[key]))) / 10]))));
  console.table(await sweep(files.at(-1)));
  console.table(await fly(files.at(-1)));
} finally {
  await rig.close();
}
