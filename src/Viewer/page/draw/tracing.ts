import type { Vector3 } from 'three';
import { Line2 } from 'three/addons/lines/Line2.js';
import { LineGeometry } from 'three/addons/lines/LineGeometry.js';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';

/** A line over everything else, so many pixels wide at any distance. */
export class Tracing extends Line2 {
  constructor(color: number, linewidth: number) {
    super(new LineGeometry(), new LineMaterial({ color, linewidth, depthTest: false, transparent: true }));
    this.visible = false;
  }

  /** @param points In tiles from a tile's north-west corner. None hides the line. */
  lay(points: Vector3[], corner: { x: number; y: number }): void {
    this.visible = points.length > 1;
    if (this.visible) {
      this.geometry.dispose();
      this.geometry = new LineGeometry().setFromPoints(points);
      this.position.set(corner.x, 0, corner.y);
    }
  }
}
