// Compiles the type tests against the built declarations.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { node, ROOT } from '../support/programs.js';

const FLAGS =
  '--ignoreConfig --noEmit --strict --skipLibCheck --target ES2022 --module Node20 --types node'.split(' ');

const compile = (...args) => node('node_modules/typescript/bin/tsc', ...FLAGS, ...args).stdout;

function compileText(source, ...flags) {
  mkdirSync(join(ROOT, 'build/types'), { recursive: true });
  writeFileSync(
    join(ROOT, 'build/types/generated.ts'),
    `import { builderFor } from 'builder-for';\n${source}`,
  );
  return compile('build/types/generated.ts', ...flags);
}

test.each([
  [
    'legacy',
    ['decorators', 'presence', 'values', 'legacy', 'calls', 'nest'],
    ['--experimentalDecorators', '--emitDecoratorMetadata'],
  ],
  ['standard', ['decorators', 'presence', 'values'], []],
])('with %s decorators, what must compile does and the rest does not', (_mode, names, flags) => {
  expect(compile(...names.map((name) => `test/types/${name}.types.ts`), ...flags)).toBe('');
});

test.each(['typescript-5', 'typescript', 'typescript-7'])(
  '%s infers setters for `this`, and the input of a form',
  (name) => {
    const flags = name === 'typescript-5' ? FLAGS.slice(1) : FLAGS;
    const { stdout, status } = node(
      `node_modules/${name}/bin/tsc`,
      ...flags,
      'test/types/inference.types.ts',
    );
    expect([stdout, status]).toEqual(['', 0]);
  },
);

test.each([
  ['legacy', ['--experimentalDecorators']],
  ['standard', []],
])('with %s decorators, the error for a misplaced constraint ends in what it needs', (mode, flags) => {
  const output = compileText(
    `import { Email, Positive } from 'builder-for';
    class Wrong {
      @Email() count = 0;
      @Positive() get label() { return ''; }
      @Email() total() { return 0; }
      ${mode === 'legacy' ? 'rename(@Email() times: number) {}' : ''}
    }`,
    ...flags,
  );
  const endings = output
    .trim()
    .split(/\n(?=\S)/)
    .map((error) => error.split('\n').at(-1).trim());
  expect(endings).toEqual([
    "Type 'number' is not assignable to type 'string'.",
    "Type 'string' is not assignable to type 'Numeric | null | undefined'.",
    "Type 'number' is not assignable to type 'string | PromiseLike<string>'.",
    ...(mode === 'legacy' ? [expect.stringContaining("type 'ParameterMustBe<string>'")] : []),
  ]);
});

test("the compiler's error names the missing property", () => {
  const output = compileText(`class House { frame = ''; roof = ''; door = '' }
    builderFor(House).requiring('roof', 'door').door('').build();
    builderFor(House).requiring().frame('').build();
    builderFor(House).requiring().build();
    builderFor(House).inOrder('frame', 'roof').roof('');`);
  expect(output).toMatch(/MissingProperties<("(roof|door)"( \| )?){2}>/);
  expect(output).toMatch(/MissingProperties<("(frame|roof|door)"( \| )?){3}>/);
  expect(output).toContain('MissingProperties<"roof">');
  expect(output).toContain('MustComeAfter<"frame">');
});

test('100 properties and a chain of 50 calls stay within the budget that docs/builders.md states', () => {
  const names = Array.from({ length: 100 }, (_, index) => `p${index}`);
  const set = names.slice(0, 50);
  const output = compileText(
    `class Wide { ${names.map((name) => `${name}?: string;`).join(' ')} }
    builderFor(Wide).inOrder(${set.map((name) => `'${name}'`)})${set.map((name) => `.${name}('')`).join('')}.build();`,
    '--extendedDiagnostics',
  );
  expect(output).not.toContain('error');
  expect(Number(/Instantiations:\s+(\d+)/.exec(output)[1])).toBeLessThan(20_000);
});
