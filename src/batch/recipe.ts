import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Chain } from '../pipeline/chain.js';
import { digest } from './record.js';
import { packageVersion } from './version.js';

const CODE_FOLDER = fileURLToPath(new URL('..', import.meta.url));

/** Builds from a checkout share one version number, so the code that makes the outputs is part of the version. */
function codeDigest(): string {
  const hash = createHash('sha256').update(packageVersion());
  const files = readdirSync(CODE_FOLDER, { recursive: true, encoding: 'utf8' }).map((file) =>
    file.replaceAll('\\', '/'),
  );
  for (const file of files.sort()) {
    if (/^(?!review\/|cli\/).*(?<!\.d)\.[jt]s$/.test(file)) hash.update(readFileSync(join(CODE_FOLDER, file)));
  }
  return hash.digest('hex');
}

/** Differs whenever the same input might give another output: by options, version or a user's stage. */
export function recipeOf(chain: Chain): string {
  const links = chain.map(({ label, options, file }) => [label, options, file && digest(readFileSync(file))]);
  return digest(JSON.stringify([codeDigest(), links]));
}
