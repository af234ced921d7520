/** Requests under way at once. The server cannot tell when one is given up, so few are made and none is. */
const MOST_UNDER_WAY = 3;

/** Milliseconds before a request that failed is made again. */
const PAUSE = 3000;

/** Runs the most urgent of the jobs that are wanted. The wishes are stated afresh for every frame, so there is no queue to go stale. */
export class Loader {
  private readonly underWay = new Set<string>();
  private readonly failed = new Set<string>();
  private wishes: [key: string, job: () => Promise<void>][] = [];

  constructor(private readonly onDone: () => void, private readonly onError: (error: unknown) => void) {}

  get isBusy(): boolean {
    return this.underWay.size > 0;
  }

  /** Replaces the wishes that have not been started. The first is the most urgent. */
  wish(wishes: [key: string, job: () => Promise<void>][]): void {
    this.wishes = [...new Map(wishes)].filter(([key]) => !this.underWay.has(key) && !this.failed.has(key));
    this.start();
  }

  private start(): void {
    for (const [key, job] of this.wishes.splice(0, MOST_UNDER_WAY - this.underWay.size)) {
      this.underWay.add(key);
      void job().catch((error: unknown) => {
        this.failed.add(key);
        setTimeout(() => this.failed.delete(key), PAUSE);
        this.onError(error);
      }).finally(() => {
        this.underWay.delete(key);
        this.start();
        this.onDone();
      });
    }
  }
}
