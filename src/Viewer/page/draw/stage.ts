import {
  BackSide, BufferAttribute, Color, DirectionalLight, Fog, Frustum, Group, HemisphereLight, MathUtils, Matrix4, Mesh, MeshBasicMaterial, PerspectiveCamera,
  Quaternion, Ray, Scene, SphereGeometry, Vector3, WebGLRenderer,
} from 'three';
import type { Pose } from '../cameras/pose';
import type { Sight } from '../world/quadtree';

const HAZE = new Color(0xcfe0ea), ZENITH = new Color(0x5b9bd8), NADIR = new Color(0x8fa9bf);

/** Towards the sun, which stands in the south-west. */
const SUN = new Vector3(-0.66, 0.64, 0.46).normalize();
const SUNWARD = new Quaternion().setFromRotationMatrix(new Matrix4().lookAt(SUN, new Vector3(), new Vector3(0, 1, 0)));

/** Pixels that a sample may span before a finer patch is wanted. */
const SAMPLE_PIXELS = 5.5;

/** About one for each pixel across the window. */
const SHADOW_TEXELS = MathUtils.clamp(MathUtils.ceilPowerOfTwo(innerWidth * devicePixelRatio), 1024, 4096);

/** The renderer, the camera, the sun and the sky. */
export class Stage {
  /** All in here has the world's coordinates: x east, y up and z south, in tiles. */
  readonly world = new Group();
  readonly renderer: WebGLRenderer;

  /** Pixels on the left that are covered. The view is centred in the rest. */
  inset = 0;

  /** It has the world's coordinates too. The GPU gets both relative to the camera, which keeps floats exact far from (0, 0). */
  private readonly camera = new PerspectiveCamera();
  private readonly scene = new Scene();
  private readonly sun = new DirectionalLight(0xfff0d6, 3.1);
  private readonly fog = new Fog(HAZE);
  private readonly sky = makeSky();

  /** Throws if the browser has no WebGL 2. */
  constructor(readonly canvas: HTMLCanvasElement) {
    const context = canvas.getContext('webgl2', { antialias: true, alpha: false, powerPreference: 'high-performance' });
    if (!context) {
      throw new Error("This browser has no WebGL 2, which the viewer needs. Turn on its hardware acceleration, or draw the world with 'factorytd export WORLD -o map.png'.");
    }

    this.renderer = new WebGLRenderer({ canvas, context });
    this.renderer.info.autoReset = false;
    this.renderer.shadowMap.enabled = this.sun.castShadow = true;
    this.renderer.shadowMap.autoUpdate = false;
    this.sun.shadow.mapSize.setScalar(SHADOW_TEXELS);
    this.scene.fog = this.fog;
    this.world.add(this.camera, this.sun, this.sun.target, this.sky);
    this.scene.add(this.world, new HemisphereLight(0xc4dcff, 0xd8cbb4, 1.5));
  }

  /** Moves the camera, and says what it sees. */
  aim(pose: Pose): Sight {
    const { camera, canvas } = this, height = Math.max(1, canvas.clientHeight);
    camera.position.copy(pose.eye);
    camera.quaternion.copy(pose.turn);
    Object.assign(camera, { fov: pose.fov, near: pose.near, far: pose.range });
    camera.setViewOffset(Math.max(1, canvas.clientWidth), height, -this.inset / 2, 0, Math.max(1, canvas.clientWidth), height);
    camera.updateMatrix();
    this.world.position.set(-Math.round(pose.eye.x), 0, -Math.round(pose.eye.z));
    Object.assign(this.fog, { near: pose.clear, far: pose.range });
    this.sky.position.copy(pose.eye);
    this.sky.scale.setScalar(0.99 * pose.range);
    this.aimSun(pose);
    return {
      eye: pose.eye,
      frustum: new Frustum().setFromProjectionMatrix(camera.matrix.clone().invert().premultiply(camera.projectionMatrix)),
      detail: Math.max(720, height) / (2 * Math.tan(pose.fov / 2 * MathUtils.DEG2RAD) * SAMPLE_PIXELS),
    };
  }

  draw(withShadows: boolean): void {
    const { canvas, renderer } = this, scale = Math.min(devicePixelRatio, 2);
    const width = Math.floor(canvas.clientWidth * scale), height = Math.floor(canvas.clientHeight * scale);
    if (canvas.width !== width || canvas.height !== height) {
      renderer.setSize(width, height, false);
    }

    renderer.shadowMap.needsUpdate = withShadows;
    renderer.info.reset();
    renderer.render(this.scene, this.camera);
  }

  /** The ray through a point of the canvas, given in CSS pixels. */
  rayAt(x: number, y: number): Ray {
    const { camera, canvas } = this;
    const towards = new Vector3(2 * x / canvas.clientWidth - 1, 1 - 2 * y / canvas.clientHeight, 0).applyMatrix4(camera.projectionMatrixInverse);
    return new Ray(camera.position.clone(), towards.normalize().applyQuaternion(camera.quaternion));
  }

  /** Where a point of the world is on the canvas, in CSS pixels, or null if it is out of sight. */
  project(point: Vector3): { x: number; y: number } | null {
    const { camera, canvas } = this;
    const { x, y, z } = point.clone().sub(camera.position).applyQuaternion(camera.quaternion.clone().invert()).applyMatrix4(camera.projectionMatrix);
    return Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > 1 ? null : { x: (x + 1) / 2 * canvas.clientWidth, y: (1 - y) / 2 * canvas.clientHeight };
  }

  /** The shadow map changes its size in steps and moves by whole texels, so that shadows do not crawl. */
  private aimSun({ focus, shaded }: Pose): void {
    const reach = 1.25 ** Math.ceil(Math.log(MathUtils.clamp(shaded * Math.max(1, this.camera.aspect / 1.6), 10, 900)) / Math.log(1.25));
    const texel = 2 * reach / SHADOW_TEXELS, { shadow, target } = this.sun;
    target.position.copy(focus).applyQuaternion(SUNWARD.clone().invert()).divideScalar(texel).round().multiplyScalar(texel).applyQuaternion(SUNWARD);
    this.sun.position.copy(target.position).addScaledVector(SUN, 1.5 * reach + 100);
    Object.assign(shadow.camera, { left: -reach, right: reach, top: reach, bottom: -reach, near: 0, far: 3 * reach + 200 });
    shadow.camera.updateProjectionMatrix();
    shadow.normalBias = 1.2 * texel;
    shadow.radius = 1.2;
    shadow.intensity = 1 - MathUtils.smoothstep(shaded, 500, 900);
  }
}

function makeSky(): Mesh {
  const dome = new SphereGeometry(1, 16, 32), points = dome.getAttribute('position');
  const colors = new BufferAttribute(new Float32Array(3 * points.count), 3);
  for (let i = 0; i < points.count; i++) {
    const up = points.getY(i), { r, g, b } = up > 0 ? HAZE.clone().lerp(ZENITH, up ** 0.6) : HAZE.clone().lerp(NADIR, MathUtils.smoothstep(-up, 0.3, 1));
    colors.setXYZ(i, r, g, b);
  }

  const sky = new Mesh(dome.setAttribute('color', colors), new MeshBasicMaterial({ vertexColors: true, side: BackSide, fog: false, depthWrite: false }));
  sky.renderOrder = 1;
  return sky;
}
