import { offsetFrom } from '../../../geometry/fit.js';
import { distance, dot, heading, lerp, type Point, step, sub, unit } from '../../../geometry/point.js';
import { boxOf, distanceTo, line, type Round, spans } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { isAxial, type Mark, markLength, touching } from '../marks.js';
import { type Candidate, headsCost } from './candidate.js';
import { leadersFrom, UNSEEN_HEAD } from './leaders.js';
import { nearLine, onLine, onTails, tailsOf } from './placement.js';
import { axisOf, type Head, runAlong, type Scene } from './scene.js';

/** Text heights: a leader is broken where it passes other lines. A level one would be taken on into a centre line. */
const LEADER_BREAK = 2.4;

type RoundMark = Mark & { shape: Round };
const isRoundMark = (mark: Mark): mark is RoundMark => mark.shape.type !== 'line';

/** The short thin arc that a radius ends on, where its circle is not drawn, tells nothing of its centre. */
const isStub = ({ shape, verdict, exact }: RoundMark): boolean =>
  shape.type === 'arc' &&
  shape.sweep < 0.7 &&
  !exact &&
  ['extension', 'dimension', 'leader'].includes(verdict?.role ?? '');

const rimTowards = ({ centre, radius }: Round, p: Point): Point => step(centre, unit(sub(p, centre)), radius);

/** What it costs to take the head as pointing at this circle or arc. */
function aimCost(scene: Scene, head: Head, { shape, exact }: RoundMark): number {
  const { text } = scene.measures;
  const miss =
    Math.abs(offsetFrom(shape, head.tip)) /
    (head.plotted && exact ? 0.3 * text : Math.max(0.6 * head.length, 0.3 * text));
  if (miss > 1 || !spans(shape, heading(sub(head.tip, shape.centre)), (0.3 * text) / shape.radius)) return Infinity;
  // A leader aims at the centre, though a hand-drawn one at a small hole may not.
  const aside = Math.abs(offsetFrom(axisOf(scene, head), shape.centre)) / (shape.radius + 0.3 * text);
  return aside > 0.8 ? Infinity : 0.8 * miss + 1.5 * aside;
}

function candidatesFor(scene: Scene, head: Head, aimed: RoundMark, aim: number): Candidate[] {
  const { measures } = scene;
  const axis = axisOf(scene, head);
  const across = lerp(rimTowards(aimed.shape, head.tip), aimed.shape.centre, 2);
  const opposite = minBy(scene.headIndex.near(across, 0.6 * measures.text), (other) =>
    dot(other.direction, head.direction) < -0.97 ? -other.confidence : Infinity,
  );
  const heads = opposite ? [head, opposite] : [head];
  const span = opposite ? line(head.tip, opposite.tip) : axis;
  const run = runAlong(scene, span, isAxial(axis) ? 3 * measures.pen : LEADER_BREAK * measures.text);
  const tails = tailsOf(scene, span, run, [aimed]);
  const base = {
    heads,
    landings: [],
    marks: run.marks,
    lines: [run.extent, ...tails.flatMap((tail) => tail.legs)],
    placement(lettering) {
      const inner = Math.min(
        onLine(lettering, run.extent, measures) + 0.3,
        nearLine(lettering, run.extent, measures) + 0.5,
      );
      const outer = onTails(lettering, tails, measures);
      return inner < outer.cost ? { cost: inner, bends: [] } : outer;
    },
  } satisfies Partial<Candidate>;
  const cost = aim + headsCost([head]) + (opposite ? -0.2 : 0.2);
  // A hole note points at the outermost circle, and may give the size of any circle within it.
  const concentric = scene.marks
    .within(boxOf(aimed.shape))
    .filter(isRoundMark)
    .filter((mark) => mark !== aimed && distance(mark.shape.centre, aimed.shape.centre) < 2 * measures.slack);
  return [aimed, ...concentric].flatMap(({ shape }) =>
    (['diameter', 'radius'] as const).map((kind) => ({
      ...base,
      figure: { kind, centre: shape.centre, tip: rimTowards(shape, head.tip) },
      cost: cost + (shape === aimed.shape ? 0 : 0.7) + ((kind === 'diameter') === (shape.type === 'circle') ? 0 : 0.2),
      needsScale: shape !== aimed.shape || head.confidence <= UNSEEN_HEAD,
    })),
  );
}

/** The ends of leaders to a size that stop on a circle, where no arrowhead was seen. */
const bareEnds = (scene: Scene, letterings: Lettering[]): Head[] =>
  letterings
    .filter(({ readings }) =>
      readings.some(({ callout }) => ['diameter', 'radius', 'thread'].includes(callout.symbol ?? '')),
    )
    .flatMap((lettering) => leadersFrom(scene, lettering))
    .map(({ head }) => head)
    .filter(
      ({ confidence, tip }) =>
        confidence === UNSEEN_HEAD && touching(scene.marks, tip, 2 * scene.measures.slack).some(isRoundMark),
    );

/** Arrowheads that touch a circle or an arc: diameters and radii, with one arrow or two, inside or on a leader. */
export function radialCandidates(scene: Scene, letterings: Lettering[]): Candidate[] {
  const { text } = scene.measures;
  return [...scene.heads, ...bareEnds(scene, letterings)]
    .filter((head) => head.style === 'filled' || head.style === 'open')
    .flatMap((head) =>
      scene.marks
        .near(head.tip, text)
        .filter(isRoundMark)
        .filter((mark) => !isStub(mark))
        .filter((mark) => (mark.exact || markLength(mark) > 0.3 * text) && distanceTo(mark.shape, head.tip) < text)
        .flatMap((mark) => {
          const aim = aimCost(scene, head, mark);
          return aim < Infinity ? candidatesFor(scene, head, mark, aim) : [];
        }),
    );
}
