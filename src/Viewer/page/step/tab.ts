import { address } from '../address';
import { distanceForAll, type RtsView } from '../cameras/rts';
import { button, Choice, element, field, heading, row, textBox } from '../ui/dom';
import type { ExploreTab } from '../ui/explore';
import type { Tab } from '../ui/panel';
import type { Viewer } from '../viewer';
import type { Site } from '../world/api';
import { Player } from './player';
import { readTrace, stageOf, STAGES, type Trace } from './trace';

const LARGEST_FILE = 64 << 20;

/** Plays the making of a battlefield: the one nearest to the view, a level of any seed, or a saved trace. */
export class StepTab implements Tab {
  readonly node: HTMLElement;
  private readonly title = element('p', { id: 'traced' });
  private readonly caption = element('p', { id: 'caption' });
  private readonly ticks = element('div', { id: 'ticks' });
  private readonly slider = element('input', { type: 'range', ariaLabel: 'Step', oninput: () => this.player?.seek(this.slider.valueAsNumber) });
  private readonly play = button('Play', () => this.player?.toggle());
  private readonly setback = button('', () => { this.move(player => player.setbacks.find(count => count > player.count) ?? player.setbacks[0]); });
  private readonly stages = new Choice(STAGES.map((name, stage) => [String(stage), name] as const), stage => { this.move(player => player.stageEnds[Number(stage)]); });
  private player?: Player;
  private worldView?: RtsView;

  constructor(private readonly viewer: Viewer, private readonly explore: ExploreTab) {
    const picker = element('input', { type: 'file', accept: '.json', hidden: true, onchange: () => { this.openFile(picker); } });
    const go = (label: string, title: string, target: (player: Player) => number) => Object.assign(button(label, () => { this.move(target); }, title), { ariaLabel: title });
    this.node = element('section', {},
      this.title, element('div', { className: 'row tight' }, ...this.stages.buttons), this.slider, this.ticks,
      row(
        go('«', 'Stage back', player => player.stageEnds.findLast(end => end < player.count) ?? 0), go('‹', 'Step back', player => player.count - 1), this.play,
        go('›', 'Step on', player => player.count + 1), go('»', 'Stage on', player => player.stageEnds.find(end => end > player.count) ?? player.count)),
      this.caption, this.setback,
      element('p', {}, 'A cube is an open WFC slot, bigger the more variants it may take. Yellow has just changed, and red marks a backtrack.'),
      heading('Another battlefield'), field('Level seed', textBox(seed => { this.fetch(seed); })), button('Open a trace file', () => { picker.click(); }), picker);
  }

  enter(): void {
    const { pilot, session } = this.viewer, away = (site: Site) => Math.hypot(site.x - pilot.spot.x, site.y - pilot.spot.y);
    const nearest = this.explore.sites.filter(site => site.kind === 'battlefield').sort((one, other) => away(one) - away(other)).at(0);
    const saved = address.numbers('battlefield', 2);
    this.fetch(address.get('level') ?? (saved ? { x: saved[0], y: saved[1] } : nearest) ?? session.stream?.facts.seed ?? '1', Number(address.get('step') ?? NaN));
  }

  leave(): void {
    this.player?.dispose();
    if (this.worldView) {
      this.viewer.fly(false);
      this.viewer.pilot.jump(this.worldView);
    }

    this.player = this.worldView = undefined;
    this.viewer.exhibit = null;
    ['level', 'battlefield', 'step'].forEach(name => { address.set(name, null); });
  }

  private move(target: (player: Player) => number): void {
    this.player?.seek(target(this.player));
  }

  private fetch(source: string | { x: number; y: number }, step = NaN): void {
    const { stream } = this.viewer.session, isLevel = typeof source === 'string';
    this.viewer.run('trace', async () => {
      const trace = await stream?.api.json<Trace>('trace', isLevel ? { seed: source } : { x: source.x, y: source.y });
      if (trace && !this.node.hidden) {
        address.set('level', isLevel ? source : null);
        address.setNumbers('battlefield', isLevel ? null : [source.x, source.y]);
        this.start(trace, isLevel ? `The level of seed ${source}.` : `The battlefield at ${source.x}, ${source.y}.`, step);
      }
    });
  }

  private openFile(picker: HTMLInputElement): void {
    const file = picker.files?.[0];
    picker.value = '';
    if (file) {
      this.viewer.run('trace', async () => { this.start(readTrace(file.size > LARGEST_FILE ? '' : await file.text()), `The trace ${file.name}.`, NaN); });
    }
  }

  private start(trace: Trace, title: string, step: number): void {
    const { viewer } = this, facts = viewer.session.stream?.facts;
    if (!facts) {
      return;
    }

    const player = new Player(trace, facts, () => { this.show(player); }), { width, height } = trace.level;
    this.player?.dispose();
    viewer.fly(false);
    this.worldView ??= { ...viewer.pilot.rts.goal };
    viewer.stage.world.add(player.group);
    viewer.exhibit = this.player = player;
    viewer.pilot.jump({ x: width / 2, y: height / 2, distance: 0.92 * distanceForAll(trace.level), quarters: 0 });

    this.title.textContent = title;
    this.slider.max = String(trace.steps.length);
    this.setback.textContent = player.setbacks.length === 0 ? 'This solve never backtracked' : `Next of ${player.setbacks.length} backtracks`;
    this.setback.disabled = player.setbacks.length === 0;
    this.ticks.replaceChildren(...[...new Set(player.setbacks.map(count => Math.round(200 * count / trace.steps.length) / 2))].map(percent => {
      const tick = element('i');
      tick.style.left = `${percent}%`;
      return tick;
    }));
    player.seek(Number.isNaN(step) ? player.stageEnds[0] : step, Number.isNaN(step) && viewer.isAnimated);
  }

  private show({ progress, count, trace, isPlaying }: Player): void {
    this.slider.value = String(count);
    this.play.textContent = isPlaying ? 'Pause' : 'Play';
    this.caption.textContent = `Step ${count} of ${trace.steps.length}. ${progress.caption}`;
    this.stages.show(progress.last ? String(stageOf(progress.last)) : null);
    address.set('step', String(count));
    this.viewer.wake();
  }
}
