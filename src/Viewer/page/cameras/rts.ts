import { Euler, MathUtils, Plane, Quaternion, Vector3, type Ray } from 'three';
import type { Keys, Pose, Terrain } from './pose';

const FOV = 34, NEAREST = 6;

/** Radians by which the view stands off the grid, so that two faces of every cliff and block can be seen. */
const SKEW = Math.PI / 6;

/** x and y are the tile that is looked at, and quarters count the turns from north. */
export interface RtsView { x: number; y: number; distance: number; quarters: number }

/** The distance from which a whole world is in sight. */
export function distanceForAll({ width, height }: Terrain['extent']): number {
  return 2.4 * Math.max(width, height);
}

/** Looks down on a point of the ground. Controls move the goal, and the camera glides after it. */
export class RtsCamera {
  private now: RtsView;
  private height = 0;

  constructor(public goal: RtsView) {
    this.now = { ...goal };
  }

  get pose(): Pose {
    const { x, y, distance, quarters } = this.now;

    // From afar it looks down as on a map, and nearby it looks across the land.
    const farness = MathUtils.smoothstep(Math.log2(distance), 5, 11.5), pitch = MathUtils.lerp(36, 56, farness) * MathUtils.DEG2RAD;
    const turn = new Quaternion().setFromEuler(new Euler(-pitch, SKEW + quarters * Math.PI / 2, 0, 'YXZ'));
    const focus = new Vector3(x, this.height, y);
    const eye = new Vector3(0, 0, distance).applyQuaternion(turn).add(focus);
    const ahead = focus.clone().sub(eye).setY(0).multiplyScalar(0.2).add(focus);
    return { eye, turn, fov: FOV, near: distance / 16, clear: (1.1 + 0.4 * farness) * distance, range: 4.6 * distance + 80, focus: ahead, shaded: 0.95 * distance };
  }

  jump(view: Partial<RtsView>): void {
    this.goal = { ...this.goal, ...view };
    this.goal.distance = Math.max(NEAREST, this.goal.distance);
    this.now = { ...this.goal };
  }

  turn(quarters: number): void {
    this.goal.quarters += quarters;
  }

  /** Moves so that the ground under one ray comes to lie under another. */
  drag(from: Ray, to: Ray): void {
    const held = this.onGround(from), reached = this.onGround(to);
    for (const view of [this.goal, this.now]) {
      view.x += held.x - reached.x;
      view.y += held.z - reached.z;
    }
  }

  /** Zooms on the ground under a ray. */
  zoom(factor: number, towards: Ray, terrain: Terrain): void {
    const { goal } = this, at = this.onGround(towards);
    const distance = MathUtils.clamp(goal.distance * factor, NEAREST, 1.3 * distanceForAll(terrain.extent));
    goal.x = MathUtils.lerp(at.x, goal.x, distance / goal.distance);
    goal.y = MathUtils.lerp(at.z, goal.y, distance / goal.distance);
    goal.distance = distance;
  }

  /** Returns whether it is still on its way. */
  advance(seconds: number, keys: Keys, terrain: Terrain, glides: boolean): boolean {
    const { goal, now } = this, { width, height } = terrain.extent;
    const push = new Vector3(keys.axis('KeyD ArrowRight', 'KeyA ArrowLeft'), 0, keys.axis('KeyS ArrowDown', 'KeyW ArrowUp'))
      .applyEuler(new Euler(0, SKEW + now.quarters * Math.PI / 2, 0)).multiplyScalar(0.7 * goal.distance * seconds * keys.boost);
    const zoom = keys.axis('Minus NumpadSubtract', 'Equal NumpadAdd');
    goal.x = MathUtils.clamp(goal.x + push.x, 0, width);
    goal.y = MathUtils.clamp(goal.y + push.z, 0, height);
    goal.distance = MathUtils.clamp(goal.distance * 4 ** (zoom * seconds), NEAREST, 1.3 * distanceForAll(terrain.extent));

    const ground = terrain.heightAt(Math.min(goal.x, width - 1), Math.min(goal.y, height - 1)) ?? this.height;
    const left = (Math.hypot(goal.x - now.x, goal.y - now.y, goal.distance - now.distance, ground - this.height)) / goal.distance + Math.abs(goal.quarters - now.quarters);
    const share = (rate: number) => glides && left > 5e-4 ? 1 - Math.exp(-rate * seconds) : 1;
    for (const key of ['x', 'y', 'distance', 'quarters'] as const) {
      now[key] = MathUtils.lerp(now[key], goal[key], share(12));
    }

    this.height = MathUtils.lerp(this.height, ground, share(4));
    return share(1) < 1;
  }

  private onGround(ray: Ray): Vector3 {
    return ray.intersectPlane(new Plane(new Vector3(0, 1, 0), -this.height), new Vector3()) ?? new Vector3(this.now.x, 0, this.now.y);
  }
}
