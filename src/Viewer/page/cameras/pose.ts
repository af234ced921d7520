import type { Quaternion, Vector3 } from 'three';

/** Where a camera is and how far it sees. Lengths are in tiles. */
export interface Pose {
  eye: Vector3;
  turn: Quaternion;
  fov: number;
  near: number;

  /** The distances at which the haze begins, and at which it hides all. */
  clear: number;
  range: number;

  /** The point that is looked at, and how far around it shadows are drawn. */
  focus: Vector3;
  shaded: number;
}

/** What a camera knows of the world that it moves over. */
export interface Terrain {
  readonly extent: { width: number; height: number };
  heightAt(x: number, y: number): number | null;
}

/** The keys that are held, by their place on the keyboard. */
export class Keys extends Set<string> {
  /** 1, -1 or 0, for a pair of opposite keys. Each of the two lists its codes with spaces between. */
  axis(positive: string, negative: string): number {
    const held = (codes: string) => codes.split(' ').some(code => this.has(code)) ? 1 : 0;
    return held(positive) - held(negative);
  }

  get boost(): number {
    return this.axis('ShiftLeft ShiftRight', '') > 0 ? 4 : 1;
  }
}
