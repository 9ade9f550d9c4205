import type { JsonSchema } from './rule.js';

/** JSON Schema has no flags, and reads every pattern in Unicode mode. */
export function patternKeyword({ source, flags }: RegExp): JsonSchema | undefined {
  if (/[^ug]/.test(flags)) return undefined;
  try {
    return { pattern: new RegExp(source, 'u').source };
  } catch {
    return undefined;
  }
}
