import { AggregatorRegistry, Counter, Gauge, Histogram, Registry } from 'prom-client';

export type MetricsSnapshot = Awaited<ReturnType<Registry['getMetricsAsJSON']>>;

/** This process's counts, for Prometheus. They have a registry of their own, apart from any that a site keeps. */
export class Metrics {
  private readonly registry = new Registry();
  readonly hits = new Counter(this.named('cache_hits_total', 'Pictures answered from the cache.'));
  readonly misses = new Counter(this.named('cache_misses_total', 'Pictures rendered for a request.'));
  readonly notModified = new Counter(this.named('not_modified_total', 'Requests answered with 304.'));
  readonly finals = new Counter(this.named('finals_total', 'Drafts that were followed by their final.'));
  readonly errors = new Counter({
    ...this.named('errors_total', 'Error answers, by code.'),
    labelNames: ['code'],
  });
  readonly renderSeconds = new Histogram({
    ...this.named('render_seconds', 'Time that a render took, without queueing.'),
    buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10],
  });

  /** `aggregator` says how the values of several workers make one. */
  addGauge(name: string, help: string, read: () => number, aggregator: 'sum' | 'max' = 'sum'): void {
    const gauge: Gauge = new Gauge({
      ...this.named(name, help),
      aggregator,
      collect: () => gauge.set(read()),
    });
  }

  addGaugeByKind(
    name: string,
    help: string,
    read: () => Promise<(readonly [kind: string, value: number])[]>,
    aggregator: 'sum' | 'max' = 'sum',
  ): void {
    const gauge: Gauge = new Gauge({
      ...this.named(name, help),
      aggregator,
      labelNames: ['kind'],
      async collect() {
        const values = await read();
        gauge.reset();
        for (const [kind, value] of values) gauge.set({ kind }, value);
      },
    });
  }

  text(): Promise<string> {
    return this.registry.metrics();
  }

  snapshot(): Promise<MetricsSnapshot> {
    return this.registry.getMetricsAsJSON();
  }

  private named(name: string, help: string) {
    return { name: `cropup_${name}`, help, registers: [this.registry] };
  }
}

export const textOfAll = (snapshots: MetricsSnapshot[]): Promise<string> =>
  AggregatorRegistry.aggregate(snapshots).metrics();
