import { BoxGeometry, Color, Group, MeshLambertMaterial } from 'three';
import { Look } from '../draw/ground';
import { Instances } from '../draw/instances';
import { part } from '../draw/models';
import { Piece } from '../draw/piece';
import { PLAIN_CITY } from '../draw/towers';
import type { Palette, Waypoint } from '../world/api';
import { indexOf, KEEPS_CORNERS, Patch, PENDING, STEP, STEPS_PER_LEVEL } from '../world/patch';
import { isSetback, type Progress, type Trace } from './trace';

const FEW = new Color(0x5eead4), MANY = new Color(0x7c6cf6), CHANGED = 0xffd24d, SETBACK = 0xff2d46;

const cube = part(new BoxGeometry(), 0xffffff, 0.8, 1), material = new MeshLambertMaterial({ vertexColors: true });

/** Draws a battlefield that is being made, as a patch of a world with a cube over each open slot. */
export class Board {
  readonly group = new Group();
  private readonly look: Look;
  private piece?: Piece;
  private cubes?: Instances;

  /** The ground under the routes, and the one that they are paved with. */
  private readonly plain: number;
  private readonly paving: number;

  /** A trace has only names. The colours are those that the world has for them. */
  constructor(private readonly trace: Trace, world: Palette) {
    const { level, steps } = trace, named = <T extends { name: string }>(kinds: T[], name: string) => kinds.find(kind => kind.name === name);
    const props = [...new Set(steps.flatMap(step => step.step === 'prop' ? [step.kind] : []))];
    this.look = new Look({
      grounds: level.grounds.slice(0, 256).map(name => named(world.grounds, name) ?? { name, color: 0x84ad4f }),
      blockers: level.blockers.slice(0, 256).map(({ name }) => named(world.blockers, name) ?? { name, resource: false, color: 0x808080 }),
      props: props.map(name => named(world.props, name) ?? { name, model: 'stone', radius: 0.2, color: 0x999999 }),
    }, level);
    const [x, y] = steps.flatMap(step => step.step === 'route' ? step.tiles : []).at(0) ?? [0, 0];
    this.paving = level.layers.ground[y * level.width + x];
    this.plain = level.layers.ground.find(ground => ground !== this.paving) ?? 0;
  }

  show(progress: Progress): void {
    this.clear();
    const patch = this.lay(progress);
    this.piece = new Piece(patch, this.look);
    this.cubes = this.markSlots(progress, patch);
    this.group.add(this.piece.group, this.cubes);
  }

  animate(clock: number): void {
    this.piece?.animate(clock, PLAIN_CITY);
  }

  dispose(): void {
    this.clear();
    this.look.dispose();
    this.group.removeFromParent();
  }

  private clear(): void {
    this.piece?.dispose();
    this.cubes?.removeFromParent().dispose();
  }

  private lay(progress: Progress): Patch {
    const { width, height } = this.trace.level, patch = new Patch({ level: 0, column: 0, row: 0 });
    for (let tile = 0; tile < width * height; tile++) {
      const x = tile % width, y = Math.floor(tile / width), i = indexOf(x, y), slot = progress.slots.at(y * (width + 1) + x);
      const isOpen = slot !== undefined && slot[3] !== slot[4];
      patch.tops[i] = (slot?.[3] ?? progress.heights.at(tile) ?? 0) * STEPS_PER_LEVEL;
      patch.flags[i] = KEEPS_CORNERS | (isOpen ? PENDING : slot?.[5] ?? progress.slants.at(tile) ?? 0);
      patch.grounds[i] = this.plain;
      patch.blockers[i] = progress.blockers.at(tile) ?? 0;
    }

    progress.routes.flatMap(route => route.tiles).forEach(([x, y]) => { patch.grounds[indexOf(x, y)] = this.paving; });
    const routes = progress.routes.length > 0 ? progress.routes : [...progress.plans].map(([path, tiles]) => ({ path, tiles }));
    patch.head.routes = routes.map(({ path, tiles }) => ({ path, tiles: tiles.map(([x, y]): Waypoint => [x, y, patch.tops[indexOf(x, y)], patch.flags[indexOf(x, y)] & 7]) }));
    const kinds = this.look.palette.props.map(kind => kind.name);
    patch.props.push(...progress.props.map(prop => ({ ...prop, kind: kinds.indexOf(prop.kind), z: prop.z * STEPS_PER_LEVEL })));
    return patch;
  }

  /** A cube is bigger the more variants its slot may take. Blockers show as cubes too, until the props dress them. */
  private markSlots({ slots, last, variants, setbacks, blockers, props, isSolved }: Progress, patch: Patch): Instances {
    const { width, height } = this.trace.level, marks: [x: number, y: number, lift: number, size: number, color: number][] = [];
    const changed = new Set(last && 'slots' in last ? last.slots.map(([x, y]) => `${x},${y}`) : []), color = new Color();
    for (const [x, y, options] of slots.filter(slot => slot[2] > 1)) {
      const share = Math.log(options) / Math.log(variants);
      marks.push([x, y, 0.45, 0.1 + 0.3 * share, last && changed.has(`${x},${y}`) ? isSetback(last) ? SETBACK : CHANGED : color.lerpColors(FEW, MANY, share).getHex()]);
    }

    (isSolved ? [] : setbacks).forEach(([x, y]) => marks.push([x, y, 1.1, 0.2, SETBACK]));
    if (last && 'slots' in last) {
      [0.3, 0.9, 1.5].forEach(lift => marks.push([...last.at, lift, 0.45, isSetback(last) ? SETBACK : CHANGED]));
    }

    const dressed = new Set(props.map(prop => Math.floor(prop.y) * width + Math.floor(prop.x)));
    blockers.forEach((kind, tile) => dressed.has(tile) || marks.push([tile % width + 0.5, Math.floor(tile / width) + 0.5, 0.2, 0.55, this.look.palette.blockers[kind].color]));

    const cubes = new Instances(cube, material, Math.max(1, marks.length));
    cubes.count = marks.length;
    marks.forEach(([x, y, lift, size, hex], index) => {
      cubes.put(index, x, patch.tops[patch.indexAt(Math.min(x, width - 1), Math.min(y, height - 1))] * STEP + lift, y, size);
      cubes.paint(index, hex);
    });
    return cubes;
  }
}
