import { mkdirSync, writeFileSync } from 'node:fs';
import { jsonSchemas } from '../src/pipeline/schemas.js';

mkdirSync('schemas', { recursive: true });
for (const [file, schema] of Object.entries(await jsonSchemas())) {
  writeFileSync(`schemas/${file}`, `${JSON.stringify(schema, null, 2)}\n`);
}
