import { KEEPS_CORNERS, SAMPLES, SLANT, STATE, STEP, STEPS_PER_LEVEL, STRIDE, type Patch } from '../world/patch';

// Corners are numbered clockwise from the north-west, and side n runs from corner n to the next: north, east, south, west.
export const CORNER_X = [0, 1, 1, 0], CORNER_Y = [0, 0, 1, 1];
export const BESIDE = [-STRIDE, 1, STRIDE, -1];

/** From the tile whose north-west corner a point is, to the tile that has the point as its corner n. */
const AROUND = [0, -1, -1 - STRIDE, -STRIDE];

/** Ramps and hills are gentle, so they are lit as if they were this much steeper. */
const RELIEF = 1.9;

const HALF_LEVEL = STEPS_PER_LEVEL / 2;

/** The steps by which two samples may differ and still be drawn as one slope. For tiles, it is what a unit can climb. */
export function climbOf(patch: Patch): number {
  return HALF_LEVEL * Math.max(1, patch.step * 0.75);
}

/**
 * Turns a patch's samples into a surface. Tiles that a unit could walk between share their corners, and others part in
 * a cliff. Everything follows from the samples around a corner alone, so patches of one level meet exactly.
 */
export class Surface {
  /** By sample and corner: the height in steps, and the rise per tile to the east and south. */
  readonly heights = new Float32Array(4 * SAMPLES);
  readonly slopes = new Float32Array(8 * SAMPLES);

  /** By sample: how far its north-west corner is moved to the east and south, in samples. */
  readonly shifts = new Float32Array(2 * SAMPLES);

  private readonly rises = new Float32Array(2 * SAMPLES);
  private readonly groups = [0, 0, 0, 0];
  private patch!: Patch;
  private climb = 0;

  load(patch: Patch): void {
    this.patch = patch;
    this.climb = climbOf(patch);
    this.shifts.fill(0);
    this.slopes.fill(0);
    for (let i = STRIDE + 1; i < SAMPLES - STRIDE - 1; i++) {
      this.rises[2 * i] = this.rise(i, 1);
      this.rises[2 * i + 1] = this.rise(i, STRIDE);
    }

    for (let i = STRIDE + 1; i < SAMPLES; i++) {
      this.meet(i);
    }
  }

  private joins(one: number, other: number): boolean {
    const { flags, tops } = this.patch;
    return ((flags[one] | flags[other]) & (SLANT | STATE)) === 0 && Math.abs(tops[one] - tops[other]) <= this.climb;
  }

  private rise(i: number, along: number): number {
    const { tops, depths, step } = this.patch;
    const before = this.joins(i, i - along) ? i - along : i, after = this.joins(i, i + along) ? i + along : i;
    return before === after || depths[i] > 0 ? 0 : (tops[after] - tops[before]) * STEP * along / ((after - before) * step);
  }

  /** Settles the corners of the four tiles around the north-west corner of one. */
  private meet(point: number): void {
    const { groups } = this, { flags, tops, depths } = this.patch;
    for (let n = 0; n < 4; n++) {
      groups[n] = n > 0 && this.joins(point + AROUND[n], point + AROUND[n - 1]) ? groups[n - 1] : n;
    }

    for (let n = 0, last = this.joins(point, point + AROUND[3]) ? groups[3] : -1; n < 4; n++) {
      groups[n] = groups[n] === last ? 0 : groups[n];
    }

    for (let n = 0; n < 4; n++) {
      const tile = point + AROUND[n], at = 4 * tile + n, slant = flags[tile] & SLANT;
      let sum = 0, count = 0, east = 0, south = 0, water = NaN;
      for (let m = 0; m < 4; m++) {
        const other = point + AROUND[m];
        if (groups[m] === groups[n]) {
          sum += tops[other];
          east += this.rises[2 * other];
          south += this.rises[2 * other + 1];
          water = depths[other] > 0 ? tops[other] : water;
          count++;
        }
      }

      if (slant > 0) {
        this.heights[at] = tops[tile] + (n === slant - 1 || n === slant % 4 ? -HALF_LEVEL : HALF_LEVEL);
        this.slopes[2 * at + slant % 2] = slant === 1 || slant === 4 ? 0.5 : -0.5;
      } else if (Number.isNaN(water)) {
        this.heights[at] = sum / count;
        this.slopes[2 * at] = RELIEF * east / count;
        this.slopes[2 * at + 1] = RELIEF * south / count;
      } else {
        this.heights[at] = water;
      }

      if (count === 1) {
        this.bevel(point, n);
      }
    }
  }

  /** Where a cliff turns round one tile, its corner gives way by a quarter, so that a staircase of tiles becomes a straight diagonal. */
  private bevel(point: number, lone: number): void {
    const { groups } = this, { flags, tops } = this.patch;
    const [tile, next, far, last] = [0, 1, 2, 3].map(n => (lone + n) % 4);
    const any = AROUND.reduce((bits, offset) => bits | flags[point + offset], 0);
    const isLow = Math.abs(tops[point + AROUND[tile]] - tops[point + AROUND[far]]) <= 2 * STEPS_PER_LEVEL;
    if (groups[next] === groups[far] && groups[far] === groups[last] && (any & (SLANT | STATE)) === 0 && !(any & KEEPS_CORNERS && isLow)) {
      this.shifts[2 * point] = 0.25 - 0.5 * CORNER_X[lone];
      this.shifts[2 * point + 1] = 0.25 - 0.5 * CORNER_Y[lone];
    }
  }
}
