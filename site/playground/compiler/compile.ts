import ts from 'typescript';
import type { Compilation, Problem } from '../messages.js';
import { hostFor, MAIN, type Files } from './host.js';
import { lastClassIn, placesIn } from './outline.js';
import settings from './settings.json';

const { options } = ts.convertCompilerOptionsFromJson(settings, '/');

function problemOf({ messageText, start, length = 0 }: ts.Diagnostic): Problem {
  const span = start === undefined ? undefined : { from: start, to: start + length };
  return { message: ts.flattenDiagnosticMessageText(messageText, '\n'), span };
}

export function compile(source: string, files: Files): Compilation {
  const program = ts.createProgram([MAIN], options, hostFor(source, files));
  const main = program.getSourceFile(MAIN)!;
  // Type errors after a syntax error are mostly its echoes.
  const syntax = program.getSyntacticDiagnostics(main);
  const errors = syntax.length > 0 ? syntax : program.getSemanticDiagnostics(main);
  if (errors.length > 0) return { problems: errors.map(problemOf) };

  const output = new Map<string, string>();
  program.emit(main, (path, text) => output.set(path, text));
  const code = `${output.get('/main.js')}\nexports.default ??= ${lastClassIn(main)};`;
  return { program: { source, code, sourceMap: output.get('/main.js.map')!, places: placesIn(main) } };
}
