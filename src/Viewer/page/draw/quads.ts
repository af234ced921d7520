import { BufferAttribute, BufferGeometry } from 'three';

/** Gathers the quads of the ground. It is used again and again, so that meshing a patch allocates only its result. */
export class Quads {
  private positions = new Float32Array(3 << 14);
  private normals = new Int8Array(3 << 14);
  private places = new Float32Array(4 << 14);
  private count = 0;

  /** Begins a vertex. Those of a quad go clockwise as seen from its front. */
  at(x: number, y: number, z: number): this {
    if (3 * this.count === this.positions.length) {
      this.positions = doubled(this.positions, Float32Array);
      this.normals = doubled(this.normals, Int8Array);
      this.places = doubled(this.places, Float32Array);
    }

    const at = 3 * this.count;
    this.positions[at] = x;
    this.positions[at + 1] = y;
    this.positions[at + 2] = z;
    return this;
  }

  facing(x: number, y: number, z: number): this {
    const at = 3 * this.count, scale = 127 / Math.sqrt(x * x + y * y + z * z);
    this.normals[at] = Math.round(x * scale);
    this.normals[at + 1] = Math.round(y * scale);
    this.normals[at + 2] = Math.round(z * scale);
    return this;
  }

  /** Ends a vertex with what ground.glsl calls its place. */
  showing(column: number, row: number, drop: number, top: number): void {
    const at = 4 * this.count++;
    this.places[at] = column;
    this.places[at + 1] = row;
    this.places[at + 2] = drop;
    this.places[at + 3] = top;
  }

  /** Hands over what has been gathered, and starts afresh. */
  take(): BufferGeometry {
    const { count } = this;
    const corners = [0, 2, 1, 0, 3, 2];
    const indices = (count > 0xFFFF ? new Uint32Array(1.5 * count) : new Uint16Array(1.5 * count)).map((_, i) => 4 * Math.floor(i / 6) + corners[i % 6]);
    this.count = 0;
    return new BufferGeometry()
      .setIndex(new BufferAttribute(indices, 1))
      .setAttribute('position', new BufferAttribute(this.positions.slice(0, 3 * count), 3))
      .setAttribute('normal', new BufferAttribute(this.normals.slice(0, 3 * count), 3, true))
      .setAttribute('place', new BufferAttribute(this.places.slice(0, 4 * count), 4));
  }
}

function doubled<T extends Float32Array | Int8Array>(array: T, Type: new (length: number) => T): T {
  const longer = new Type(2 * array.length);
  longer.set(array);
  return longer;
}
