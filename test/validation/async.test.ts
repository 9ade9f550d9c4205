import { setTimeout as pause } from 'node:timers/promises';
import {
  AbstractBuilder,
  builderFor,
  Check,
  compose,
  ConstraintDefinitionError,
  createValidator,
  defineConstraint,
  Each,
  Email,
  Length,
  parse,
  parseAsync,
  parseJsonAsync,
  parsePatchAsync,
  sequence,
  tryParseAsync,
  validate,
  validateAsync,
} from 'builder-for';
import { brief, classWith, instance, refusals } from '../support/helpers.js';

const lookUp = jest.fn(async (name, _attributes, taken) => !taken.includes(name));
const Unclaimed = defineConstraint({ name: 'Unclaimed', validate: lookUp, async: true });
const context = ['ada'];
beforeEach(() => lookUp.mockClear());

class SignUp {
  @Unclaimed() @Length(3) name;
  @Email() email;
}

const violationsOf = (promise) =>
  promise.then(
    () => [],
    ({ violations }) => brief(violations),
  );

test('async violations keep their place in declaration order, in every async call', async () => {
  const values = { name: 'ada', email: 'x' };
  const expected = ['name Unclaimed', 'email Email'];
  expect(brief(await validateAsync(instance(SignUp, values), { context }))).toEqual(expected);
  expect(await violationsOf(parseAsync(SignUp, values, { context }))).toEqual(expected);
  expect(await violationsOf(parsePatchAsync(SignUp, values, { context }))).toEqual(expected);
  expect(await violationsOf(parseJsonAsync(SignUp, JSON.stringify(values), { context }))).toEqual(expected);
  expect(await violationsOf(builderFor(SignUp).name('ada').email('x').buildAsync({ context }))).toEqual(
    expected,
  );
  expect(await parseAsync(SignUp, { name: 'bob' }, { context })).toBeInstanceOf(SignUp);
});

class ByHand extends AbstractBuilder<SignUp> {
  constructor(readonly name) {
    super();
  }
  buildInternal() {
    return instance(SignUp, { name: this.name });
  }
}

test.each([
  ['tryParseAsync', (name) => tryParseAsync(SignUp, { name }, { context })],
  ["a validator's tryParseAsync", (name) => createValidator({ context }).tryParseAsync(SignUp, { name })],
  ['tryBuildAsync', (name) => builderFor(SignUp).name(name).tryBuildAsync({ context })],
  ["AbstractBuilder's tryBuildAsync", (name) => new ByHand(name).tryBuildAsync({ context })],
])('%s gives a result', async (_title, attempt) => {
  expect(await attempt('bob')).toEqual({ ok: true, value: instance(SignUp, { name: 'bob' }) });
  expect(refusals(await attempt('ada'))).toEqual(['name Unclaimed']);
});

test('the async calls that give a result reject for a wrong option', async () => {
  await expect(tryParseAsync(SignUp, {}, { groups: 1 })).rejects.toThrow();
  await expect(builderFor(SignUp).tryBuildAsync({ groups: 1 })).rejects.toThrow();
});

test('a sync call names the async one, whatever the value', () => {
  expect(() => validate(new SignUp())).toThrow(ConstraintDefinitionError);
  expect(() => validate(new SignUp())).toThrow(
    "SignUp.name: 'Unclaimed' is asynchronous. Use validateAsync()",
  );
  expect(() => parse(SignUp, { name: 'bob' })).toThrow('Use parseAsync()');
  expect(() => builderFor(SignUp).name('bob').build()).toThrow('Use buildAsync()');
});

test('a rule that returns a promise without saying so is not taken for a pass', async () => {
  const Sly = defineConstraint({ name: 'Sly', validate: () => Promise.resolve(false) });
  const subject = instance(classWith({ value: [Sly()] }), { value: 1 });
  expect(() => validate(subject)).toThrow('is asynchronous');
  expect(brief(await validateAsync(subject))).toEqual(['value Sly']);
});

test('an async rule is skipped for a value that a sync rule has refused', async () => {
  expect(brief(await validateAsync(instance(SignUp, { name: 'a' }), { context }))).toEqual(['name Length']);
  expect(lookUp).not.toHaveBeenCalled();
});

test('independent rules run at once, up to the limit', async () => {
  let [running, most] = [0, 0];
  const Slow = defineConstraint({
    name: 'Slow',
    async validate(value) {
      most = Math.max(most, ++running);
      await pause(value % 3);
      running--;
      return value % 20 !== 0;
    },
  });
  const subject = instance(classWith({ list: [Each(Slow())] }), { list: [...Array(40).keys()] });
  expect(brief(await validateAsync(subject, { limits: { concurrency: 4 } }))).toEqual([
    'list[0] Slow',
    'list[20] Slow',
  ]);
  expect(most).toBe(4);
  await validateAsync(subject);
  expect(most).toBe(16);
});

test('a sequence waits for an async step', async () => {
  class Account {
    @Unclaimed({ groups: ['a'] }) name;
    @Email({ groups: ['b'] }) email = 'x';
  }
  const check = async (name) =>
    brief(await validateAsync(instance(Account, { name }), { context, groups: [sequence('a', 'b')] }));
  expect([await check('ada'), await check('bob')]).toEqual([['name Unclaimed'], ['email Email']]);
});

test('checks and composed constraints may be async', async () => {
  const Handle = compose('Handle', [Unclaimed(), Length(3)], { message: 'is no free handle' });
  @Check(async () => false)
  class Profile {
    @Handle() handle = 'ada';
  }
  expect(brief(await validateAsync(new Profile(), { context }))).toEqual(['handle Handle', 'Check']);
});

test('a rejection passes through', async () => {
  lookUp.mockRejectedValueOnce(new Error('database down'));
  await expect(validateAsync(instance(SignUp, { name: 'bob' }))).rejects.toThrow('database down');
});
