// A battlefield's trace, as docs/battlefields.md describes it. Heights are in levels.

export type Pair = [x: number, y: number];
type SlotRow = [x: number, y: number, options: number, lowest: number, highest: number, slant: number];
interface TracedProp { kind: string; x: number; y: number; z: number; size: number; yaw: number }

export type Step =
  | { step: 'plan' }
  | { step: 'spawn'; path: number; at: Pair }
  | { step: 'path' | 'route'; path: number; tiles: Pair[] }
  | { step: 'solve'; variants: number }
  | { step: 'collapse' | 'backtrack' | 'reopen'; at: Pair; slots: SlotRow[] }
  | { step: 'terrain'; height: number[]; slant: number[] }
  | { step: 'blocker'; at: Pair; blocker: number; stage: number | null }
  | ({ step: 'prop' } & TracedProp);

export interface Trace {
  seed: string;
  level: { width: number; height: number; grounds: string[]; blockers: { name: string }[]; layers: { ground: number[] } };
  steps: Step[];
}

export const STAGES = ['Paths', 'Terrain', 'Blockers', 'Routes', 'Props'] as const;

const STAGE_OF = { plan: 0, spawn: 0, path: 0, solve: 1, collapse: 1, backtrack: 1, reopen: 1, terrain: 1, blocker: 2, route: 3, prop: 4 };

const LONGEST_SIDE = 63;

export function stageOf(step: Step): number {
  return STAGE_OF[step.step];
}

export function isSetback(step: Step): boolean {
  return step.step === 'backtrack' || step.step === 'reopen';
}

/** Reads the text of a trace, and plays it once to see that it can be played. */
export function readTrace(text: string): Trace {
  try {
    const trace = JSON.parse(text) as Trace & { version: number }, { width, height, layers } = trace.level;
    const fits = [width, height].every(side => Number.isInteger(side) && side > 0 && side <= LONGEST_SIDE) && layers.ground.length === width * height;
    const isSound = (step: Step) => Object.hasOwn(STAGE_OF, step.step) && (!('at' in step) || step.at.every(Number.isInteger))
      && (!('tiles' in step) || step.tiles.length > 0) && (step.step !== 'blocker' || step.blocker in trace.level.blockers);
    if (trace.version === 1 && fits && trace.steps.every(isSound) && new Progress(trace, trace.steps.length).isSolved) {
      return trace;
    }
  } catch {
    // Whatever is wrong with it, the remedy is the same.
  }

  throw new Error("This is not a trace of version 1. 'factorytd level --trace FILE' writes one.");
}

/** A battlefield after so many steps of its trace. Going back is playing again from the start. */
export class Progress {
  readonly plans = new Map<number, Pair[]>();
  readonly routes: { path: number; tiles: Pair[] }[] = [];
  readonly props: TracedProp[] = [];

  /** By tile. */
  readonly blockers: number[] = [];
  heights: number[] = [];
  slants: number[] = [];

  /** By slot, while a solve is under way. */
  slots: SlotRow[] = [];
  variants = 0;
  isSolved = false;
  readonly setbacks: Pair[] = [];

  constructor(readonly trace: Trace, readonly count: number) {
    trace.steps.slice(0, count).forEach(step => { this.take(step); });
  }

  get last(): Step | undefined {
    return this.count > 0 ? this.trace.steps[this.count - 1] : undefined;
  }

  get caption(): string {
    const { last } = this, open = `${this.slots.filter(slot => slot[2] > 1).length} slots are open.`;
    switch (last?.step) {
      case undefined: return 'Bare ground.';
      case 'plan': return 'Planning begins.';
      case 'spawn': return `Path ${last.path + 1} gets its spawn at ${last.at.join(', ')}.`;
      case 'path': return `Path ${last.path + 1} now takes ${last.tiles.length - 1} steps.`;
      case 'solve': return `WFC begins. Each slot may become any of ${last.variants} variants.`;
      case 'collapse': return `Slot ${last.at.join(', ')} is decided, which changes ${last.slots.length}. ${open}`;
      case 'backtrack': return `Backtrack: the choice at ${last.at.join(', ')} led to a dead end. ${open}`;
      case 'reopen': return `A dead end at ${last.at.join(', ')}: the slots around it are opened again. ${open}`;
      case 'terrain': return 'The terrain is final.';
      case 'blocker': return `Blocker ${this.trace.level.blockers[last.blocker].name} at ${last.at.join(', ')}${last.stage === null ? ' closes a shortcut' : ''}.`;
      case 'route': return `Path ${last.path + 1} gets a route of ${last.tiles.length - 1} steps.`;
      case 'prop': return `Prop ${this.props.length}: ${last.kind}.`;
    }
  }

  private take(step: Step): void {
    const { width, height } = this.trace.level;
    switch (step.step) {
      case 'plan': this.plans.clear(); break;
      case 'spawn': this.plans.set(step.path, [step.at]); break;
      case 'path': this.plans.set(step.path, step.tiles); break;
      case 'solve':
        this.variants = step.variants;
        this.slots = Array.from({ length: (width + 1) * (height + 1) }, (_, slot) => [slot % (width + 1), Math.floor(slot / (width + 1)), step.variants, 0, Infinity, 0]);
        break;
      case 'collapse': case 'backtrack': case 'reopen':
        step.slots.forEach(slot => { this.slots[slot[1] * (width + 1) + slot[0]] = slot; });
        this.setbacks.push(...isSetback(step) ? [step.at] : []);
        break;
      case 'terrain': [this.heights, this.slants, this.slots, this.isSolved] = [step.height, step.slant, [], true]; break;
      case 'blocker': this.blockers[step.at[1] * width + step.at[0]] = step.blocker; break;
      case 'route': this.routes.push(step); break;
      case 'prop': this.props.push(step); break;
    }
  }
}
