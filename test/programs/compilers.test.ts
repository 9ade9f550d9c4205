// One table of class forms through every compiler.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMPILERS, swc } from '../support/compilers.js';
import { node, ROOT } from '../support/programs.js';

function outputOf(compile, name, isLegacy, source = join(ROOT, 'test/programs/compilers', `${name}.ts`)) {
  const program = join(ROOT, 'build/compilers', `${name}.cjs`);
  mkdirSync(join(program, '..'), { recursive: true });
  writeFileSync(program, compile(source, isLegacy));
  const { stdout, stderr } = node(program);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

const works = (tidy = (text) => text, required = ['name']) => ({
  parsed: tidy('Ada'),
  copy: tidy('Eve'),
  keepsId: true,
  original: tidy('Ada'),
  valid: true,
  refused: 'name',
  patch: { name: 'Bo' },
  schema: [true, required],
});
const lower = (text) => text.toLowerCase();
const upper = (text) => text.toUpperCase();
const REFUSED = 'definition error';

describe.each(Object.entries(COMPILERS))('%s', (label, compile) => {
  const isMinified = label.includes('minified');

  test('every class form works, or is refused with advice that works', () => {
    expect(outputOf(compile, 'class-forms', true)).toEqual({
      ParameterProperties: works(),
      OptionalParameter: works(),
      FromPartial: works(),
      Accessor: works(),
      HiddenAccessor: works(),
      Props: works(),
      Aggregate: works(),
      AfterTemplate: works(lower),
      StockOnly: works(lower, []),
      Renamed: works(),
      Heir: works(),
      PassesUp: works(lower),
      ThroughMethod: works(lower),
      Swapped: REFUSED,
      SwappedAsAdvised: works(upper, ['family', 'name']),
      Computed: works(upper),
      ComputedAsAdvised: works(upper),
      HiddenCounter: { ...works(), copy: REFUSED },
      built: Array(5).fill('Eve'),
      patchedAsAdvised: 'Eve',
      Method: isMinified ? REFUSED : [4, '.to'],
      MethodAsAdvised: [4, '.to'],
    });
  });

  test('defaults are seen through standard decorators', () => {
    expect(outputOf(compile, 'defaults', false)).toEqual([['id', 'weight'], 2, 3, 5]);
  });
});

test('ES5 keeps the arguments of a subclass, or names the lowest target', () => {
  const source = join(ROOT, 'build/compilers/es5.ts');
  mkdirSync(join(source, '..'), { recursive: true });
  writeFileSync(
    source,
    `import { Length, parse, Required } from 'builder-for';
    class A { @Required() @Length(1) code: string; constructor(code: string) { this.code = code.toLowerCase(); } }
    class B extends A { @Length(1) note = 'n'; }
    class C { @Length(1) code: string; constructor(code = 'x') { this.code = code.toLowerCase(); } }
    const read = (type) => { try { return parse(type, { code: 'AB' }).code; } catch (error) { return error.message; } };
    console.log(JSON.stringify([read(B), read(C)]));`,
  );
  expect(outputOf(swc('es5'), 'es5', true, source)).toEqual([
    'ab',
    expect.stringContaining('Compile to ES2015 or later'),
  ]);
});
