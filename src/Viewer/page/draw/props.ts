import { MathUtils } from 'three';
import type { PropKind } from '../world/api';
import { STEP, type Patch } from '../world/patch';
import { grouped, Instances } from './instances';
import { modelMaterial, modelOf } from './models';

/** A patch's props: a draw call for each kind. */
export function plantProps(patch: Patch, kinds: PropKind[]): Instances[] {
  return grouped(patch.props, prop => prop.kind).map(([kind, props]) => {
    const copies = new Instances(modelOf(kinds[kind], patch.step > 1), modelMaterial, props.length);
    props.forEach((prop, index) => {
      copies.put(index, prop.x, prop.z * STEP, prop.y, prop.size * kinds[kind].radius, -prop.yaw * MathUtils.DEG2RAD);

      // The yaw is random, so it serves to vary the colour too, and a prop looks the same at every level.
      const warmth = prop.yaw * 7 % 360 / 360 - 0.5, light = 0.88 + 0.24 * prop.yaw / 360;
      const variety = kinds[kind].model === 'tree' || kinds[kind].model === 'bush' ? 0.8 : 0.15;
      copies.shade(index, light * (1 + variety * (warmth + 0.2)), light, light * (1 - 0.3 * variety * warmth));
    });
    return copies;
  });
}
