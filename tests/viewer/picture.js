import assert from 'node:assert/strict';
import { PNG } from 'pngjs';

/** Tests of a pixel's red, green and blue, wide enough for any light and shade. */
export const IS = {
  green: (r, g, b) => g > r + 8 && g > b + 25,
  water: (r, g, b) => b > r + 60 && g > r + 30,
  sand: (r, g, b) => r > 190 && g > 180 && r > b + 35 && r - g < 30,
  rock: (r, g, b) => r > g + 8 && g > b + 8 && r < 190 && r - b < 75,
  red: (r, g, b) => r > 110 && r > 2.2 * g && r > 1.8 * b,
  violet: (r, g, b) => b > g + 45 && r > g,
  magenta: (r, g, b) => r > g + 90 && b > g + 70,
  slate: (r, g, b) => b > g + 12 && g > r + 3 && b - r < 45 && b < 130,
};

export class Picture {
  constructor(png) {
    ({ data: this.data, width: this.width, height: this.height } = PNG.sync.read(png));
  }

  at(x, y) {
    return [...this.data.subarray(4 * (y * this.width + x), 4 * (y * this.width + x) + 3)];
  }

  /** The share of the pixels that pass a test. */
  share(test) {
    let count = 0;
    for (let i = 0; i < this.data.length; i += 4) {
      count += test(this.data[i], this.data[i + 1], this.data[i + 2], i) ? 1 : 0;
    }

    return 4 * count / this.data.length;
  }

  /** The share of the pixels that are clearly not those of another picture. */
  changeFrom({ data }) {
    return this.share((r, g, b, i) => Math.abs(r - data[i]) + Math.abs(g - data[i + 1]) + Math.abs(b - data[i + 2]) > 24);
  }
}

export function assertBetween(value, least, most, what) {
  assert.ok(value >= least && value <= most, `${what} is ${value}, not from ${least} to ${most}`);
}
