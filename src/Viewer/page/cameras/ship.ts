import { Euler, MathUtils, Quaternion, Vector3 } from 'three';
import type { Keys, Pose, Terrain } from './pose';

/** Tiles that it keeps above the ground, and that it may leave the world by. */
const CLEARANCE = 0.8, LEEWAY = 200;

/** Radians for a pixel of the mouse, and for a second of a key. */
const MOUSE_TURN = 0.003, KEY_TURN = 1.3;

/** Flies freely. All its controls act along and about its own axes. */
export class ShipCamera {
  isFrozen = false;
  private readonly velocity = new Vector3();
  private ground = 0;

  constructor(private readonly eye: Vector3, private readonly turn: Quaternion) {}

  /** x, y and height in tiles, then yaw, pitch and roll in degrees. */
  get numbers(): number[] {
    const { x: pitch, y: yaw, z: roll } = new Euler().setFromQuaternion(this.turn, 'YXZ');
    return [this.eye.x, this.eye.z, this.eye.y, ...[yaw, pitch, roll].map(MathUtils.radToDeg)];
  }

  get pose(): Pose {
    const { eye, turn } = this, altitude = Math.max(CLEARANCE, eye.y - this.ground), range = 620 + 9 * altitude, shaded = 130 + 2 * altitude;
    const focus = new Vector3(0, 0, -0.7 * shaded).applyQuaternion(turn).add(eye).setY(this.ground);
    return { eye, turn, fov: 55, near: Math.max(0.25, altitude / 200), clear: 0.15 * range, range, focus, shaded };
  }

  static from([x, y, height, yaw, pitch, roll]: number[]): ShipCamera {
    const [aboutX, aboutY, aboutZ] = [pitch, yaw, roll].map(MathUtils.degToRad);
    return new ShipCamera(new Vector3(x, height, y), new Quaternion().setFromEuler(new Euler(aboutX, aboutY, aboutZ, 'YXZ')));
  }

  /** A ship that looks across a point from the side on which another camera stands. */
  static facing(point: Vector3, turn: Quaternion, distance: number): ShipCamera {
    const level = new Quaternion().setFromEuler(new Euler(-0.3, new Euler().setFromQuaternion(turn, 'YXZ').y, 0, 'YXZ'));
    return new ShipCamera(new Vector3(0, 0, distance).applyQuaternion(level).add(point), level);
  }

  /** Yaws and pitches by so many pixels of the mouse. */
  look(right: number, down: number): void {
    this.rotate(-down * MOUSE_TURN, -right * MOUSE_TURN, 0);
  }

  /** Returns whether it is still moving. */
  advance(seconds: number, keys: Keys, terrain: Terrain, glides: boolean): boolean {
    const { eye, velocity } = this, { width, height } = terrain.extent;
    this.ground = terrain.heightAt(eye.x, eye.z) ?? this.ground;
    if (this.isFrozen) {
      velocity.set(0, 0, 0);
      return false;
    }

    const angle = KEY_TURN * seconds;
    this.rotate(keys.axis('ArrowUp', 'ArrowDown') * angle, keys.axis('ArrowLeft', 'ArrowRight') * angle, keys.axis('KeyQ', 'KeyE') * angle);
    const thrust = new Vector3(keys.axis('KeyD', 'KeyA'), keys.axis('KeyR', 'KeyF'), keys.axis('KeyS', 'KeyW'))
      .applyQuaternion(this.turn).multiplyScalar((14 + 0.9 * Math.max(0, eye.y - this.ground)) * keys.boost);
    velocity.lerp(thrust, glides ? 1 - Math.exp(-5 * seconds) : 1);
    eye.addScaledVector(velocity, seconds)
      .clamp(new Vector3(-LEEWAY, this.ground + CLEARANCE, -LEEWAY), new Vector3(width + LEEWAY, this.ground + Math.max(width, height, LEEWAY), height + LEEWAY));
    return velocity.length() > 0.05;
  }

  private rotate(pitch: number, yaw: number, roll: number): void {
    if (!this.isFrozen) {
      this.turn.multiply(new Quaternion().setFromEuler(new Euler(pitch, yaw, roll, 'YXZ'))).normalize();
    }
  }
}
