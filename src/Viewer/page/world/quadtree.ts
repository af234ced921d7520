import { Box3, type Frustum, type Vector3 } from 'three';
import { levelFor, SIDE, type Place } from './patch';

/** The most patches that a view asks for. */
export const MOST_WANTED = 64;

/** What the camera sees, in the world's coordinates. */
export interface Sight {
  eye: Vector3;
  frustum: Frustum;

  /** The distance at which a tile has shrunk to the size at which samples are wanted. */
  detail: number;
}

export interface Extent { width: number; height: number; lowest: number; highest: number }

/** By level, how readily a patch is split. Its children are cheap to draw where they have no props, so the distance is kept sharper. */
const EAGERNESS = [0, 1, 1.1];

const box = new Box3();

export function childrenOf({ level, column, row }: Place): Place[] {
  return [0, 1, 2, 3].map(child => ({ level: level - 1, column: 2 * column + (child & 1), row: 2 * row + (child >> 1) }));
}

export function ancestorOf({ level, column, row }: Place, above: number): Place {
  return { level: above, column: column >> above - level, row: row >> above - level };
}

/** How far a patch is from the eye, or null if it is out of the world, or well out of sight. */
export function distanceTo(place: Place, sight: Sight, world: Extent): number | null {
  const side = SIDE << place.level;
  box.min.set(place.column * side, world.lowest, place.row * side);
  box.max.set(Math.min(world.width, box.min.x + side), world.highest, Math.min(world.height, box.min.z + side));
  if (box.min.x >= world.width || box.min.z >= world.height) {
    return null;
  }

  // The margin takes in towers, shadows, cities that reach over the edge, and what a pan is about to show.
  const distance = box.distanceToPoint(sight.eye);
  return sight.frustum.intersectsBox(box.expandByScalar(24)) ? distance : null;
}

/** The patches that cover the view, nearest first. The one that looks coarsest is split until all are fine enough, or there are too many. */
export function wantedPatches(sight: Sight, world: Extent): Place[] {
  const seen = (places: Place[]) => places.flatMap(place => {
    const distance = distanceTo(place, sight, world);
    return distance === null ? [] : [{ place, distance, coarseness: 2 ** place.level * (EAGERNESS.at(place.level) ?? 2.3) * sight.detail / (distance + 1) }];
  });

  const leaves = seen([{ level: levelFor(world, SIDE), column: 0, row: 0 }]);
  while (leaves.length > 0 && leaves.length + 3 <= MOST_WANTED) {
    const worst = leaves.reduce((one, other) => other.coarseness > one.coarseness ? other : one);
    if (worst.coarseness <= 1) {
      break;
    }

    leaves.splice(leaves.indexOf(worst), 1, ...seen(childrenOf(worst.place)));
  }

  return leaves.sort((one, other) => one.distance - other.distance).map(leaf => leaf.place);
}
