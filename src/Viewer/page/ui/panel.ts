import { address } from '../address';
import { HINTS } from '../cameras/controls';
import type { Part, Viewer } from '../viewer';
import type { Stream } from '../world/stream';
import { Choice, element, figure } from './dom';

export interface Tab extends Part {
  readonly node: HTMLElement;
  enter?(): void;
  leave?(): void;
}

/** The card with the world's name and the tabs, and the hints on the controls. */
export class Panel implements Part {
  private readonly summary = element('p', { id: 'summary' });
  private readonly arrival = element('p', { id: 'arrival' });
  private readonly progress = element('progress', { hidden: true, ariaLabel: 'Chunks that have arrived' });
  private readonly hints = element('div', { id: 'hints', className: 'card' });
  private readonly choice: Choice<string>;
  private current?: Tab;

  constructor(private readonly viewer: Viewer, private readonly tabs: Record<string, Tab>) {
    this.choice = new Choice(Object.keys(tabs).map(name => [name, name[0].toUpperCase() + name.slice(1)] as const), name => { this.open(name); });
    const header = element('header', {}, element('h1', {}, 'Factory', element('b', {}, 'TD')), this.summary, this.progress, this.arrival);
    const sections = Object.values(tabs).map(tab => Object.assign(tab.node, { hidden: true }));
    document.body.append(element('main', { id: 'panel', className: 'card' }, header, element('nav', {}, ...this.choice.buttons), ...sections), this.hints);
  }

  opened({ facts }: Stream): void {
    const name = facts.isTuned ? 'Generated on demand' : facts.file ?? '', isGrowing = facts.chunksReady < facts.chunks;
    document.title = `${facts.isTuned ? `Seed ${facts.seed}` : name} · FactoryTD`;
    this.summary.textContent = `${name} · ${figure(facts.width)}\u00a0×\u00a0${figure(facts.height)} · seed\u00a0${facts.seed}`;
    this.arrival.textContent = isGrowing ? `${figure(facts.chunksReady)} of ${figure(facts.chunks)} chunks have arrived` : '';
    Object.assign(this.progress, { hidden: !isGrowing, max: facts.chunks, value: facts.chunksReady });
    if (!this.current) {
      this.open(Object.keys(this.tabs).find(tab => tab === address.get('tab')) ?? (facts.isTuned ? 'tune' : 'explore'));
    }
  }

  update(): void {
    const camera = this.viewer.pilot.ship ? 'ship' : 'rts';
    if (document.body.dataset.camera !== camera) {
      document.body.dataset.camera = camera;
      this.hints.replaceChildren(...HINTS[camera].map(([keys, effect]) => element('span', {}, element('kbd', {}, keys), effect)));
    }
  }

  private open(name: string): void {
    const tab = this.tabs[name];
    if (tab === this.current) {
      return;
    }

    this.current?.leave?.();
    Object.values(this.tabs).forEach(other => { other.node.hidden = other !== tab; });
    this.choice.show(document.body.dataset.tab = name);
    address.set('tab', name);
    this.current = tab;
    tab.enter?.();
    this.viewer.wake();
  }
}
