import type { Exhibit } from '../viewer';
import type { Palette } from '../world/api';
import { Board } from './board';
import { isSetback, Progress, stageOf, type Trace } from './trace';

/** Seconds that playing takes over each stage, however many steps it has. */
const STAGE_SECONDS = [3, 9, 3, 1.5, 2];

/** A place in a trace, which can be moved by steps and stages, or played. */
export class Player implements Exhibit {
  readonly extent;
  readonly group;
  progress: Progress;
  isPlaying = false;

  /** For each stage, the count of steps at which it is done. */
  readonly stageEnds: number[];

  /** The counts of steps at which a dead end has just been undone. */
  readonly setbacks: number[];

  private readonly board: Board;
  private owed = 0;

  constructor(readonly trace: Trace, palette: Palette, private readonly onMove: () => void) {
    this.extent = trace.level;
    this.board = new Board(trace, palette);
    this.group = this.board.group;
    this.progress = new Progress(trace, 0);
    this.stageEnds = STAGE_SECONDS.map((_, stage) => trace.steps.findLastIndex(step => stageOf(step) <= stage) + 1);
    this.setbacks = trace.steps.flatMap((step, index) => isSetback(step) ? [index + 1] : []);
  }

  get count(): number {
    return this.progress.count;
  }

  heightAt(): number {
    return 0;
  }

  seek(count: number, keepsPlaying = false): void {
    const { length } = this.trace.steps;
    this.progress = new Progress(this.trace, Math.max(0, Math.min(Math.round(count), length)));
    this.isPlaying = keepsPlaying && count < length;
    this.board.show(this.progress);
    this.onMove();
  }

  toggle(): void {
    this.seek(this.count === this.trace.steps.length ? 0 : this.count, !this.isPlaying);
  }

  advance(seconds: number, clock: number): void {
    if (this.isPlaying) {
      const stage = stageOf(this.trace.steps[this.count]);
      this.owed += seconds * (this.stageEnds[stage] - (stage > 0 ? this.stageEnds[stage - 1] : 0)) / STAGE_SECONDS[stage];
      if (this.owed >= 1) {
        this.seek(this.count + Math.floor(this.owed), true);
        this.owed %= 1;
      }
    }

    this.board.animate(clock);
  }

  dispose(): void {
    this.board.dispose();
  }
}
