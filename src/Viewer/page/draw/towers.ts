import { MathUtils, MeshLambertMaterial } from 'three';
import { STEP, type Block, type Patch } from '../world/patch';
import { grouped, Instances } from './instances';
import { BLOCK_SHAPES } from './models';

/** What the city editor sets. It changes how towers are drawn, and never the world. */
export interface CityStyle {
  /** Tiles added between a tower's blocks. */
  spacing: number;

  /** The share of each tower's blocks that shows, from the ground up, in percent. */
  shown: number;

  /** Degrees by which each block is turned about itself, beyond the block below it. */
  spin: number;

  /** Degrees by which each tower is turned about its core. */
  rotation: number;
}

export const PLAIN_CITY: CityStyle = { spacing: 0, shown: 100, spin: 0, rotation: 0 };

/** Towers stand in each other's shade, so they glow a little in their own colours. */
const material = new MeshLambertMaterial({ vertexColors: true });
material.onBeforeCompile = shader => {
  shader.fragmentShader = shader.fragmentShader.replace('#include <emissivemap_fragment>', 'totalEmissiveRadiance = 0.14 * diffuseColor.rgb + 0.02;');
};

/** The towers of a patch's cities: a draw call for each shape. */
export class Towers {
  readonly meshes: Instances[];

  /** For each mesh, its blocks, each with the share of its tower that lies before it. */
  private readonly blocks: { block: Block; rank: number }[][];
  private style?: CityStyle;

  constructor(private readonly patch: Patch) {
    const ranked = grouped(patch.head.blocks, ([x, y]) => x * 2 ** 21 + y)
      .flatMap(([, tower]) => tower.toSorted((one, other) => one[5] - other[5]).map((block, place) => ({ block, rank: place / tower.length })));
    const byShape = grouped(ranked, ({ block }) => block[6]);
    this.blocks = byShape.map(([, blocks]) => blocks.sort((one, other) => one.rank - other.rank));
    this.meshes = byShape.map(([shape, blocks]) => {
      const copies = new Instances(BLOCK_SHAPES[shape] ?? BLOCK_SHAPES[0], material, blocks.length);
      blocks.forEach(({ block }, index) => { copies.paint(index, block[7]); });
      return copies;
    });
  }

  arrange(style: CityStyle): void {
    if (style === this.style) {
      return;
    }

    this.style = style;
    const apart = 1 + style.spacing, turn = style.rotation * MathUtils.DEG2RAD, cos = Math.cos(turn) * apart, sin = Math.sin(turn) * apart;
    this.meshes.forEach((copies, shape) => {
      const shown = this.blocks[shape].filter(({ rank }) => 100 * rank < style.shown);
      shown.forEach(({ block: [x, y, base, east, south, floor] }, index) => {
        copies.put(
          index, x - this.patch.x + 0.5 + east * cos - south * sin, base * STEP + 0.5 + floor * apart, y - this.patch.y + 0.5 + east * sin + south * cos,
          1, -turn - (floor + 1) * style.spin * MathUtils.DEG2RAD);
      });
      copies.count = shown.length;
      copies.computeBoundingSphere();
    });
  }
}
