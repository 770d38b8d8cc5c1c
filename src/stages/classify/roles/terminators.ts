import { boxAbout } from '../../../geometry/box.js';
import { cross, distance, dot, sub } from '../../../geometry/point.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { groupBy, maxBy, median } from '../../../geometry/statistics.js';
import type { Terminator } from '../../../model/tracing.js';
import type { Measures } from '../marks.js';
import type { Evidence } from './network.js';

/** A tip that is less likely is not considered. */
const LEAST_CHANCE = 0.03;
/** Text heights: tips this close that point one way are guesses at one terminator, and share its chance. */
const ONE_TIP = 0.45;

/** The terminators that the network sees. Their style and size are those that the tracer measured on the sheet. */
export function terminatorsOf(evidence: Evidence[], traced: Terminator[], { text, slack }: Measures): Terminator[] {
  const tips = evidence
    .flatMap(({ ends, tips: chances }) =>
      ends.map(({ at, way }, i) => ({ tip: at, direction: way, confidence: chances[i] })),
    )
    .filter(({ confidence }) => confidence > LEAST_CHANCE)
    .sort((p, q) => q.confidence - p.confidence);
  const alike = (p: Pick<Terminator, 'tip' | 'direction'>, q: typeof p): boolean =>
    dot(p.direction, q.direction) > 0.95 &&
    distance(p.tip, q.tip) < ONE_TIP * text &&
    Math.abs(cross(p.direction, sub(p.tip, q.tip))) < slack;
  const index = spatialIndex(tips, ({ tip }) => boxAbout(tip, 0));
  const spent = new Set<(typeof tips)[number]>();
  const found = tips.flatMap((one) => {
    if (spent.has(one)) return [];
    const guesses = index.near(one.tip, ONE_TIP * text).filter((other) => !spent.has(other) && alike(one, other));
    for (const guess of guesses) spent.add(guess);
    return [
      {
        ...one,
        confidence: Math.min(
          1,
          guesses.reduce((total, { confidence }) => total + confidence, 0),
        ),
      },
    ];
  });
  const measured = spatialIndex(traced, ({ tip }) => boxAbout(tip, 0));
  const twins = found.map((one) =>
    maxBy(measured.near(one.tip, ONE_TIP * text), (other) => (alike(one, other) ? other.confidence : -Infinity)),
  );
  const sure = twins.flatMap((twin, i) => (twin && found[i].confidence > 0.5 ? [twin] : []));
  const usual = maxBy(groupBy(sure, ({ style }) => style).values(), (own) => own.length) ?? [];
  const length = median(usual.map((one) => one.length)) || text;
  const blunt = usual[0]?.style === 'tick' || usual[0]?.style === 'dot';
  return found.map((one, i) => {
    const like = blunt ? twins[i] : usual[0];
    return { ...one, style: like?.style ?? 'filled', length: blunt ? (like?.length ?? text) : length };
  });
}
