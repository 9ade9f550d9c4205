// The rule under its tester. The argument names the package of ESLint.
import assert from 'node:assert/strict';
import Module, { createRequire } from 'node:module';
import { after, describe, it } from 'node:test';
import { project } from './project.js';

// The tester asks for `eslint` by name.
const resolve = Module._resolveFilename;
Module._resolveFilename = (name, ...rest) =>
  resolve(name.replace(/^eslint(?=\/|$)/, process.argv[2]), ...rest);
const load = createRequire(__filename);
const { RuleTester } = load('@typescript-eslint/rule-tester');
const { Linter } = load('eslint');
const { rules, configs } = load('builder-for/eslint');

// Jest is given the tests of one level of suites.
Object.assign(RuleTester, { afterAll: after, describe: (_name, body) => body(), it });

const MODEL = `
  import { Length } from 'builder-for';
  export enum Size { S = 's', L = 'l' }
  export type Maybe<T> = T | null;
  export class Town { @Length(1) name?: string | null }`;
const { parserOptions } = project(process.argv[2], {
  'file.ts': '',
  'barrel.ts': "export * from 'builder-for';",
  'model.ts': MODEL,
  'child.ts': `
    import { A } from '~/file';
    export enum Status { On = 'on' }
    export class Child extends A {}`,
  'family.ts': "export * from '~/child';",
  'peer.ts': `
    import { Length } from 'builder-for';
    import type { A } from '~/file';
    export class Peer { @Length(1) name?: string | null; private owner?: A }`,
});
const [emitting, loose, web] = [
  { emitDecoratorMetadata: true },
  { strict: false },
  { lib: ['ES2022', 'WebWorker'] },
].map((options, index) => {
  const other = project(`${process.argv[2]}-${index}`, { 'file.ts': '', 'model.ts': MODEL }, options);
  return { languageOptions: { parserOptions: other.parserOptions } };
});

const HEAD = `import * as b from 'builder-for';
import * as cv from 'class-validator';
import * as ct from 'class-transformer';
import { type Maybe, Size, Town } from '~/model';
`;
const lax = (body) => `${HEAD}class A { ${body} }`;
const strict = (body) => `${HEAD}@b.StrictTypes() class A { ${body} }`;

const importing = (names, from, text) => `import { ${names} } from '${from}';\n${text}`;
const exported = (body) => strict(body).replace('class A', 'export class A');

const paying = (body, kind = strict) => `${kind(body)}
class Card { readonly kind = 'card' } class Cash { readonly kind = 'cash' } class Gift implements Card { readonly kind = 'card' }`;
const tagged = (members) => {
  const subTypes = Object.entries(members).map(([name, value]) => `{ name: '${name}', value: ${value} }`);
  return `@cv.IsDefined() @ct.Type(() => Object, { discriminator: { property: 'kind', subTypes: [${subTypes}] } })`;
};
const BOTH = { card: 'Card', cash: 'Cash' };

/** `«x»` is what the fix adds, and `‹x›` what it takes out. */
const before = (text) => text.replace(/«.*?»|[‹›]/gs, '');
const afterwards = (text) => text.replace(/‹.*?›|[«»]/gs, '');

const valid = (name, code, where = {}) => ({ name, code, filename: 'file.ts', ...where });
const invalid = (name, text, ...ids) => ({
  ...valid(name, before(text)),
  output: text.includes('«') ? afterwards(text) : null,
  errors: ids.map((messageId) => ({ messageId })),
});
/** It has neither a fix nor a suggestion. */
const reported = (name, code, messageId, data?) => ({
  ...valid(name, code),
  errors: [{ messageId, suggestions: [], ...(data && { data: { name: 'a', ...data } }) }],
});
const suggested = (name, messageId, texts) => ({
  ...valid(name, before(Object.values(texts)[0])),
  errors: [
    {
      messageId,
      suggestions: Object.entries(texts).map(([id, text]) => ({ messageId: id, output: afterwards(text) })),
    },
  ],
});

// prettier-ignore
const VALID = [
  valid('a class without our decorators', lax('@cv.IsString() a?: number; b = 1')),
  valid('a service', lax('name = ""; @b.Validated() run(@b.Positive() a: number) {}')),
  valid('presence that agrees', strict('@b.Email() a!: string; @b.Optional() @b.Email() b?: string; @b.Nullable() @b.Past() c!: Maybe<Date>; @b.Min(0) d = 1')),
  valid("class-validator's rules", lax('@b.NotBlank() a!: string; @cv.IsEnum(Size) b!: Size; @cv.IsOptional() @cv.IsJWT() c?: string | null; @cv.IsArray() @cv.IsIn(["x"], { each: true }) d!: "x"[]')),
  valid("class-transformer's @Type", strict('@ct.Type(() => Town) @cv.ValidateNested({ each: true }) a!: Town[]; @ct.Type(() => Date) b!: Date')),
  valid('rules that are narrower than the type', strict('@b.OneOf(["s"]) a!: "s" | "l"; @b.Email() b!: string | number; @b.Integer() @b.Range(1, 2) c!: 1 | 2')),
  valid('decorators that may do anything', strict('@Mine() a?: Size; @ct.Transform(String) b?: Date; @cv.ValidateIf(Boolean) c?: Size') + 'declare const Mine: () => PropertyDecorator;'),
  valid('choices and types that are known at run time', strict('@b.OneOf(Object.values(Size)) a!: Size; @b.Typed(SPEC) b!: Town[]') + 'declare const SPEC: b.TypeSpec;'),
  valid('a class that is only ever built', strict('@b.NotNull() a!: B') + 'class B { x = 1 }'),
  valid('groups', lax('@b.NotNull({ groups: ["create"] }) @b.Positive() id!: number')),
  valid('any, interfaces and type parameters', `${HEAD}@b.StrictTypes() class A<T> { @b.NotNull() a!: any; @b.NotNull() b!: { x: 1 }; @b.NotNull() c!: T[] }`),
  valid('what clients may not set', strict('@b.ReadOnly() a?: Size; @ct.Exclude() b?: Date; private c = 1; static d = 1; readonly e = 5; kind = "card" as const; f = () => 1')),
  valid('a value from the constructor', lax('@b.Email() a: string; b: number; constructor(a?: string) { this.a = a ?? ""; this.b = 2 }')),
  valid('a reference back to the owner', strict('@b.Valid(() => [B], { inverse: "a" }) all!: B[]') + '@b.StrictTypes() class B { a?: A }'),
  valid('a parent that is out of sight', `${HEAD}declare const Made: () => new () => { a: string };\nclass A extends Made() { a = ""; @b.Email() b!: string }`),
  valid('a subclass that demands a value', lax('@b.Optional() @b.Email() a?: string') + 'class B extends A { @b.NotNull() declare a: string }'),
  valid('a subclass that says anew how a value may be missing', lax('@cv.IsOptional() @b.Email() a?: string | null') + 'class B extends A { @b.Optional() declare a?: string }'),
  valid('a record of any JSON', strict('@cv.IsObject() a!: Record<string, unknown>')),
  valid('a primitive whose type is emitted', "import { NotNull } from 'builder-for'; class A { @NotNull() a!: string }", emitting),
  valid('presence without strictNullChecks', "import { Email } from 'builder-for'; class A { @Email() a: string }", loose),
  valid('a property of an excluded class that is only written', `${HEAD}@ct.Exclude() class A { @ct.Expose({ toPlainOnly: true }) @b.Email() a!: string }`),
  valid('rules that suit more than one type', strict('@b.Typed(URL) @cv.IsUrl() a!: URL; @b.Typed(Number) @cv.IsLatitude() b!: number; @b.Typed(b.setOf(String)) @cv.IsString({ each: true }) c!: Set<string>; @b.Valid(() => b.recordOf(Town)) @cv.ValidateNested({ each: true }) d!: Record<string, Town>'), web),
  valid('choices of which another rule refuses the rest', strict('@cv.IsInt() @cv.IsIn(Object.values(Level)) a!: Level; @cv.IsIn(Object.keys(Size)) b!: keyof typeof Size; @cv.IsIn(["a", 1]) c!: string | number; @cv.IsEnum(ANY) d!: string') + 'enum Level { Low } declare const ANY: object;'),
  valid('choices of which the emitted type refuses the rest', "import { OneOf, NotNull } from 'builder-for'; enum Level { Low } class A { @NotNull() @OneOf(Object.values(Level)) a!: Level }", emitting),
  valid('bit flags', strict('@cv.IsInt() a!: Shifted; @b.Range(0, 7) b!: Plain') + 'enum Shifted { R = 1 << 0, W = 1 << 1 } enum Plain { R = 1, W = 2, X = 4 }'),
  valid('unions that agree', paying(`${tagged(BOTH)} a!: Card | Cash; @b.Valid(() => [b.unionOf('kind', { card: Card, ['cash']: Cash })]) b!: (Card | Cash)[]; ${tagged({ card: 'Gift' })} c!: Card`)),
  valid('a list with a discriminator', paying(`@b.Size(1) @cv.IsArray() ${tagged(BOTH)} a!: (Card | Cash)[]`, lax)),
  valid('empty values whose default is safe', lax('@cv.IsEmpty() a: string | null = null; @b.Optional() @cv.IsEmpty() b?: string = ""; @b.Null() c?: string')),
  valid('types that cannot be stated', strict(['[string, ...number[]]', '[string, number?]', 'string[] | number[]', 'bigint | string', 'Record<number, string>', 'Partial<Record<Size, string>>', 'Partial<Town>'].map((type, index) => `@b.NotNull() a${index}!: ${type}`).join('; '))),
  valid('a global and a class of one name', strict('@b.Typed(globalThis.Date) a!: globalThis.Date; @b.Valid(() => Date) b!: Date') + 'class Date { @b.Min(0) day?: number | null }'),
];

// prettier-ignore
const INVALID = [
  invalid('a mandatory value', lax('«@b.NotNull() »@b.Email() a!: string'), 'acceptsMissing'),
  invalid('null in place of a default', lax('«@b.NotNull() »@b.Min(0) a = 1'), 'acceptsMissing'),
  invalid('an optional value', strict('«@b.Optional() »@b.Email() a?: string'), 'refusesMissing'),
  invalid('null through an alias', strict('«@b.Nullable() »@b.Length(1) a!: Maybe<string>'), 'refusesMissing'),
  invalid('a demand on an optional type', lax('@b.Required() @b.Email() a?: string'), 'refusesMissing'),
  invalid('an enum', strict('«@b.OneOf(Size) »@cv.IsString() a!: Size'), 'unlisted'),
  invalid('an enum that is declared later', strict('«@b.OneOf([0, 1]) »@b.NotNull() a!: Late') + 'enum Late { X, Y }', 'unlisted'),
  invalid('literals in a list', strict(`«@b.Each(b.OneOf(['x', "it's"])) @b.Typed([String]) »@b.Size(1) a!: ('x' | "it's")[]`), 'unlisted', 'unstated'),
  invalid('other choices', strict('@b.OneOf(["s", "m"]) a!: Size'), 'otherChoices'),
  invalid('a date', strict('«@b.Typed(Date) »@b.NotNull() a!: Date'), 'unstated'),
  invalid('a map of classes', strict('«@b.Valid(() => b.mapOf([b.nullable(Town)], Number)) »@b.Size(1) a!: Map<number, Maybe<Town>[]>'), 'unstated'),
  invalid('@Type on a Map', strict('«@b.Valid(() => b.mapOf(Town)) »@ct.Type(() => Town) @cv.ValidateNested({ each: true }) a!: Map<string, Town>'), 'unstated'),
  invalid('@Trim, which states only text', strict('@b.Trim() a!: string; «@b.Typed([String]) »@b.Trim() b!: string[]'), 'unstated'),
  invalid('a bigint', strict('«@b.Typed(BigInt) »@b.Min(0) a!: bigint'), 'unstated'),
  invalid('a list that may be a lone value', strict('«@b.Typed([String]) »@cv.IsString({ each: true }) a!: string[]'), 'unstated'),
  invalid('a class that has no rules, where any value passes', strict('@cv.IsDefined() a!: B') + 'class B { x = 1 }', 'unstated'),
  invalid('a union of classes', strict('@b.Valid() a!: A | Town'), 'unstated'),
  invalid('text for a date', strict('@cv.IsDateString() a!: Date'), 'refusesAll'),
  invalid('a parameter property', strict('constructor(«@b.Optional() »@b.Email() readonly a?: string) {}'), 'refusesMissing'),
  invalid('a property that a subclass makes mandatory', lax('«@b.Optional() @b.Nullable() »@b.Email() a?: string | null') + '@b.StrictTypes() class B extends A {}', 'refusesMissing'),
  invalid('the same from another file', `${HEAD}@b.StrictTypes() class B extends Town {}`, 'refusesMissing'),
  invalid('aliases, and a new import', "import { Email as Mail, «NotNull, »Optional as Maybe } from 'builder-for';\nclass A {\n  «@NotNull()\n  »@Mail()\n  a!: string;\n}", 'acceptsMissing'),
  invalid('a name that is taken', "import { Email«, Nullable as BuilderNullable» } from 'builder-for';\ntype Nullable<T> = T | null;\nclass A { «@BuilderNullable() »@Email() a!: Nullable<string> }", 'acceptsMissing'),
  invalid('a barrel', "import { Email } from '~/barrel';«\nimport { NotNull } from 'builder-for';»\nclass A { «@NotNull() »@Email() a!: string }", 'acceptsMissing'),
  invalid('imports of types only', "import * as b from 'builder-for';\nimport type { Size, Town } from '~/model';\nclass A { @b.NotNull() a!: Town; «@b.OneOf(['s', 'l']) »@b.NotNull() b!: Size }", 'unstated', 'unlisted'),
  invalid('@ValidateNested, which demands nothing', lax('@b.ReadOnly() id?: number; «@b.NotNull() »@cv.ValidateNested() @ct.Type(() => Town) a!: Town'), 'acceptsMissing'),
  invalid('a list that may hold lists', lax('«@b.Valid(() => [Town]) »@b.Size(1) @cv.IsArray() @ct.Type(() => Town) a!: Town[]'), 'unstated'),
  invalid('@IsObject, which states no type', strict('«@b.Valid(() => b.recordOf(Town)) »@cv.IsObject() a!: Record<string, Town>'), 'unstated'),
  invalid('an exposed property of an excluded class', `${HEAD}@ct.Exclude() @b.StrictTypes() class A { «@b.Optional() »@ct.Expose() @b.Email() a?: string; b = 1 }`, 'refusesMissing'),
  invalid('a value that the constructor only stores', lax('«@b.NotNull() »@b.Min(0) a: number; «@b.NotNull() »@b.Min(0) c: number; constructor(p: A, { c }: A) { this.a = p.a; this.c = c }'), 'acceptsMissing', 'acceptsMissing'),
  invalid('a rare rule for text', strict('@cv.IsPort() a!: number'), 'refusesAll'),
  invalid('a forgotten each', strict('@cv.IsEnum(Size) a!: Size[]'), 'notEach'),
  invalid('a value that must be empty', strict('«@b.Optional() »@cv.IsEmpty() a?: string'), 'refusesMissing'),
  suggested('a type that is inferred from a default', 'inferred', { add: strict('«@b.OneOf([20]) »@cv.IsInt() readonly a = 20') }),
  suggested('a dropped property', 'dropped', { open: strict('«@b.Optional() @b.OneOf(Size) »a?: Size'), close: strict('«@b.ReadOnly() »a?: Size'), hide: strict('«@ct.Exclude() »a?: Size') }),
  suggested('@IsOptional without null', 'acceptsMissing', { replace: strict('‹@cv.IsOptional()›«@b.Optional()» @b.Email() a?: string') }),
  suggested('@NotBlank on an optional type', 'refusesMissing', { add: lax('«@b.Optional() »@b.NotBlank() a?: string') }),
  suggested('another type', 'otherType', { replace: strict('‹@b.Typed([Town])›«@b.Valid(() => b.setOf(Town))» a!: Set<Town>') }),
  invalid('an enum from a file that imports this one', importing('Status', '~/child', exported("«@b.OneOf(['on']) »@b.NotNull() a!: Status")), 'unlisted'),
  suggested('a subclass from another file', 'unstated', { addDespiteCycle: importing('Child', '~/child', exported('«@b.Valid(() => [Child]) »@b.Size(1) a!: Child[]')) }),
  suggested('a cycle through a barrel', 'unstated', { addDespiteCycle: importing('Child', '~/family', exported('«@b.Valid(() => Child) »@b.NotNull() a!: Child')) }),
  invalid('a file that imports only a type from this one', importing('Peer', '~/peer', exported('«@b.Valid(() => Peer) »@b.NotNull() a!: Peer')), 'unstated'),
  suggested('a nested class that would lose data', 'unstated', { addDespiteLoss: strict('«@b.Valid(() => B) »@cv.IsObject() a!: B') + 'class B { @cv.IsInt() x!: number; y!: string }' }),
  suggested('a nested class with an index signature', 'unstated', { addDespiteLoss: strict('«@b.Valid(() => [B]) »@cv.IsArray() a!: B[]') + 'class B { [key: string]: unknown; @b.NotBlank() x!: string }' }),
  suggested('the same a level deeper', 'unstated', { addDespiteLoss: strict('«@b.Valid(() => B) »@cv.IsObject() a!: B') + 'class B { @ct.Type(() => C) @cv.IsDefined() c!: C } class C { @cv.IsInt() x!: number; y!: string }' }),
  suggested("a nested class with only another library's decorators", 'unstated', { addDespiteLoss: strict('«@b.Valid(() => B) »@cv.IsObject() a!: B') + 'declare const Field: () => PropertyDecorator; class B { @Field() x!: number }' }),
  suggested('a nested class whose parent is out of sight', 'unstated', { addDespiteLoss: strict('«@b.Valid(() => B) »@cv.IsObject() a!: B') + 'declare const Made: new () => { x: number }; class B extends Made {}' }),
  invalid('a nested class that is not linted, but complete', strict('«@b.Valid(() => B) »@cv.IsObject() a!: B') + 'class B { @cv.IsInt() x!: number; get y() { return 1 } }', 'unstated'),
  ...['PrimaryGeneratedColumn()', 'Column({ nullable: true })', 'Column({ default: 1 })'].map((column) =>
    suggested(`@${column}`, 'acceptsMissing', { add: importing(column.split('(')[0], 'typeorm', lax(`«@b.NotNull() »@${column} @b.Min(0) a!: number`)) })),
  suggested('a property that is exposed only in output', 'acceptsMissing', { add: lax('«@b.NotNull() »@ct.Expose({ name: "b", toPlainOnly: true }) @b.Email() a!: string') }),
  suggested('@IsString on an optional type', 'refusesMissing', { add: strict('«@b.Optional() »@cv.IsString() a?: string') }),
  ...[
    ['IsArray()', 'Set<string>'], ['ArrayMinSize(1)', 'Set<Town>'], ['IsString({ each: true })', 'string[][]'],
    ['IsNotEmptyObject()', 'Map<string, string>'], ['IsIn([1, 2])', 'string'], ['Equals("1")', 'number'],
    ['IsLatitude()', 'boolean'], ['IsEnum(Size, { each: true })', 'number[]'], ['IsIn(Object.values(Size))', 'number'],
    ['IsJSON()', 'string[]'], ['IsJSON()', 'Record<string, unknown>'], ['IsInt()', 'string[]'], ['Min(0)', 'bigint'],
  ].map(([rule, type]) => reported(`@${rule} on ${type}`, strict(`@cv.${rule} a!: ${type}`), 'refusesAll', { rule: rule.split('(')[0], type })),
  reported('each on a record', strict('@cv.IsString({ each: true }) a!: Record<string, string>'), 'eachOnRecord'),
  reported('each on a lone value', strict('@cv.IsEnum(Size, { each: true }) a!: Size'), 'strayEach'),
  reported('choices of two kinds', strict('@cv.IsIn(["a", 1]) a!: string'), 'otherChoices', { choices: '1' }),
  reported("an enum's keys", strict('@cv.IsIn(Object.keys(Size)) a!: Size'), 'otherChoices', { choices: "'S', 'L'" }),
  reported("a numeric enum's values", strict('@cv.IsIn(Object.values(Level)) a!: Level') + 'enum Level { Low }', 'otherChoices', { choices: "'Low'" }),
  invalid('@IsLatitude, which takes text too', strict('«@b.Typed(Number) »@cv.IsLatitude() a!: number'), 'unstated'),
  { ...invalid('@IsUrl, which alone leaves text', strict('«@b.Typed(URL) »@cv.IsUrl() a!: URL'), 'unstated'), ...web },
  invalid('bit flags of no stated type', strict('«@b.Typed(Number) »@b.NotNull() a!: Bits') + 'enum Bits { R = 1, W = 2, All = R | W }', 'unstated'),
  suggested('an enum that may be bit flags', 'unlistedFlags', { add: strict('«@b.OneOf([0, 1, 2, 4, 7]) »@cv.IsInt() a!: Bits') + 'enum Bits { None = 0, R = 1, W = 2, X = 4, All = 7 }' }),
  invalid('an enum that counts', strict('«@b.OneOf([1, 2, 3, 4]) »@cv.IsInt() a!: Rank') + 'enum Rank { A = 1, B = 2, C = 3, D = 4 }', 'unlisted'),
  reported('a discriminator with another class', paying(`${tagged(BOTH)} a!: Card`), 'otherType', { type: 'Card', stated: 'Card | Cash' }),
  reported('a discriminator that lacks a class', paying(`${tagged({ card: 'Card' })} a!: Card | Cash`), 'lacksMembers', { members: 'Cash' }),
  reported('a discriminator on a Set', paying(`${tagged({ a: 'Town' })} a!: Set<Town>`), 'unstated'),
  reported('one class of a union', paying('@b.Valid(() => [Card]) a!: (Card | Cash)[]'), 'lacksMembers', { members: 'Cash' }),
  reported('swapped tags', paying("@b.Valid(() => b.unionOf('kind', { card: Cash, cash: Card })) a!: Card | Cash"), 'otherTag', { tag: 'card', member: 'Cash', property: 'kind', type: '"cash"' }),
  reported("a discriminator's wrong tag", paying(`${tagged({ card: 'Card', coin: 'Cash' })} a!: Card | Cash`), 'otherTag'),
  reported('null in place of a default under @IsEmpty', lax('@b.ReadOnly() id = 1; @cv.IsEmpty() a = ""'), 'overwritten', { rule: 'IsEmpty' }),
  reported('the same under @Null', lax('@b.Null() a: string | null = "member"'), 'overwritten', { rule: 'Null' }),
  ...[
    ['(string | undefined)[]', 'Typed([String])'], ['Readonly<Town>[]', 'Valid(() => [Town])'],
    ['Partial<Record<string, number>>', 'Typed(b.recordOf(Number))'], ['"auto" | (string & {})', 'Typed(String)'], ['`id-${number}`', 'Typed(String)'],
  ].map(([type, fix]) => invalid(type, strict(`«@b.${fix} »@b.NotNull() a!: ${type}`), 'unstated')),
  invalid("a global that the file's own class hides", strict('«@b.Typed(globalThis.Date) »@b.NotNull() a!: globalThis.Date') + 'class Date {}', 'unstated'),
  reported('a rule for dates on a class of that name', strict('@b.Past() a!: Date') + 'class Date {}', 'otherType', { type: 'Date', stated: 'globalThis.Date' }),
  reported('a replacement that would change nothing', strict('@b.Typed(String) @b.UniqueElements() a!: string'), 'otherType'),
];

describe('the rule', () => {
  it('runs on the version that is asked for', () => {
    assert.equal(Number.parseInt(Linter.version), process.argv[2] === 'eslint' ? 10 : 9);
  });

  it('says how to turn types on', () => {
    const lint = () => new Linter().verify('', [configs.recommended], 'a.ts');
    assert.throws(lint, /projectService: true/);
  });

  const tester = new RuleTester({ languageOptions: { parserOptions } });
  // Each case makes several programs. What differs between versions is how reports, fixes and suggestions are passed.
  const chosen = (cases) =>
    process.argv[2] === 'eslint'
      ? cases
      : cases.filter((each, index) => index % 4 === 0 && !each.languageOptions);
  tester.run('match-types', rules['match-types'], { valid: chosen(VALID), invalid: chosen(INVALID) });
});
