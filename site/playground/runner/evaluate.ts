import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { ParseOptions, TypeSpec } from 'builder-for';
import type { Problem, Program, Span } from '../messages.js';
import { requireModule } from './modules.js';

interface Exports {
  default?: TypeSpec;
  options?: ParseOptions;
}

export function evaluate({ code }: Program): Exports {
  const exports = {};
  // Unlike `new Function`, this puts just one line above the code in every browser.
  const wrapped = `(function (require, exports) {\n${code}\n})\n//# sourceURL=your-code.js`;
  (0, eval)(wrapped)(requireModule, exports);
  return exports;
}

/** The line of the source that is innermost in the stack. */
function thrownAt(stack: string, { source, sourceMap }: Program): Span | undefined {
  const map = new TraceMap(sourceMap);
  for (const [, row, column] of stack.matchAll(/your-code\.js:(\d+):(\d+)/g)) {
    const { line } = originalPositionFor(map, { line: Number(row) - 1, column: Number(column) - 1 });
    if (line === null) continue;
    const lines = source.split('\n').slice(0, line);
    const to = lines.join('\n').length;
    return { from: to - lines[line - 1].trimStart().length, to };
  }
}

/** Many definition errors are thrown at a class's first use, so only their message tells the place. */
function namedAt(message: string, { places }: Program): Span | undefined {
  const [, type, member = ''] = /^([\p{ID_Continue}$]+)(\.[\p{ID_Continue}$#]+)?/u.exec(message) ?? [];
  return places.get(type + member) ?? places.get(type);
}

export function problemOf(error: unknown, program: Program): Problem {
  if (!(error instanceof Error)) return { message: `Thrown: ${String(error)}` };
  const named = error.name === 'ConstraintDefinitionError' ? namedAt(error.message, program) : undefined;
  return { message: `${error.name}: ${error.message}`, span: named ?? thrownAt(error.stack ?? '', program) };
}
