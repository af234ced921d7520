import {
  BoxGeometry, BufferAttribute, Color, ConeGeometry, CylinderGeometry, DodecahedronGeometry, IcosahedronGeometry, MeshLambertMaterial, OctahedronGeometry,
  SphereGeometry, type BufferGeometry, type ColorRepresentation,
} from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import type { PropKind } from '../world/api';

/** For all models that carry their colours in their vertices. */
export const modelMaterial = new MeshLambertMaterial({ vertexColors: true, flatShading: true });

const BARK = 0x6b4c33;

/** A shape in one colour that is darker towards its foot, ready to be merged with others. */
export function part(shape: BufferGeometry, color: ColorRepresentation, foot = 0.6, top = 1.25): BufferGeometry {
  const flat = shape.index ? shape.toNonIndexed() : shape;
  flat.deleteAttribute('uv').computeBoundingBox();
  const heights = flat.getAttribute('position'), lowest = flat.boundingBox?.min.y ?? 0, highest = flat.boundingBox?.max.y ?? 0;
  const colors = new BufferAttribute(new Float32Array(3 * heights.count), 3), base = new Color(color);
  for (let i = 0; i < heights.count; i++) {
    const light = foot + (top - foot) * (highest > lowest ? (heights.getY(i) - lowest) / (highest - lowest) : 1);
    colors.setXYZ(i, base.r * light, base.g * light, base.b * light);
  }

  return flat.setAttribute('color', colors);
}

const trunk = (height: number) => part(new CylinderGeometry(0.16, 0.24, height + 0.4, 4, 1, true).translate(0, height / 2 - 0.2, 0), BARK);
const cone = (radius: number, height: number, foot: number, sides: number) => new ConeGeometry(radius, height, sides, 1, true).translate(0, foot + height / 2, 0);
const shard = (height: number, lean: number) => new OctahedronGeometry(1).scale(0.85, height, 0.85).translate(0, 0.55 * height, 0).rotateZ(lean);

/** Each model has a footprint of radius 1. The second of a pair serves in the distance. */
const MODELS: Record<string, ((color: number) => BufferGeometry[])[] | undefined> = {
  tree: [
    color => [
      trunk(1.6),
      part(new IcosahedronGeometry(1.45).scale(1, 0.95, 1).translate(0, 2.35, 0), color, 0.7, 1.9),
      part(new IcosahedronGeometry(0.95).rotateY(1).translate(0.7, 3.15, 0.3), color, 1.2, 2.2),
    ],
    color => [part(new OctahedronGeometry(1.8).scale(1, 0.95, 1).translate(0, 2, 0), color, 0.7, 2.1)],
  ],
  conifer: [
    color => [trunk(1), part(cone(1.45, 2.4, 0.7, 6), color, 0.9, 1.7), part(cone(1.12, 2.1, 1.9, 6).rotateY(0.5), color, 1.1, 2), part(cone(0.75, 1.9, 3.1, 6), color, 1.3, 2.5)],
    color => [part(cone(1.5, 4.8, 0.2, 5), color, 0.9, 2.3)],
  ],
  bush: [color => [part(new IcosahedronGeometry(1.2).scale(1, 0.8, 1).translate(0, 0.55, 0), color, 0.6, 1.5)]],
  stone: [color => [part(new DodecahedronGeometry(1.2).rotateX(0.5).scale(1.1, 0.9, 0.9).translate(0, 0.45, 0), color, 0.7, 1.45)]],
  crystal: [color => [part(shard(2.8, 0.15), color, 0.5, 1.9), part(shard(1.6, -0.6).translate(0.3, 0, 0.3), color, 0.5, 1.6)]],
};

const made = new Map<string, BufferGeometry>();

/** The model of a kind of prop, with a footprint of radius 1. */
export function modelOf(kind: PropKind, isFar: boolean): BufferGeometry {
  const key = `${kind.model}/${kind.color}/${String(isFar)}`;
  const pebble = (color: number) => [part(new OctahedronGeometry(1.4).translate(0, 0.3, 0), color)];
  const model = made.get(key) ?? mergeGeometries((MODELS[kind.model]?.[isFar ? 1 : 0] ?? pebble)(kind.color));
  made.set(key, model);
  return model;
}

/** By the number of a block's shape: cube, cylinder, sphere, pyramid and cone, each a tile tall around its middle. */
export const BLOCK_SHAPES = [
  new BoxGeometry(0.96, 0.98, 0.96),
  new CylinderGeometry(0.47, 0.47, 0.98, 12),
  new SphereGeometry(0.53, 10, 6),
  new ConeGeometry(0.7, 1, 4).rotateY(Math.PI / 4).toNonIndexed(),
  new ConeGeometry(0.52, 1, 12),
].map(shape => {
  if (!shape.index) {
    shape.computeVertexNormals();
  }

  return part(shape, 0xffffff, 0.72, 1.02);
});
