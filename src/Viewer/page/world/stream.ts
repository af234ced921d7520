import { Group } from 'three';
import { Look } from '../draw/ground';
import { Piece } from '../draw/piece';
import type { Api, WorldFacts } from './api';
import { Loader } from './loader';
import { keyOf, levelFor, Patch, placeOver, SIDE, STEP, type Place } from './patch';
import { ancestorOf, childrenOf, distanceTo, wantedPatches, type Extent, type Sight } from './quadtree';

/** What the patches may cost in one pass of a frame. */
const MOST_TRIANGLES = 2_000_000, MOST_DRAWS = 400, MOST_SHOWN = 96;

/** Patches that are kept after they have left the view. */
const SPARE = 24;

/** The finest level that needs no chunk to be unpacked or generated. It stands in while finer ones load. */
const OVERVIEW = 4;

export interface Overlay { name: string; stage: number }

interface Listener { changed(): void; failed(error: unknown): void }

/** Keeps the patches that the camera needs in the scene, and drops those behind it. */
export class Stream {
  readonly group = new Group();
  readonly extent: Extent;
  shown: Piece[] = [];

  /** Whether all that is wanted is in the scene. */
  isComplete = false;

  /** The oldest use comes first. */
  private readonly pieces = new Map<string, Piece>();
  private readonly look: Look;
  private readonly loader: Loader;
  private readonly topLevel: number;
  private isDisposed = false;

  constructor(readonly api: Api, public facts: WorldFacts, private readonly listener: Listener) {
    this.extent = { width: facts.width, height: facts.height, lowest: 0, highest: 4 };
    this.look = new Look(facts, facts);
    this.topLevel = levelFor(facts, SIDE);
    this.loader = new Loader(() => { listener.changed(); }, error => { listener.failed(error); });
  }

  get isBusy(): boolean {
    return this.loader.isBusy;
  }

  get held(): number {
    return this.pieces.size;
  }

  update(sight: Sight, overlay: Overlay | null): void {
    const wanted = wantedPatches(sight, this.extent);
    const missing = wanted.filter(place => !this.pieces.has(keyOf(place)));
    const stale = wanted.filter(place => this.isStale(place));
    const overviews = wanted.filter(place => place.level < OVERVIEW).map(place => ancestorOf(place, Math.min(OVERVIEW, this.topLevel)))
      .filter(place => !this.use(place)).map(place => this.load(place));
    const overlayKey = overlay ? `${overlay.name}/${overlay.stage}` : '';
    const own = wanted.flatMap(place => this.use(place) ?? []);
    this.loader.wish([
      // From afar a patch takes many chunks, so the overview goes first. Nearby it would only delay the first picture.
      ...(wanted.at(0)?.level ?? 0) > 1 ? overviews : [],
      ...[...missing, ...stale].map(place => this.load(place)),
      ...(overlay ? own.filter(piece => piece.overlayKey !== overlayKey).map(piece => this.loadOverlay(piece, overlay, overlayKey)) : []),
      ...overviews,
    ]);

    const finer = missing.flatMap(place => this.finer(place, sight, 2));
    const beneath = new Set(missing.flatMap(place => this.coarser(place) ?? []));
    this.show([...own, ...finer], beneath, overlayKey);
    this.isComplete = missing.length === 0;
    for (const [key, piece] of [...this.pieces].slice(0, -(this.shown.length + SPARE)).filter(([, kept]) => !own.includes(kept))) {
      piece.dispose();
      this.pieces.delete(key);
    }
  }

  /** The height of the ground or water over a position, in tiles, from the finest patch at hand. */
  heightAt(x: number, y: number): number | null {
    for (let level = 0; level <= this.topLevel && x >= 0 && y >= 0 && x < this.facts.width && y < this.facts.height; level++) {
      const patch = this.pieces.get(keyOf(placeOver(x, y, level)))?.patch;
      if (patch) {
        return patch.tops[patch.indexAt(x, y)] * STEP;
      }
    }

    return null;
  }

  dispose(): void {
    this.isDisposed = true;
    this.loader.wish([]);
    this.group.removeFromParent();
    this.pieces.forEach(piece => { piece.dispose(); });
    this.look.dispose();
  }

  private isStale(place: Place): boolean {
    const piece = this.pieces.get(keyOf(place));
    return piece !== undefined && !piece.patch.head.isWhole && piece.chunksReady < this.facts.chunksReady;
  }

  private use(place: Place): Piece | undefined {
    const key = keyOf(place), piece = this.pieces.get(key);
    if (piece) {
      this.pieces.delete(key);
      this.pieces.set(key, piece);
    }

    return piece;
  }

  private finer(place: Place, sight: Sight, depth: number): Piece[] {
    return place.level === 0 || depth === 0 ? [] : childrenOf(place)
      .filter(child => distanceTo(child, sight, this.extent) !== null)
      .flatMap(child => this.use(child) ?? this.finer(child, sight, depth - 1));
  }

  private coarser(place: Place): Piece | undefined {
    return place.level >= this.topLevel ? undefined : this.use(ancestorOf(place, place.level + 1)) ?? this.coarser(ancestorOf(place, place.level + 1));
  }

  /** The ground gets its share of the budget first, and what stands on it the rest, nearest first. */
  private show(pieces: Piece[], beneath: Set<Piece>, overlayKey: string): void {
    let [triangles, draws] = [MOST_TRIANGLES, MOST_DRAWS];
    const affords = (cost: { triangles: number; draws: number }) => (triangles -= cost.triangles) >= 0 && (draws -= cost.draws) >= 0;
    this.shown = [...pieces, ...beneath].slice(0, MOST_SHOWN).filter(piece => affords(piece.groundCost));
    this.group.clear();
    for (const piece of this.shown) {
      piece.present({ isBeneath: beneath.has(piece), withThings: !beneath.has(piece) && affords(piece.thingCost), overlayKey });
      this.group.add(piece.group);
    }
  }

  private load(place: Place): [string, () => Promise<void>] {
    return [keyOf(place), async () => {
      const { chunksReady } = this.facts;
      const patch = Patch.unpack(place, await this.api.bytes('patch', { ...place }));
      if (this.isDisposed) {
        return;
      }

      const piece = new Piece(patch, this.look, chunksReady);
      this.pieces.get(keyOf(place))?.dispose();
      this.pieces.set(keyOf(place), piece);
      this.extent.lowest = Math.min(this.extent.lowest, piece.lowest);
      this.extent.highest = Math.max(this.extent.highest, piece.highest);
      if (patch.head.damage !== null) {
        this.listener.failed(new Error(`${patch.head.damage} Damaged chunks are drawn in red. Try 'factorytd repair' on the file.`));
      }
    }];
  }

  private loadOverlay(piece: Piece, overlay: Overlay, key: string): [string, () => Promise<void>] {
    return [`${keyOf(piece.patch.place)}/${key}`, async () => {
      piece.setOverlay(key, new Uint8Array(await this.api.bytes('overlay', { ...piece.patch.place, ...overlay })));
    }];
  }
}
