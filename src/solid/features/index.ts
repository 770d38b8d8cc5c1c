import type { Body } from '../kernel/body.js';
import { chamfers, fillets } from './edges.js';
import { holes } from './holes.js';
import { recesses, roundSlots } from './recesses.js';
import { type Feature, skinOfPart, type Template } from './skin.js';

/** In order of precedence: a face belongs to the first feature that takes it. A new kind is one more entry. */
const TEMPLATES: Template[] = [holes, roundSlots, recesses, chamfers, fillets];

export function featuresOf(body: Body): Feature[] {
  const skin = skinOfPart(body);
  let free = skin.faces;
  return TEMPLATES.flatMap((template) => {
    const found = template(free, skin);
    const taken = new Set(found.flatMap(({ faces }) => faces));
    free = free.filter((face) => !taken.has(face));
    return found.map(({ feature }) => feature);
  });
}
