import { Vector3 } from 'three';
import { address } from '../address';
import { lineOver } from '../draw/routes';
import { Tracing } from '../draw/tracing';
import type { Tile, Viewer } from '../viewer';
import type { Waypoint } from '../world/api';
import { element, figure } from './dom';

const HOW = 'Click two tiles to see the shortest walk between them.';

/** The outline of a tile at some height, from its north-west corner. */
export function outline(height: number): Vector3[] {
  return [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]].map(([x, y]) => new Vector3(x, height, y));
}

/** Shows the walking route between two tiles. */
export class Ruler {
  readonly node = element('p', { id: 'route' }, HOW);
  private readonly lines = [new Tracing(0x1a1030, 7), new Tracing(0xff4fd8, 4)];
  private ends: Tile[] = [];

  constructor(private readonly viewer: Viewer) {
    this.lines.forEach((line, order) => { viewer.session.group.add(Object.assign(line, { renderOrder: 2 + order })); });
    const saved = address.numbers('route', 4);
    this.ends = saved ? [{ x: saved[0], y: saved[1] }, { x: saved[2], y: saved[3] }] : [];
  }

  add(tile: Tile): void {
    this.ends = this.ends.length === 1 ? [...this.ends, tile] : [tile];
    this.measure();
  }

  clear(): void {
    this.ends = [];
    this.measure();
  }

  /** Finds the route afresh, in the world that is in view. */
  measure(): void {
    const { stream } = this.viewer.session;
    const ends = this.ends = this.ends.filter(({ x, y }) => stream && x >= 0 && y >= 0 && x < stream.facts.width && y < stream.facts.height);
    const from = ends.at(0), to = ends.at(1);
    address.setNumbers('route', from && to ? [from.x, from.y, to.x, to.y] : null);
    this.show(from ? outline(this.viewer.terrain.heightAt(from.x, from.y) ?? 0) : [], from ? `From ${from.x}, ${from.y}. Click where to go.` : HOW);
    if (stream && from && to) {
      this.viewer.run('route', async () => {
        const { tiles, none } = await stream.api.json<{ tiles: Waypoint[]; none: string | null }>('route', { ...from, toX: to.x, toY: to.y });
        if (ends === this.ends) {
          this.show(lineOver(tiles, from), none ?? `${figure(tiles.length - 1)} steps from ${from.x}, ${from.y} to ${to.x}, ${to.y}.`);
        }
      });
    }
  }

  private show(points: Vector3[], text: string): void {
    this.lines.forEach(line => { line.lay(points, this.ends.at(0) ?? { x: 0, y: 0 }); });
    this.node.textContent = text;
    this.viewer.wake();
  }
}
