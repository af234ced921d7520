import { Color, InstancedMesh, Object3D, type BufferGeometry, type Material } from 'three';

const pose = new Object3D(), tint = new Color();

/** Many copies of one model, in one draw call. All have tints, so that all share one compiled shader. */
export class Instances extends InstancedMesh {
  constructor(shape: BufferGeometry, material: Material, count: number) {
    super(shape, material, count);
    this.castShadow = this.receiveShadow = true;
    this.setColorAt(0, tint.set(0xffffff));
  }

  /** @param turn Radians, anticlockwise seen from above. */
  put(index: number, x: number, y: number, z: number, scale: number, turn = 0): void {
    pose.position.set(x, y, z);
    pose.rotation.y = turn;
    pose.scale.setScalar(scale);
    pose.updateMatrix();
    this.setMatrixAt(index, pose.matrix);
    this.instanceMatrix.needsUpdate = true;
  }

  paint(index: number, color: number): void {
    this.setColorAt(index, tint.set(color));
  }

  shade(index: number, red: number, green: number, blue: number): void {
    this.setColorAt(index, tint.setRGB(red, green, blue));
  }
}

export function grouped<T>(things: readonly T[], keyOf: (thing: T) => number): [number, T[]][] {
  const groups = new Map<number, T[]>();
  for (const thing of things) {
    const group = groups.get(keyOf(thing)) ?? [];
    group.push(thing);
    groups.set(keyOf(thing), group);
  }

  return [...groups];
}
