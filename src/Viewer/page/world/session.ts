import { Group } from 'three';
import { address } from '../address';
import type { Messages } from '../ui/messages';
import { Api, type WorldFacts } from './api';
import type { Sight } from './quadtree';
import { Stream, type Overlay } from './stream';

/** Milliseconds between looks at a file that is growing, and at one that is not. */
const WATCHING = 400, WAITING = 1500;

/** Milliseconds for which the old world stays in view while the patches of a new one load. */
const HANDOVER = 700;

type Settings = ReadonlyMap<string, string> | null;

interface Listener {
  changed(): void;

  /** Another world is in view, or more of this one has arrived. */
  opened(stream: Stream, isNew: boolean): void;
}

/** Which world is in view. It follows a file as it grows or is replaced, and a recipe as it is tuned. */
export class Session {
  readonly group = new Group();
  stream?: Stream;

  /** The settings last asked for; null for the file as it is. */
  settings: Settings = address.get('tune') === null && address.get('set') === null ? null
    : new Map(address.all('set').map(setting => [setting.split('=')[0], setting.split('=').slice(1).join('=')]));

  private next?: { stream: Stream; since: number };
  private isAsking = false;
  private isWanted = true;

  constructor(private readonly messages: Messages, private readonly listener: Listener) {
    void this.watch();
  }

  get isBusy(): boolean {
    return this.isAsking || this.isWanted || this.next !== undefined || this.stream?.isBusy === true;
  }

  tune(settings: Settings): void {
    this.messages.clear('settings');
    this.settings = settings;
    this.isWanted = true;
    this.listener.changed();
  }

  /** While a slider is dragged, each world that is begun is also shown, and the values between are skipped. */
  update(sight: Sight | null, overlay: Overlay | null): void {
    const { next } = this;
    if (sight) {
      (next?.stream ?? this.stream)?.update(sight, overlay);
    }

    if (next && (!sight || !next.stream.isBusy || next.stream.isComplete || (next.stream.shown.length > 0 && performance.now() - next.since > HANDOVER))) {
      this.show(next.stream);
    }

    if (this.isWanted && !this.isAsking && !this.next) {
      void this.open();
    }
  }

  private async open(): Promise<void> {
    const api = new Api(this.settings);
    [this.isWanted, this.isAsking] = [false, true];
    try {
      const facts = await api.json<WorldFacts>('world');
      this.messages.clear('world');
      this.messages.clear('stream');
      address.set('tune', api.settings?.size === 0 && facts.file !== null ? '1' : null);
      address.set('set', [...api.settings ?? []].map(setting => setting.join('=')));
      const stream = new Stream(api, facts, { changed: () => { this.listener.changed(); }, failed: error => { this.messages.show('stream', error); } });
      if (this.stream?.facts.width === facts.width && this.stream.facts.height === facts.height) {
        this.next = { stream, since: performance.now() };
      } else {
        this.show(stream);
      }
    } catch (error) {
      this.messages.show(api.settings ? 'settings' : 'world', error);

      // The next setting is tried on the last that worked. If the address brought a bad one, the world opens without it.
      this.isWanted ||= !this.stream && api.settings !== null;
      this.settings = this.stream?.api.settings ?? null;
    }

    this.isAsking = false;
    this.listener.changed();
  }

  private show(stream: Stream): void {
    this.stream?.dispose();
    [this.stream, this.next] = [stream, undefined];
    this.group.add(stream.group);
    this.listener.opened(stream, true);
  }

  private async watch(): Promise<void> {
    for (;;) {
      await new Promise(resolve => setTimeout(resolve, this.stream && this.stream.facts.chunksReady < this.stream.facts.chunks ? WATCHING : WAITING));
      const { stream } = this;
      if (stream?.facts.isTuned === true || this.isAsking || this.next) {
        continue;
      }

      try {
        this.notice(stream, await new Api(null).json<WorldFacts>('world'));
        this.messages.clear('world');
      } catch (error) {
        this.messages.show('world', error);
      }
    }
  }

  private notice(stream: Stream | undefined, facts: WorldFacts): void {
    if (stream !== this.stream || this.isAsking || this.next) {
      return;
    }

    if (stream?.facts.edition !== facts.edition) {
      this.isWanted = true;
      this.listener.changed();
    } else if (facts.chunksReady !== stream.facts.chunksReady) {
      stream.facts = facts;
      this.listener.opened(stream, false);
    }
  }
}
