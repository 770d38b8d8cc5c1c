import { score } from '../../generator/score.js';
import type { Truth } from '../../generator/truth.js';
import { distance } from '../../src/geometry/point.js';
import { sum } from '../../src/geometry/statistics.js';
import { apply } from '../../src/geometry/transform.js';
import type { Tracing } from '../../src/model/tracing.js';
import type { SheetText } from '../../src/stages/classify/lettering/index.js';
import { DOUBT_WEIGHTS } from '../../src/stages/classify/proof/doubt-weights.js';
import { doubtsAbout } from '../../src/stages/classify/proof/index.js';
import type { RoleDoubt } from '../../src/stages/classify/proof/roles.js';
import { unprovedDrawing, weighScan } from '../../src/stages/classify/scan.js';

/** A doubted line of a generated sheet, and whether it lies on a place that needs mending. */
export interface Sample {
  traits: RoleDoubt['traits'];
  isWrong: boolean;
}

type Trait = keyof Sample['traits'];

export async function samplesOf(tracing: Tracing, text: SheetText, truth: Truth): Promise<Sample[]> {
  const { work, upright } = await weighScan(tracing, text);
  const { drawing, claim, toModel } = await unprovedDrawing(work, { bitmap: tracing.bitmap, upright, text }, {});
  const { mistakes } = score(drawing, truth);
  return doubtsAbout(claim).map(({ traits, points, role }) => {
    const wrong = mistakes
      .filter(({ kind }) => kind === (role === 'edge' ? 'false' : 'missing'))
      .flatMap((one) => one.points);
    const on = points
      .slice(1, -1)
      .filter((p) => wrong.some((q) => distance(q, apply(toModel, p)) < 0.12 * drawing.textHeight));
    return { traits, isWrong: on.length > 1 };
  });
}

/** Logistic regression by gradient descent, with a little decay, since the samples are few. */
export function fitted(samples: Sample[]): Record<Trait, number> {
  const names = Object.keys(DOUBT_WEIGHTS) as Trait[];
  const weights = names.map(() => 0);
  for (let round = 0; round < 4000; round++) {
    const errors = samples.map(
      ({ traits, isWrong }) =>
        1 / (1 + Math.exp(-sum(names.map((name, k) => weights[k] * traits[name])))) - Number(isWrong),
    );
    for (const [k, name] of names.entries())
      weights[k] -=
        (0.5 * (sum(samples.map(({ traits }, i) => errors[i] * traits[name])) + (k ? weights[k] : 0))) / samples.length;
  }
  return Object.fromEntries(names.map((name, k) => [name, Number(weights[k].toFixed(2))])) as Record<Trait, number>;
}
