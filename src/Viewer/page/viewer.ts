import { Vector3, type Group } from 'three';
import { address } from './address';
import { Pilot } from './cameras/pilot';
import type { Terrain } from './cameras/pose';
import { groundUniforms } from './draw/ground';
import type { Stage } from './draw/stage';
import { PLAIN_CITY, type CityStyle } from './draw/towers';
import { Frames, type Painter } from './frames';
import type { Messages } from './ui/messages';
import { Session } from './world/session';
import type { Overlay, Stream } from './world/stream';

export interface Tile { x: number; y: number }

/** A part of the page. It is told of what it has a method for. */
export interface Part {
  opened?(stream: Stream, isNew: boolean): void;

  /** Before each frame in which something has changed. */
  update?(): void;
  rest?(): void;
  point?(tile: Tile): void;

  /** Returns whether it had a use for the click. */
  click?(tile: Tile): boolean;
}

/** Something that is shown in place of the world. */
export interface Exhibit extends Terrain {
  readonly group: Group;
  readonly isPlaying: boolean;
  advance(seconds: number, clock: number): void;
}

const PANEL_WIDTH = 276;

const NOWHERE: Terrain = { extent: { width: 1e8, height: 1e8 }, heightAt: () => null };

/** Joins the cameras, the world and the parts of the page, and paints the frames. */
export class Viewer implements Painter {
  readonly pilot = new Pilot();
  readonly parts: Part[] = [];
  readonly session: Session;
  overlay: Overlay | null = null;
  exhibit: Exhibit | null = null;
  city: CityStyle = PLAIN_CITY;

  /** Whether water, walkers and cameras move by themselves. */
  isAnimated = !matchMedia('(prefers-reduced-motion: reduce)').matches;

  private readonly frames = new Frames(this);
  private errands = 0;

  /** Stands for the camera and the patches of the last frame. */
  private drawn = '';

  constructor(readonly stage: Stage, readonly messages: Messages) {
    this.session = new Session(messages, {
      changed: () => { this.wake(false); },
      opened: (stream, isNew) => {
        this.parts.forEach(part => part.opened?.(stream, isNew));
        this.wake(false);
      },
    });
    stage.world.add(this.session.group);
  }

  get terrain(): Terrain {
    return this.exhibit ?? this.session.stream ?? NOWHERE;
  }

  /** @param isUrgent Whether a control has been used. If not, the canvas is drawn again only if the camera or the patches differ. */
  wake(isUrgent = true): void {
    this.drawn = isUrgent ? '' : this.drawn;
    this.frames.wake(isUrgent);
  }

  /** Keeps the page busy until some work is done, and shows what it throws. */
  run(topic: string, work: () => Promise<void>): void {
    this.errands++;
    document.body.dataset.state = 'busy';
    void work().then(() => { this.messages.clear(topic); }, (error: unknown) => { this.messages.show(topic, error); }).finally(() => {
      this.errands--;
      this.wake(false);
    });
  }

  fly(isFlying: boolean): void {
    this.pilot.fly(isFlying, this.terrain);
    document.exitPointerLock();
    this.wake();
  }

  point(event: MouseEvent): void {
    const tile = this.tileUnder(event);
    this.parts.forEach(part => tile && part.point?.(tile));
  }

  click(event: MouseEvent): boolean {
    const tile = this.tileUnder(event);
    return tile !== null && this.parts.some(part => part.click?.(tile));
  }

  paint(seconds: number, hasChanged: boolean): boolean {
    const { pilot, stage, session, exhibit } = this;
    const isMoving = pilot.advance(seconds, this.terrain, this.isAnimated) || exhibit?.isPlaying === true;
    stage.inset = pilot.ship || document.body.hasAttribute('data-bare') || innerWidth < 1000 ? 0 : PANEL_WIDTH;
    const sight = stage.aim(pilot.pose);
    const clock = groundUniforms.time.value = this.isAnimated ? performance.now() / 1000 % 3600 : groundUniforms.time.value;
    exhibit?.advance(seconds, clock);
    if (hasChanged) {
      session.group.visible = !exhibit;
      session.update(exhibit || !pilot.isPlaced ? null : sight, this.overlay);
      this.parts.forEach(part => part.update?.());
    }

    const shown = session.stream?.shown ?? [], { eye, turn } = pilot.pose;
    const view = [...eye, ...turn, ...shown.map(piece => piece.state)].join();
    if (view !== this.drawn || this.isAnimated) {
      shown.forEach(piece => { piece.animate(clock, this.city); });
      stage.draw(view !== this.drawn);
      this.drawn = view;
    }

    return isMoving;
  }

  rest(): void {
    const isIdle = () => this.errands === 0 && !this.session.isBusy;
    if (document.body.dataset.state === 'busy' && isIdle()) {
      this.parts.forEach(part => part.rest?.());
      address.publish();
      document.body.dataset.state = isIdle() ? 'ready' : 'busy';
    }
  }

  /** Follows the ray in strides that grow with the distance, then halves the last one until it has the place where the ray meets the ground. */
  private tileUnder(event: MouseEvent): Tile | null {
    const ray = this.stage.rayAt(event.clientX, event.clientY), point = new Vector3(), { range } = this.pilot.pose;
    const isUnder = (distance: number) => ray.at(distance, point).y <= (this.terrain.heightAt(point.x, point.z) ?? -Infinity);
    let [above, under] = [0, 0.2];
    while (under < range && !isUnder(under)) {
      [above, under] = [under, under + 0.1 + under / 200];
    }

    while (under < range && under - above > 0.01) {
      const middle = (above + under) / 2;
      [above, under] = isUnder(middle) ? [above, middle] : [middle, under];
    }

    return !this.exhibit && isUnder(under) ? { x: Math.floor(point.x), y: Math.floor(point.z) } : null;
  }
}
