import type { BufferGeometry } from 'three';
import { APRON, indexOf, OUTSIDE, SAMPLES, SIDE, STATE, STEP, STRIDE, type Patch } from '../world/patch';
import { Quads } from './quads';
import { BESIDE, climbOf, CORNER_X, CORNER_Y, Surface } from './surface';

/** Samples by which a flat rectangle overlaps its neighbours, so that no pixel falls between them where their vertices differ. */
const OVERLAP = 0.02;

const surface = new Surface(), quads = new Quads();

/** By sample: 1 if it is level and square, and not yet part of a rectangle. */
const level = new Uint8Array(SAMPLES);

/** The ground of a patch, in tiles from its corner: level ground in as few rectangles as come easily, slopes, and walls. */
export function meshGround(patch: Patch, world: { width: number; height: number }): BufferGeometry {
  surface.load(patch);
  const mesher = new Mesher(patch, world);
  level.fill(0);
  eachSample(patch, (column, row, i) => {
    level[i] = isLevel(patch, i) ? 1 : 0;
    if (level[i] === 0) {
      mesher.slope(column, row, i);
    }

    for (let side = 0; side < 4; side++) {
      mesher.wall(column, row, i, side);
    }
  });
  eachSample(patch, (column, row, i) => {
    if (level[i] === 1) {
      mesher.rectangle(column, row, i);
    }
  });
  return quads.take();
}

function eachSample(patch: Patch, visit: (column: number, row: number, i: number) => void): void {
  for (let row = 0; row < SIDE; row++) {
    for (let column = 0, i = indexOf(0, row); column < SIDE; column++, i++) {
      if ((patch.flags[i] & STATE) !== OUTSIDE) {
        visit(column, row, i);
      }
    }
  }
}

function isLevel(patch: Patch, i: number): boolean {
  const { heights, slopes, shifts } = surface;
  for (let n = 0; n < 4; n++) {
    const at = 4 * i + n;
    if (heights[at] !== patch.tops[i] || slopes[2 * at] !== 0 || slopes[2 * at + 1] !== 0 || shifts[2 * (i + CORNER_X[n] + CORNER_Y[n] * STRIDE)] !== 0) {
      return false;
    }
  }

  return true;
}

class Mesher {
  /** How deep the walls on the patch's rim go, in steps. They close the gap to a patch of another level, and show the world as a slab. */
  private readonly floor: number;

  constructor(private readonly patch: Patch, private readonly world: { width: number; height: number }) {
    const slab = Math.min(24, 0.6 + Math.min(world.width, world.height) / 60);
    this.floor = patch.tops.reduce((lowest, top) => Math.min(lowest, top), 0) - slab / STEP;
  }

  slope(column: number, row: number, i: number): void {
    for (let n = 0; n < 4; n++) {
      const at = 4 * i + n;
      quads.at(this.cornerX(column, i, n), surface.heights[at] * STEP, this.cornerY(row, i, n))
        .facing(-surface.slopes[2 * at], 1, -surface.slopes[2 * at + 1])
        .showing(APRON + column + CORNER_X[n], APRON + row + CORNER_Y[n], -1, this.patch.tops[i]);
    }
  }

  rectangle(column: number, row: number, i: number): void {
    const { tops } = this.patch;
    const run = (start: number, most: number) => {
      let length = 0;
      while (length < most && level[start + length] === 1 && tops[start + length] === tops[i]) {
        length++;
      }

      return length;
    };

    const width = run(i, SIDE);
    let height = 0;
    for (; run(i + height * STRIDE, width) === width; height++) {
      level.fill(0, i + height * STRIDE, i + height * STRIDE + width);
    }

    for (let n = 0; n < 4; n++) {
      const x = column - OVERLAP + CORNER_X[n] * (width + 2 * OVERLAP), y = row - OVERLAP + CORNER_Y[n] * (height + 2 * OVERLAP);
      quads.at(this.east(x), tops[i] * STEP, this.south(y)).facing(0, 1, 0).showing(APRON + x, APRON + y, -1, tops[i]);
    }
  }

  wall(column: number, row: number, i: number, side: number): void {
    const { heights, slopes } = surface, next = (side + 1) % 4, other = i + BESIDE[side];
    const from = heights[4 * i + side], to = heights[4 * i + next], belowFrom = heights[4 * other + (side + 3) % 4], belowTo = heights[4 * other + (side + 2) % 4];
    const isEdge = (this.patch.flags[other] & STATE) === OUTSIDE, isCliff = isEdge || from > belowFrom || to > belowTo;
    const isRim = isEdge || (side % 2 === 0 ? row : column) === (side === 0 || side === 3 ? 0 : SIDE - 1);
    if (!isCliff && (!isRim || (this.patch.depths[i] > 0 && this.patch.depths[other] > 0) || this.endsInCliff(i, side))) {
      return;
    }

    const foot = isRim ? this.floor : Math.min(from, to, belowFrom, belowTo) - 1;
    const east = this.cornerY(row, i, next) - this.cornerY(row, i, side), south = this.cornerX(column, i, side) - this.cornerX(column, i, next);
    for (const [n, isFoot] of [[next, false], [side, false], [side, true], [next, true]] as const) {
      const at = 4 * i + n, top = heights[at];
      quads.at(this.cornerX(column, i, n), (isFoot ? foot : top) * STEP, this.cornerY(row, i, n));
      if (isCliff) {
        quads.facing(east, 0, south).showing(APRON + column + 0.5, APRON + row + 0.5, isFoot ? (top - foot) * STEP : 0, this.patch.tops[i]);
      } else {
        // A rim that is no cliff is painted as the ground above it, so it leaves no line where it shows.
        quads.facing(-slopes[2 * at], 1, -slopes[2 * at + 1]).showing(APRON + column + CORNER_X[n], APRON + row + CORNER_Y[n], -1, this.patch.tops[i]);
      }
    }
  }

  /** There, the end of a rim would show as a line in the cliff's face. */
  private endsInCliff(i: number, side: number): boolean {
    const { tops } = this.patch, along = BESIDE[(side + 1) % 4];
    return [i, i + BESIDE[side]].some(tile => tops[i] - Math.min(tops[tile - along], tops[tile + along]) > climbOf(this.patch));
  }

  private cornerX(column: number, i: number, n: number): number {
    return this.east(column + CORNER_X[n] + surface.shifts[2 * (i + CORNER_X[n] + CORNER_Y[n] * STRIDE)]);
  }

  private cornerY(row: number, i: number, n: number): number {
    return this.south(row + CORNER_Y[n] + surface.shifts[2 * (i + CORNER_X[n] + CORNER_Y[n] * STRIDE) + 1]);
  }

  private east(samples: number): number {
    return Math.min(samples * this.patch.step, this.world.width - this.patch.x);
  }

  private south(samples: number): number {
    return Math.min(samples * this.patch.step, this.world.height - this.patch.y);
  }
}
