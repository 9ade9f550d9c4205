import ts from 'typescript';
import type { Compilation, Problem } from '../messages.js';
import { hostFor, MAIN, type Files } from './host.js';
import { lastClassIn, placesIn } from './outline.js';
import settings from './settings.json';

const { options } = ts.convertCompilerOptionsFromJson(settings, '/');

/** "Cannot find module", and "Cannot find name" for one of Node's. The compiler advises to install something. */
const LACKING = [2307, 2580, 2591];
const AT_HAND =
  "The playground has only builder-for, class-validator and class-transformer, and none of Node's globals.";

function problemOf({ code, messageText, start, length = 0 }: ts.Diagnostic): Problem {
  const span = start === undefined ? undefined : { from: start, to: start + length };
  const text = ts.flattenDiagnosticMessageText(messageText, '\n');
  const message = LACKING.includes(code) ? `${/^[^']*'[^']*'/.exec(text)?.[0]}. ${AT_HAND}` : text;
  return { message, span };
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
