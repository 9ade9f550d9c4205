// Generated code and the interpreter must agree.
import {
  builderFor,
  defineConstraint,
  Length,
  parse,
  toBuilder,
  toPlain,
  tryParse,
  Typed,
  validate,
} from 'builder-for';
import { Transform } from 'class-transformer';
import { warmUp } from '../../src/plan/plan-cache.js';
import fc from 'fast-check';
import { Code, newCode } from '../../src/compile/code.js';
import { cases, values } from '../support/arbitraries.js';
import { classWith, instance, SEEDED } from '../support/helpers.js';
import { STOCK_FIELDS } from '../support/stock-fields.js';

const isAllowed = newCode() !== undefined;
const calls = {};
const compile = Code.prototype.compile;

// Counts the calls of each generated function, by its name.
const compiled = jest.spyOn(Code.prototype, 'compile').mockImplementation(function (source) {
  const generated = compile.call(this, source);
  return (...args) => {
    calls[generated.name] = (calls[generated.name] ?? 0) + 1;
    return generated(...args);
  };
});

const seen = [];
const Noted = defineConstraint({
  name: 'Noted',
  accepts: ['string'],
  validate: (text) => seen.push(text) && text !== 'a',
});

const Trimmed = () =>
  Transform(({ value }) => (seen.push(value) && typeof value === 'string' ? value.trim() : value));
const outcome = (action) => {
  seen.length = 0;
  return { result: inspectable(action()), seen: [...seen] };
};
const inspectable = (result) => result.violations ?? result.value ?? result;

const onInstance = (made, given) => [
  ({ codeGeneration }) => toPlain(made, { codeGeneration }),
  ({ codeGeneration }) => toPlain(made, { codeGeneration, unknown: 'strip' }),
  (settings) =>
    given
      .slice(0, 1)
      .reduce((builder, [name, value]) => builder.set(name, value), toBuilder(made))
      .tryBuild(settings),
];

test("both routes give the same results, and run users' rules equally often", () => {
  const property = fc.property(
    cases([...STOCK_FIELDS, [[Noted()], values.text], [[Trimmed(), Typed(String), Noted()], values.text]]),
    ([type, payloads, options]) => {
      for (const payload of payloads) {
        const parsed = tryParse(type, payload);
        const given = Object.entries(parsed.ok ? parsed.value : Object(payload)).filter(
          ([name]) => !(name in {}) && name !== 'extra',
        );
        const actions = [
          (settings) => tryParse(type, payload, settings),
          (settings) => tryParse([type], [payload], settings),
          (settings) => validate(instance(type, Object.fromEntries(given)), settings),
          (settings) =>
            given
              .reduce((builder, [name, value]) => builder.set(name, value), builderFor(type))
              .tryBuild(settings),
          ...(parsed.ok ? onInstance(parsed.value, given) : []),
        ];
        for (const action of actions) {
          const [generated, interpreted] = [true, false].map((codeGeneration) =>
            outcome(() => action({ ...options, codeGeneration })),
          );
          expect(generated).toEqual(interpreted);
        }
      }
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 200 });
  const busy = Object.keys(calls).filter((name) => calls[name] > 200);
  expect(busy.sort()).toEqual(
    isAllowed ? ['build', 'check', 'isValid', 'make', 'parse', 'read', 'write'] : [],
  );
});

test('with codeGeneration off, nothing is compiled', () => {
  compiled.mockClear();
  const type = classWith({ name: [Length(1)] });
  const options = { codeGeneration: false };
  expect(validate(parse(type, builderFor(type).name('a').build(options), options), options)).toEqual([]);
  expect(compiled).not.toHaveBeenCalled();
});

test('a class is interpreted at its first use, and compiled at its second', () => {
  const usual = jest.replaceProperty(warmUp, 'uses', 1);
  const type = classWith({ name: [Length(1)] });
  const compiles = () => {
    compiled.mockClear();
    parse(type, { name: 'a' });
    return compiled.mock.calls.length > 0;
  };
  expect([compiles(), compiles(), compiles()]).toEqual([false, isAllowed, false]);
  usual.restore();
});
