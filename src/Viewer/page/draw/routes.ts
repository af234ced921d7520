import { BoxGeometry, CylinderGeometry, IcosahedronGeometry, Mesh, OctahedronGeometry, TorusGeometry, Vector3, type BufferGeometry } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import type { Waypoint } from '../world/api';
import { STEP, STEPS_PER_LEVEL, type Route } from '../world/patch';
import { Instances } from './instances';
import { modelMaterial, part } from './models';

export const HUB_COLOR = 0x3b82f6, SPAWN_COLOR = 0xe5384a;

const PATH_COLORS = [0xffd24d, 0xff7a59, 0xf7f3e8, 0xc792ff, 0x6ee7d0, 0xff9ecb];

/** Tiles a second, and tiles from one walker to the next. */
const SPEED = 1.6, GAP = 7;

const walker = mergeGeometries([part(new IcosahedronGeometry(0.2).translate(0, 0.27, 0), 0xffffff, 0.6, 1.2)]);

/** The line over a route's tiles: their centres and the edges between them, so that it follows slants. */
export function lineOver(tiles: Waypoint[], corner: { x: number; y: number }): Vector3[] {
  const point = (x: number, y: number, height: number) => new Vector3(x + 0.5 - corner.x, height * STEP, y + 0.5 - corner.y);
  return tiles.flatMap(([x, y, height, slant], index) => {
    if (index === 0) {
      return [point(x, y, height)];
    }

    const [lastX, lastY, lastHeight, lastSlant] = tiles[index - 1];
    const isStep = Math.abs(height - lastHeight) === STEPS_PER_LEVEL / 2 && (slant === 0) !== (lastSlant === 0);
    return [point((x + lastX) / 2, (y + lastY) / 2, !isStep ? (height + lastHeight) / 2 : slant === 0 ? height : lastHeight), point(x, y, height)];
  });
}

function stripe(from: Vector3, to: Vector3, path: number): BufferGeometry {
  const width = 0.13, shape = new BoxGeometry(width, 0.04, from.distanceTo(to) + width).lookAt(to.clone().sub(from));

  // Paths that merge lie at slightly different heights, or they would flicker.
  return part(shape.translate((from.x + to.x) / 2, (from.y + to.y) / 2 + 0.02 + 0.004 * path, (from.z + to.z) / 2), PATH_COLORS[path % PATH_COLORS.length], 1, 1);
}

function gate(at: Vector3, towards: Vector3): BufferGeometry[] {
  return [
    part(new CylinderGeometry(0.4, 0.46, 0.1, 8).translate(0, 0.05, 0), 0x4a2b33),
    part(new TorusGeometry(0.38, 0.09, 4, 8).translate(0, 0.46, 0).rotateY(Math.atan2(towards.x - at.x, towards.z - at.z)), SPAWN_COLOR, 0.9, 1.4),
  ].map(shape => shape.translate(at.x, at.y, at.z));
}

function keep(at: Vector3): BufferGeometry[] {
  return [
    part(new CylinderGeometry(0.5, 0.58, 0.25, 8).translate(0, 0.12, 0), 0xb9bec8),
    part(new CylinderGeometry(0.28, 0.38, 0.9, 8).translate(0, 0.7, 0), 0xeef0f4, 0.7, 1),
    part(new CylinderGeometry(0.42, 0.3, 0.2, 8).translate(0, 1.22, 0), HUB_COLOR),
    part(new OctahedronGeometry(0.27).scale(1, 1.7, 1).translate(0, 1.85, 0), HUB_COLOR, 1, 2.4),
  ].map(shape => shape.translate(at.x, at.y, at.z));
}

/** Enemy routes with their spawns and hubs in one draw call, and walkers on them in another. */
export class Routes {
  readonly meshes: Mesh[];
  private readonly walkers: Instances;
  private readonly walks: { line: Vector3[]; start: number }[];

  constructor(routes: Route[], corner: { x: number; y: number }) {
    const lines = routes.map(route => lineOver(route.tiles, corner));
    const shapes = new Map<string, () => BufferGeometry[]>();
    const once = (what: string, at: Vector3, make: () => BufferGeometry[]) => shapes.set(`${what}/${at.x}/${at.z}`, make);
    lines.forEach((line, index) => {
      const { path } = routes[index], end = line[line.length - 1];
      once('gate', line[0], () => gate(line[0], line.at(1) ?? end));
      if (line.length > 1) {
        once('keep', end, () => keep(end));
      }

      line.slice(1).forEach((to, i) => once('stripe', to.clone().add(line[i]), () => [stripe(line[i], to, path)]));
    });

    const marks = new Mesh(mergeGeometries([...shapes.values()].flatMap(make => make())), modelMaterial);
    marks.castShadow = marks.receiveShadow = true;
    this.walks = lines.flatMap((line, index) => Array.from({ length: Math.ceil((line.length - 1) / 2 / GAP) }, (_, place) => ({ line, start: GAP * place + 2.3 * (index + 1) })));
    this.walkers = new Instances(walker, modelMaterial, Math.max(1, this.walks.length));
    this.walkers.count = this.walks.length;
    this.walks.forEach((_, index) => { this.walkers.paint(index, SPAWN_COLOR); });

    // Shadows are drawn again only when the view changes, so what moves by itself casts none.
    this.walkers.castShadow = this.walkers.frustumCulled = false;
    this.meshes = [marks, this.walkers];
  }

  move(seconds: number): void {
    const at = new Vector3();
    this.walks.forEach(({ line, start }, index) => {
      const along = 2 * (start + SPEED * seconds) % (line.length - 1), passed = Math.floor(along);
      at.lerpVectors(line[passed], line[passed + 1], along - passed);
      this.walkers.put(index, at.x, at.y + 0.07 * Math.abs(Math.sin(3 * along)), at.z, 1, along);
    });
  }

  dispose(): void {
    this.meshes[0].geometry.dispose();
  }
}
