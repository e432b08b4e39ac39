/** Lets callers who want the same thing at the same time share one piece of work. */
export class SingleFlight<Value> {
  private readonly running = new Map<string, Promise<Value>>();

  has(key: string): boolean {
    return this.running.has(key);
  }

  run(key: string, work: () => Promise<Value>): Promise<Value> {
    let flight = this.running.get(key);
    if (!flight) {
      flight = work().finally(() => this.running.delete(key));
      this.running.set(key, flight);
    }
    return flight;
  }
}
