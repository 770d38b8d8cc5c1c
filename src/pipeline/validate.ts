import { closest, distance } from 'fastest-levenshtein';
import type { z } from 'zod';
import { UsageError } from '../model/errors.js';

type Path = readonly PropertyKey[];

/** The sentence that follows a refused word: the nearest right one, or all of them when none is near. */
export function suggest(word: string, known: readonly string[]): string {
  if (known.length === 0) return 'None is allowed here.';
  const nearest = closest(word, known);
  const near = distance(word.toLowerCase(), nearest.toLowerCase()) <= Math.max(word.length, nearest.length) / 2;
  return near ? `Did you mean "${nearest}"?` : `Choose from ${known.join(', ')}.`;
}

const keyName = (path: Path): string =>
  path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${String(key)}`)).join('');

interface Definition {
  innerType?: z.ZodType;
  element?: z.ZodType;
  in?: z.ZodType;
  out?: z.ZodType;
  shape?: Record<string, z.ZodType>;
}

function keysAt(schema: z.ZodType | undefined, path: Path): string[] {
  if (!schema) return [];
  const { innerType, element, shape, ...pipe } = schema.def as Definition;
  if (innerType) return keysAt(innerType, path);
  if (element) return keysAt(element, path.slice(1));
  if (!shape) return [...keysAt(pipe.in, path), ...keysAt(pipe.out, path)];
  return path.length ? keysAt(shape[String(path[0])], path.slice(1)) : Object.keys(shape);
}

function explain(issue: z.core.$ZodIssue, schema: z.ZodType, at: Path): string[] {
  const path = [...at, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    const known = keysAt(schema, issue.path);
    return issue.keys.map((key) => `unknown key "${keyName([...path, key])}". ${suggest(key, known)}`);
  }
  return [path.length ? `"${keyName(path)}": ${issue.message}.` : `${issue.message}.`];
}

/** Parses the part of a config that lies `at` a path. Each line of the error names `origin` and a key. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, origin: string, at: Path = []): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const lines = result.error.issues.flatMap((issue) => explain(issue, schema, at));
  throw new UsageError(lines.map((line) => `${origin}: ${line}`).join('\n'));
}
