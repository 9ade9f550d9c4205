/** The schema of one class. */
import { isValueObject } from '../model/class-settings.js';
import type { Class } from '../support/class.js';
import { hasDefault } from '../constructors/properties.js';
import { hasPayloadProperties, innermost, type PayloadProperty } from '../model/payload-model.js';
import { applying, groupsBeyond } from '../rules/applying.js';
import { type Declaration, isConditional, onValue } from '../rules/declaration.js';
import { isOptional, refusesOnly } from '../rules/presence.js';
import type { JsonSchema } from '../rules/rule.js';
import type { Tag } from '../model/types/union-tags.js';
import { readRoot, WITHOUT_ASYNC } from '../payload/read-root.js';
import { type ReadPlan, readPlanOf } from '../plan/read-plan.js';
import { type ParseSettings, parseSettingsOf } from '../plan/read-policy.js';
import { writePlanOf, writePolicyOf } from '../plan/write-plan.js';
import type { Definition, Definitions } from './definitions.js';
import { combined, notNull, orNull, withComment, withoutNull } from './keywords.js';
import { refusesNull, valueSchema } from './value-schema.js';

export function classSchema(
  definition: Definition,
  definitions: Definitions,
  side = definitions.options.side,
): JsonSchema {
  const { type, inverse, tag, groups } = definition;
  const settings = parseSettingsOf({ groups, naming: definitions.namingOf(type) });
  const plan = readPlanOf(type, settings.policy, inverse);
  const isOneValue = isValueObject(type);
  const refused = side === 'output' || isOneValue ? new Set() : keysRefusedWhenAbsent(type, settings);
  const properties = new Map<string, JsonSchema>();
  const required = new Set<string>();

  for (const [key, property] of side === 'output' ? written(plan, groups) : read(plan)) {
    const declarations = applying(plan.model, property.declarations, groups);
    // A transform runs for a missing key only if the property is exposed.
    const { transforms, exposed } = property.serialization;
    const isFree = isConditional(declarations) || (transforms.length > 0 && exposed && side !== 'output');
    const isMandatory =
      plan.instanceModel.presence.has(property.name) ||
      (!isFree && !isOptional(declarations) && refusesNull(declarations));
    const refusesOnlyNull = onValue(declarations).some(({ rule }) => refusesOnly(rule, null));
    const takesNull = !isMandatory && !isOneValue && (isOptional(declarations) || !refusesOnlyNull);
    properties.set(key, propertySchema(property, declarations, takesNull, definition, definitions));
    const mustBeDefined =
      !isFree &&
      !isOptional(declarations) &&
      onValue(declarations).some(({ rule }) => refusesOnly(rule, undefined));
    // `@ValidateNested` refuses null, and lets an absent value pass.
    const mustBeThere =
      isMandatory &&
      (property.presence !== undefined || refusesNull(declarations.filter(({ cascade }) => !cascade)));
    const isNeeded = (mustBeThere || mustBeDefined) && (side === 'output' || !mayBeLeftOut(plan, property));
    if (isNeeded || (!isFree && refused.has(key))) required.add(key);
  }
  if (tag) {
    const key = settings.policy.namer.keyOf(tag[0]);
    properties.set(key, withTags(properties.get(key) ?? {}, tag[1]));
    required.add(key);
  }
  const isClosed = definitions.options.unknown === 'reject' && side !== 'output';
  if (isClosed) for (const key of plan.derivedKeys) properties.set(key, { readOnly: true });

  const schema = {
    type: 'object',
    properties: Object.fromEntries(properties),
    ...(required.size > 0 && { required: [...required] }),
    ...(isClosed && { additionalProperties: false }),
  };
  const computed = plan.model.properties.filter(({ name }) => !plan.names.includes(name) && name !== inverse);
  const unexpressed = [{ name: '', declarations: plan.model.checks }, ...computed].flatMap(
    ({ name, declarations }) =>
      applying(plan.model, declarations, groups).flatMap(({ rule }) =>
        rule ? [definitions.omit(type, name, rule.name)] : [],
      ),
  );
  return withComment((isOneValue && properties.get(plan.fields[0]?.key ?? '')) || schema, unexpressed);
}

/** Of `2` and `'2'`, a member that declares its tag's type takes one. */
function withTags(schema: JsonSchema, tags: readonly Tag[]): JsonSchema {
  const { type } = withoutNull(schema);
  const fitting = tags.filter((tag) => typeof tag === (type === 'integer' ? 'number' : type));
  const values = fitting.length > 0 ? fitting : tags;
  return combined(schema, values.length === 1 ? { const: values[0] } : { enum: [...values] });
}

function read({ fields }: ReadPlan): [string, PayloadProperty][] {
  return fields.filter(({ isSettable }) => isSettable).map(({ key, property }) => [key, property]);
}

function written(
  { model, inverse, policy }: ReadPlan,
  groups: readonly string[],
): [string, PayloadProperty][] {
  const { listed } = writePlanOf(model.type, writePolicyOf(groups, true, false, policy.namer));
  return listed
    .filter(({ name }) => name !== inverse)
    .map(({ key, property, serialization }) => [key, { ...property, serialization, preprocessors: [] }]);
}

function propertySchema(
  property: PayloadProperty,
  declarations: readonly Declaration[],
  takesNull: boolean,
  { type, groups }: Definition,
  definitions: Definitions,
): JsonSchema {
  const unexpressed: string[] = [];
  const omit = (constraint: string): void => {
    unexpressed.push(definitions.omit(type, property.name, constraint));
  };
  const obstacle =
    property.serialization.transforms.length > 0 ? 'Transform' : property.sentIn ? 'Type' : undefined;
  const isShown = definitions.showsTransformed && keepsType(property);
  const isGuarded = (obstacle !== undefined && !isShown) || isConditional(declarations);
  if (isGuarded)
    [obstacle ?? 'ValidateIf', ...declarations.flatMap(({ rule }) => rule?.name ?? [])].forEach(omit);

  const inner = groupsBeyond(declarations, groups);
  const schema = valueSchema(keepsType(property) ? property.sent : {}, isGuarded ? [] : declarations, {
    omit,
    refer: (member, tag) =>
      definitions.refer({ type: member, tag, groups: inner, inverse: property.inverse }),
  });
  const { preprocessors } = property;
  for (const { name } of preprocessors) omit(name);
  const sent = preprocessors[0]?.name === 'Split' ? { anyOf: [schema, { type: 'string' }] } : schema;
  const full = takesNull ? orNull(sent) : notNull(sent);
  return withComment(property.closed ? { ...full, readOnly: true } : full, unexpressed);
}

/** A transform usually normalises a value. One that is only for output, or makes a class without rules, converts it. */
function keepsType({ serialization, sent, sentIn }: PayloadProperty): boolean {
  const { type } = innermost(sent);
  const converts = serialization.transforms.some(
    ({ options }) => options.toPlainOnly || (type && !hasPayloadProperties(type)),
  );
  return !sentIn && !converts;
}

function mayBeLeftOut({ instanceModel, model }: ReadPlan, { name }: PayloadProperty): boolean {
  const { parameters, optional, presence } = instanceModel;
  return parameters.includes(name)
    ? optional.includes(name)
    : !presence.has(name) && hasDefault(model.type, name);
}

/** A default may itself be invalid, as `name = ''` is under `@NotBlank`. Parsing `{}` finds those. */
function keysRefusedWhenAbsent(type: Class, settings: ParseSettings): Set<unknown> {
  try {
    const result = readRoot(type, {}, settings, WITHOUT_ASYNC);
    const violations = 'violations' in result ? result.violations : [];
    return new Set(
      violations.filter(({ constraint }) => constraint !== 'Check').map(({ segments }) => segments[0]),
    );
  } catch {
    // The class's own code cannot cope with no values, so its declarations must do.
    return new Set();
  }
}
