/** Remembers the results that were asked for last. Work that fails is not remembered. */
export class Recent<T> {
  private readonly held = new Map<string, Promise<T>>();

  constructor(private readonly size: number) {}

  get(key: string, make: () => Promise<T>): Promise<T> {
    const value = this.held.get(key) ?? make();
    value.catch(() => this.held.get(key) === value && this.held.delete(key));
    this.held.delete(key);
    this.held.set(key, value);
    for (const oldest of [...this.held.keys()].slice(0, -this.size)) this.held.delete(oldest);
    return value;
  }
}
