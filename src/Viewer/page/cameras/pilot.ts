import { Vector3 } from 'three';
import { address } from '../address';
import { Keys, type Pose, type Terrain } from './pose';
import { RtsCamera, type RtsView } from './rts';
import { ShipCamera } from './ship';

/** Holds the two cameras, and hands over from one to the other. */
export class Pilot {
  readonly keys = new Keys();
  readonly rts = new RtsCamera({ x: 0, y: 0, distance: 100, quarters: 0 });

  /** Null while the RTS camera is in use. */
  ship: ShipCamera | null = null;

  /** Whether the address or the user has chosen a view. */
  isPlaced = false;

  constructor() {
    const [at, ship] = [address.numbers('at', 4), address.numbers('ship', 6)];
    if (at) {
      this.jump({ x: at[0], y: at[1], distance: at[2], quarters: Math.round(at[3]) });
    } else if (ship) {
      this.ship = ShipCamera.from(ship);
      this.isPlaced = true;
    }
  }

  get pose(): Pose {
    return (this.ship ?? this.rts).pose;
  }

  /** The place that the view is about. */
  get spot(): { x: number; y: number } {
    return this.ship ? { x: this.ship.pose.eye.x, y: this.ship.pose.eye.z } : this.rts.goal;
  }

  /** Brings a place into view. The ship keeps its heading. */
  jump(view: Partial<RtsView> & { x: number; y: number }, height = 0): void {
    this.isPlaced = true;
    this.rts.jump(view);
    this.ship &&= ShipCamera.facing(new Vector3(view.x, height + 4, view.y), this.ship.pose.turn, view.distance ?? 60);
  }

  fly(isFlying: boolean, terrain: Terrain): void {
    const { goal } = this.rts;
    if (isFlying) {
      this.ship ??= ShipCamera.facing(new Vector3(goal.x, (terrain.heightAt(goal.x, goal.y) ?? 0) + 3, goal.y), this.pose.turn, 0.7 * goal.distance);
    } else if (this.ship) {
      const { eye, turn } = this.ship.pose, ahead = new Vector3(0, 0, -0.7 * goal.distance).applyQuaternion(turn).add(eye);
      this.ship = null;
      this.rts.jump({ x: ahead.x, y: ahead.z });
    }
  }

  /** Returns whether the camera is still moving. */
  advance(seconds: number, terrain: Terrain, glides: boolean): boolean {
    return (this.ship ?? this.rts).advance(seconds, this.keys, terrain, glides) || this.keys.size > 0;
  }

  writeAddress(): void {
    const { x, y, distance, quarters } = this.rts.goal;
    address.setNumbers('at', this.ship || !this.isPlaced ? null : [x, y, distance, quarters & 3]);
    address.setNumbers('ship', this.ship?.numbers ?? null);
  }
}
