import type { Constraint } from '../../../model/graph/graph.js';
import type { Rule } from '../../../model/rule.js';
import { ruleId } from '../../../model/rule-id.js';
import { evaluate } from '../../../solver/evaluate.js';
import { added } from './added.js';
import { boltCircle } from './bolt-circle.js';
import { centreLine } from './centre-line.js';
import { centred } from './centred.js';
import { chamfer } from './chamfer.js';
import { collinear } from './collinear.js';
import { concentric } from './concentric.js';
import { detail } from './detail.js';
import { equalRadius } from './equal-radius.js';
import { equalSpacing } from './equal-spacing.js';
import { extensionLine } from './extension-line.js';
import { generalNote } from './general-note.js';
import { holeNote } from './hole-note.js';
import { holeRow } from './hole-row.js';
import { parallel } from './parallel.js';
import { polygon } from './polygon.js';
import { projection } from './projection.js';
import { repeatedWidth } from './repeated-width.js';
import type { Proposal, RuleFinder, Scene } from './rule.js';
import { square } from './square.js';
import { symmetric } from './symmetric.js';
import { tangent } from './tangent.js';
import { thread } from './thread.js';
import { topology } from './topology.js';
import { upright } from './upright.js';
import { wallThickness } from './wall-thickness.js';

/** The probability of an implicit rule that the picture meets perfectly. */
const AT_BEST = 0.9;

const RULES: [RuleFinder, Rule['group']][] = [
  [topology, 'topological'],
  [added, 'explicit'],
  [centred, 'explicit'],
  [chamfer, 'explicit'],
  [square, 'explicit'],
  [repeatedWidth, 'explicit'],
  [holeNote, 'explicit'],
  [generalNote, 'explicit'],
  [equalSpacing, 'explicit'],
  [thread, 'implicit'],
  [upright, 'implicit'],
  [tangent, 'implicit'],
  [concentric, 'implicit'],
  [centreLine, 'implicit'],
  [symmetric, 'implicit'],
  [equalRadius, 'implicit'],
  [collinear, 'implicit'],
  [parallel, 'implicit'],
  [extensionLine, 'implicit'],
  [polygon, 'implicit'],
  [holeRow, 'implicit'],
  [boltCircle, 'implicit'],
  [wallThickness, 'implicit'],
  [projection, 'across-views'],
  [detail, 'across-views'],
];

function probabilityOf({ standing, equations, misfit }: Proposal, group: Rule['group'], { sketch }: Scene): number {
  if (standing === 'certain' || (group === 'explicit' && misfit === 0)) return 1;
  const residuals = (): number[] => equations.map((equation) => Math.abs(evaluate(equation, sketch.drawn)));
  return AT_BEST * (1 - (misfit ?? Math.max(...residuals()) / sketch.tolerance) ** 2);
}

/** Every rule that the picture bears out. Where one is found twice, the first finding stands. */
export function findConstraints(scene: Scene): Constraint[] {
  const known = new Set(scene.drawing.entities.map((entity) => entity.id));
  const constraints = new Map<string, Constraint>();
  for (const [find, group] of RULES) {
    for (const proposal of find(scene)) {
      const probability = probabilityOf(proposal, group, scene);
      if (!(probability > 0)) continue;
      const { kind, standing, curves, aspect, dimension, equations } = proposal;
      const names = [...new Set(curves.map((curve) => curve.id))].sort();
      const key = `${kind} ${aspect} ${names}`;
      if (constraints.has(key)) continue;
      const entities = names.filter((name) => known.has(name));
      constraints.set(key, {
        id: ruleId(kind, entities),
        kind,
        group,
        probability,
        entities,
        dimension,
        standing,
        equations,
      });
    }
  }
  return [...constraints.values()];
}
