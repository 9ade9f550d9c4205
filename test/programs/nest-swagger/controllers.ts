// Generates controllers as a team on class-validator and @nestjs/swagger writes them.
import * as nest from '@nestjs/common';
import * as swagger from '@nestjs/swagger';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';

const Colour = { Red: 'red', Blue: 'blue' };
const LOOKS_LIKE_SCHEMA = { minimum: 1, exclusiveMinimum: true, $ref: 'x', type: ['a', 'null'], const: 1 };

/** Each has the type that the compiler emits, rules that fit it, and ways to state it. */
const kindsWith = (Child) => [
  {
    emits: String,
    rules: [cv.IsString(), cv.MaxLength(9), cv.IsEmail(), cv.IsUUID(), cv.Matches(/a/)],
    stated: [{ type: String }, { format: 'hostname' }, { maxLength: 20 }],
  },
  {
    emits: String,
    rules: [cv.IsEnum(Colour), cv.IsIn(['red'])],
    stated: [{ enum: Colour }, { enum: Colour, enumName: 'Colour' }],
  },
  {
    emits: Number,
    rules: [cv.IsInt(), cv.IsPositive(), cv.Max(9), Type(() => Number)],
    stated: [{ type: 'integer' }, { minimum: 5 }, { default: 1 }],
  },
  { emits: Number, rules: [cv.IsNumberString()], stated: [{ type: String }] },
  { emits: Boolean, rules: [cv.IsBoolean()], stated: [{ type: Boolean }] },
  { emits: Date, rules: [cv.IsISO8601()], stated: [{ format: 'date' }] },
  { emits: Date, rules: [cv.IsDate(), Type(() => Date)], stated: [{ type: String }] },
  {
    emits: Array,
    rules: [cv.IsArray(), cv.ArrayMinSize(1), cv.MinLength(2, { each: true })],
    stated: [{ type: [String] }, { enum: Colour, isArray: true }],
  },
  {
    emits: Object,
    rules: [cv.IsString({ each: true })],
    stated: [{ type: Object }, { type: 'object', additionalProperties: { type: 'string' } }],
  },
  {
    emits: Object,
    rules: [cv.IsObject(), cv.IsNotEmpty()],
    stated: [{ example: LOOKS_LIKE_SCHEMA }, { oneOf: [{ type: 'string' }, { type: 'number' }] }],
  },
  ...(Child
    ? [
        {
          emits: Child,
          rules: [cv.ValidateNested(), Type(() => Child), cv.IsDefined()],
          stated: [{ type: () => Child }, { allOf: [{ $ref: swagger.getSchemaPath(Child) }] }],
        },
        {
          emits: Array,
          rules: [cv.ValidateNested({ each: true }), Type(() => Child)],
          stated: [{ type: [Child] }],
          element: Child,
        },
      ]
    : []),
];

const REMARKS = [
  { description: 'Text' },
  { nullable: true },
  { required: false },
  { required: true },
  { readOnly: true },
  { deprecated: true },
];
const NAMES = ['Book', 'Page<Pet>', 'Größe', 'Book2', 'Line', 'Note'];

/** @returns The class, its properties' names, and those that a rule makes optional. */
function classFrom(random, name, earlier) {
  const parent = random.chance(0.2) ? random.one(earlier) : undefined;
  const mapped = random.one([(type) => type, swagger.PartialType, (type) => swagger.OmitType(type, [])]);
  const type = parent ? class extends mapped(parent.type) {} : class {};
  Object.defineProperty(type, 'name', { value: name });
  const names = [...(parent?.names ?? [])];
  // `PartialType` puts `@IsOptional` on each property.
  const optional = new Set(mapped === swagger.PartialType ? names : parent?.optional);
  const found = {};
  const hasPlugin = random.chance(0.25);

  for (let index = random.below(5); index >= 0; index--) {
    const property = `p${earlier.length}x${index}`;
    const { emits, rules, stated, element } = random.one(kindsWith(random.one(earlier)?.type));
    const options = Object.assign(
      {},
      ...random.some(REMARKS, 0.12),
      element || random.chance(0.4) ? random.one(stated) : {},
    );
    if (random.chance(0.1)) options.name = `${property}_renamed`;
    const excuse = random.one([undefined, undefined, undefined, cv.IsOptional(), cv.ValidateIf(() => false)]);
    names.push(property);
    if (excuse) optional.add(property);
    const others = [
      Expose(),
      Expose({ name: `${property}_key` }),
      Transform(({ value }) => value),
      Exclude({ toPlainOnly: true }),
    ];

    Reflect.defineMetadata('design:type', emits, type.prototype, property);
    const described = random.chance(0.8) ? swagger.ApiProperty(options) : undefined;
    for (const decorator of [...random.some(rules, 0.6), ...random.some(others, 0.15), excuse, described])
      decorator?.(type.prototype, property);
    found[property] = { required: !excuse, type: () => (emits === Array ? [element ?? String] : emits) };
  }
  if (hasPlugin) type._OPENAPI_METADATA_FACTORY = () => found;
  return { type, names, optional };
}

const ROUTES = {
  body: { isSent: true, decorate: () => [], takes: nest.Body },
  query: { isSent: true, decorate: () => [], takes: nest.Query },
  statedBody: { isSent: true, decorate: (type) => [swagger.ApiBody({ type: [type] })] },
  statedQuery: { isSent: true, decorate: (type) => [swagger.ApiQuery({ type })] },
  response: { decorate: (type) => [swagger.ApiOkResponse({ type })] },
  list: { decorate: (type) => [swagger.ApiResponse({ status: 'default', type: [type] })] },
  extra: {
    decorate: (type) => [
      swagger.ApiExtraModels(type),
      swagger.ApiOkResponse({
        schema: { properties: { data: { $ref: swagger.getSchemaPath(type) } }, example: LOOKS_LIKE_SCHEMA },
      }),
    ],
  },
  excluded: { decorate: () => [swagger.ApiExcludeEndpoint()], takes: nest.Body },
};

/** @returns Also the properties that a rule makes optional, and whether any class is sent. */
export function controllerFrom(random) {
  const classes = [];
  for (const name of random.shuffled(NAMES).slice(2)) classes.push(classFrom(random, name, classes));
  const isReadOnly = random.chance(0.3);
  const kinds = Object.values(ROUTES).filter(({ isSent }) => !(isReadOnly && isSent));

  class Routes {}
  for (const index of [0, 1, 2, 3, 4]) {
    const [name, { type }, { decorate, takes }] = [`route${index}`, random.one(classes), random.one(kinds)];
    const descriptor = { value: { [name]() {} }[name] };
    Object.defineProperty(Routes.prototype, name, descriptor);
    Reflect.defineMetadata('design:paramtypes', takes ? [type] : [], Routes.prototype, name);
    takes?.()(Routes.prototype, name, 0);
    for (const decorator of [nest.Post(name), ...decorate(type)])
      decorator(Routes.prototype, name, descriptor);
  }
  nest.Controller()(Routes);
  return { Routes, optional: isReadOnly ? [] : classes.flatMap(({ optional }) => [...optional]) };
}
