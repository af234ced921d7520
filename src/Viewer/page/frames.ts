/** Milliseconds for a frame, above which the machine is left time for other work between frames that no control asked for. */
const SLOW = 80;

export interface Painter {
  /** Moves the camera and the scene on, and says whether more frames are needed to finish that. */
  paint(seconds: number, hasChanged: boolean): boolean;

  /** Nothing changed while the last frame was drawn. */
  rest(): void;

  readonly isAnimated: boolean;
}

/** Draws frames only while something changes or moves. */
export class Frames {
  private hasChanged = false;
  private isDue = false;
  private pause?: number;
  private painted = 0;
  private cost = 0;

  constructor(private readonly painter: Painter) {}

  /** @param isUrgent Whether a control has been used. Otherwise a slow machine gathers several changes into one frame. */
  wake(isUrgent = true): void {
    this.hasChanged = true;
    document.body.dataset.state = 'busy';
    this.schedule(isUrgent);
  }

  private schedule(isUrgent: boolean): void {
    if (this.isDue) {
      return;
    }

    if (isUrgent || this.cost < SLOW) {
      clearTimeout(this.pause);
      this.pause = undefined;
      this.isDue = true;
      requestAnimationFrame(() => { this.paint(1 / 60); });
    } else {
      this.pause ??= setTimeout(() => { this.schedule(true); }, Math.min(this.cost, 1000));
    }
  }

  private paint(seconds: number): void {
    const { hasChanged } = this;
    this.hasChanged = false;
    this.painted = performance.now();
    const isMoving = this.painter.paint(seconds, hasChanged);
    requestAnimationFrame(() => { this.follow(isMoving); });
  }

  private follow(isMoving: boolean): void {
    this.cost = performance.now() - this.painted;
    this.hasChanged ||= isMoving;
    if (!this.hasChanged) {
      this.painter.rest();
    }

    const isWanted = this.hasChanged || this.painter.isAnimated;
    if (isMoving || (isWanted && this.cost < SLOW)) {
      this.paint(Math.min(this.cost / 1000, 0.25));
    } else {
      this.isDue = false;
      if (isWanted) {
        this.schedule(false);
      }
    }
  }
}
