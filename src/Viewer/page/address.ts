/** The part of the address after the #. It holds the view, so that the address can be shared. */
class Address {
  private readonly values = new URLSearchParams(location.hash.slice(1));

  get(name: string): string | null {
    return this.values.get(name);
  }

  all(name: string): string[] {
    return this.values.getAll(name);
  }

  /** So many numbers with commas between them, or null if that is not what stands there. */
  numbers(name: string, count: number): number[] | null {
    const numbers = this.get(name)?.split(',').map(Number);
    return numbers?.length === count && numbers.every(number => Math.abs(number) < 1e8) ? numbers : null;
  }

  /** Null or an empty list takes the name out. */
  set(name: string, value: string | string[] | null): void {
    this.values.delete(name);
    [value ?? []].flat().forEach(text => { this.values.append(name, text); });
  }

  setNumbers(name: string, numbers: number[] | null): void {
    this.set(name, numbers?.map(number => Math.round(number * 10) / 10).join() ?? null);
  }

  /** Browsers limit how often an address may change, so this waits until the page is at rest. */
  publish(): void {
    this.values.sort();
    const hash = `#${this.values.toString().replaceAll('%2C', ',').replaceAll('%3D', '=')}`;
    if (hash !== location.hash) {
      history.replaceState(null, '', hash);
    }
  }
}

export const address = new Address();
