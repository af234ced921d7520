import {
  Color, DataTexture, LinearFilter, MathUtils, MeshLambertMaterial, RepeatWrapping, RGBAIntegerFormat, RGFormat, SRGBColorSpace, UnsignedShortType, Vector2,
} from 'three';
import type { Palette } from '../world/api';
import { SAMPLES, STATE, STRIDE, type Patch } from '../world/patch';
import paint from './ground.glsl';
import overlays from './overlays.glsl';
import { climbOf } from './surface';

/** In the order in which overlays.glsl numbers them, from 1. */
export const OVERLAYS = ['cells', 'distance', 'walk', 'weights'];

/** What all the ground shares. */
export const groundUniforms = { time: { value: 0 }, chunkLines: { value: 0 }, grain: { value: makeGrain() } };

/** Tiles after which the grain repeats. Positions reach the shader modulo this, so they stay exact in a world of any size. */
const PERIOD = 4096;

/** The colours of one world. */
export class Look {
  /** A row of grounds and a row of blockers. */
  readonly colors = new DataTexture(new Uint8Array(4 * 256 * 2), 256, 2);

  constructor(readonly palette: Palette, readonly world: { width: number; height: number }) {
    [palette.grounds, palette.blockers].forEach((kinds, row) => {
      kinds.forEach(({ color }, kind) => { (this.colors.image.data as Uint8Array).set([color >> 16, color >> 8 & 255, color & 255, 255], 4 * (256 * row + kind)); });
    });
    this.colors.colorSpace = SRGBColorSpace;
    this.colors.needsUpdate = true;
  }

  dispose(): void {
    this.colors.dispose();
  }
}

/** Paints the ground of one patch from its samples, so that level ground needs no vertex for each tile. */
export class GroundPaint {
  /** It is never disposed: it owns nothing on the GPU, and the last one to go would take the compiled shader with it. */
  readonly material = new MeshLambertMaterial({ color: new Color(1, 1, 1) });
  readonly overlay = { value: 0 };
  private readonly marks = new DataTexture(new Uint8Array(2 * SAMPLES), STRIDE, STRIDE, RGFormat);
  private readonly samples: DataTexture;

  constructor(patch: Patch, look: Look) {
    this.samples = new DataTexture(pack(patch), STRIDE, STRIDE, RGBAIntegerFormat, UnsignedShortType);
    this.samples.needsUpdate = this.marks.needsUpdate = true;
    this.material.onBeforeCompile = shader => {
      Object.assign(shader.uniforms, groundUniforms, {
        samples: { value: this.samples },
        marks: { value: this.marks },
        colors: { value: look.colors },
        overlay: this.overlay,
        corner: { value: new Vector2(patch.x % PERIOD, patch.y % PERIOD) },
        spacing: { value: patch.step },
        climb: { value: climbOf(patch) },
      });
      shader.vertexShader = shader.vertexShader.replace('void main() {', `
        uniform vec2 corner; attribute vec4 place; varying vec4 vPlace; varying vec3 vSpot;
        void main() { vPlace = place; vSpot = position + vec3(corner.x, 0.0, corner.y);`);
      shader.fragmentShader = shader.fragmentShader
        .replace('void main() {', `${paint}\n${overlays}\nvoid main() {`)
        .replace('#include <color_fragment>', 'diffuseColor.rgb = overlaid(painted());');
    };
  }

  setMarks(marks: Uint8Array): void {
    this.marks.image.data = marks;
    this.marks.needsUpdate = true;
  }

  dispose(): void {
    this.samples.dispose();
    this.marks.dispose();
  }
}

/** By sample: ground and blocker, smoothed depth and state, top, and how much higher the ground around it is on average. */
function pack(patch: Patch): Uint16Array {
  const blurred = (plane: Float32Array) => blur(blur(plane, 1), STRIDE);
  const present = blurred(Float32Array.from(patch.flags, flag => flag & STATE ? 1e-3 : 1));
  const [around, depths] = [patch.tops, patch.depths].map(plane => blurred(Float32Array.from(plane)).map((sum, i) => sum / present[i]));
  const texels = new Uint16Array(4 * SAMPLES);
  for (let i = 0; i < SAMPLES; i++) {
    texels[4 * i] = patch.grounds[i] | patch.blockers[i] << 8;
    texels[4 * i + 1] = (patch.depths[i] > 0 ? Math.max(1, Math.round(depths[i])) : 0) | (patch.flags[i] & STATE) << 4;
    texels[4 * i + 2] = patch.tops[i] + 0x8000;
    texels[4 * i + 3] = MathUtils.clamp(16 * (around[i] - patch.tops[i]) + 0x8000, 0, 0xFFFF);
  }

  return texels;
}

function blur(plane: Float32Array, along: number): Float32Array {
  const result = plane.slice();
  for (let i = 3 * along; i < SAMPLES - 3 * along; i++) {
    result[i] = (4 * plane[i] + 3 * (plane[i - along] + plane[i + along]) + 2 * (plane[i - 2 * along] + plane[i + 2 * along]) + plane[i - 3 * along] + plane[i + 3 * along]) / 16;
  }

  return result;
}

function makeGrain(): DataTexture {
  const side = 64;
  MathUtils.seededRandom(1);
  const grain = new DataTexture(Uint8Array.from({ length: 4 * side * side }, () => 256 * MathUtils.seededRandom()), side, side);
  grain.wrapS = grain.wrapT = RepeatWrapping;
  grain.magFilter = grain.minFilter = LinearFilter;
  grain.needsUpdate = true;
  return grain;
}
