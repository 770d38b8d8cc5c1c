import { z } from 'zod';
import { digest } from '../batch/record.js';
import type { Chain } from '../pipeline/chain.js';
import type { SheetResult } from '../pipeline/result.js';
import { Refusal } from './guards.js';
import type { SolidInfo } from './protocol.js';

const reportedSchema = z.object({ solid: z.object({ verified: z.boolean(), volume: z.number(), faces: z.number() }) });

const stlIn = ({ files }: SheetResult): string | Uint8Array | undefined =>
  files.find(({ suffix }) => suffix === '.stl')?.content;

/** Only what this very result holds: an STL in the folder may be left from another run. */
export function solidOf(result: SheetResult): SolidInfo | undefined {
  const [solid, stl] = [reportedSchema.safeParse(result.report).data?.solid, stlIn(result)];
  return solid && stl ? { ...solid, mesh: digest(stl) } : undefined;
}

/** The page names the mesh that it wants, so that it never draws one solid under the verdict on another. */
export function stlOf(result: SheetResult, mesh: string | null): string | Uint8Array {
  const stl = stlIn(result);
  if (!stl) throw new Refusal(404, 'This sheet has no solid.');
  if (digest(stl) !== mesh) throw new Refusal(409, 'The solid of this sheet has changed.');
  return stl;
}

/** A repair of several steps may pass through a drawing that gives no solid. That must not refuse the step. */
export const withSolidOptional = (chain: Chain): Chain =>
  chain.map((link) =>
    link.stage.name === 'solid' && !link.file
      ? { ...link, options: { ...Object(link.options), required: false } }
      : link,
  );
