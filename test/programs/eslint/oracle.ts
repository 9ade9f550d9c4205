// Classes are linted until the rule is content, and then their TypeScript types judge parse and toPlain.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { inspect } from 'node:util';

import { toPlain, tryParse } from 'builder-for';
import { configs } from 'builder-for/eslint';
import { Linter } from 'eslint';
import ts from 'typescript';
import { parser } from 'typescript-eslint';
import { damaged, fileFrom } from '../../oracles/lint/classes.js';
import { caseNumbers, randomFor } from '../../oracles/support/random.js';
import { expectNoFailures } from '../../oracles/support/report.js';
import { OPTIONS, project } from './project.js';

const CLASSES_IN_A_FILE = 20;
const VALUES = 8;
const DAMAGES = 8;

const files = caseNumbers(40)
  .filter((number) => number % CLASSES_IN_A_FILE === 0)
  .map((number, index) => {
    const random = randomFor('lint', number);
    const needsSuggestions = index % 2 === 1;
    return {
      name: `f${index}.ts`,
      random,
      needsSuggestions,
      ...fileFrom(random, CLASSES_IN_A_FILE, needsSuggestions),
    };
  });
const { parserOptions, pathOf } = project(
  'oracle',
  Object.fromEntries(files.map(({ name, source }) => [name, source])),
);
const config = [configs.recommended, { languageOptions: { parser, parserOptions } }];
const linter = new Linter();

function withSuggestions(text, messages) {
  const fixes = messages.flatMap(
    ({ suggestions }) =>
      suggestions?.find(({ messageId }) => !['close', 'hide'].includes(messageId))?.fix ?? [],
  );
  fixes.sort(({ range: a }, { range: b }) => a[0] - b[0] || a[1] - b[1]);
  return fixes.reduceRight(
    (all, { range, text: added }) => all.slice(0, range[0]) + added + all.slice(range[1]),
    text,
  );
}

test('one run of fixes leaves nothing to fix, and the suggestions leave nothing to report', () => {
  for (const file of files) {
    const run = (text) => linter.verifyAndFix(text, config, pathOf(file.name));
    let { output, messages } = run(file.source);
    assert.deepEqual(
      messages.filter(({ fix }) => fix),
      [],
    );
    assert.equal(messages.length > 0, file.needsSuggestions);
    // A class can be opened to clients only once it has rules of its own.
    for (let next; (next = withSuggestions(output, messages)) !== output;) ({ output, messages } = run(next));
    writeFileSync(pathOf(file.name), (file.source = output));
    assert.deepEqual(
      messages.map(({ line, message }) => `${output.split('\n')[line - 1]} ${message}`),
      [],
    );
  }
});

test('the result compiles', () => {
  const { options } = ts.convertCompilerOptionsFromJson(OPTIONS, '.');
  const program = ts.createProgram(
    files.map(({ name }) => pathOf(name)),
    options,
  );
  program.emit();
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, start, messageText }) =>
        `${file?.text.slice(start).split('\n')[0]} ${ts.flattenDiagnosticMessageText(messageText, ' ').slice(0, 200)}`,
    );
  assert.deepEqual(errors, []);
});

const sent = (value) => JSON.parse(JSON.stringify(value) ?? 'null');

test('what parse accepts fits the type, and what toPlain writes of a fitting value is accepted', (context) => {
  const counts = { accepted: 0, refused: 0 };
  const cases = files.flatMap(({ name, source, classes, random }) => {
    const made = createRequire(__filename)(pathOf(name).replace(/ts$/, 'js'));
    return classes.map((type) => {
      const [shown] = new RegExp(`.* class ${type.text} [^]*?\n}`).exec(source);
      const failure = (fault, json, actual) => [
        {
          fault,
          source: shown,
          call: JSON.stringify(json),
          found: [{ path: 'it', expected: 'otherwise', actual }],
        },
      ];
      for (let round = 0; round < VALUES; round++) {
        const json = sent(toPlain(type.make(random, made)));
        const { ok, violations } = tryParse(made[type.text], json);
        if (!ok)
          return failure(
            'refused',
            json,
            violations.map(({ path, message }) => `'${path}' ${message}`).join(),
          );
        for (const payload of [json, ...Array.from({ length: DAMAGES }, () => sent(damaged(random, json)))]) {
          const result = tryParse(made[type.text], payload);
          counts[result.ok ? 'accepted' : 'refused']++;
          if (result.ok && !type.fits(result.value, made))
            return failure('does not fit', payload, inspect(result.value, { depth: 5 }));
        }
      }
      return [];
    });
  });
  expectNoFailures(cases);
  context.diagnostic(JSON.stringify(counts));
  assert.ok(counts.accepted > cases.length * VALUES && counts.refused > cases.length * VALUES);
});
