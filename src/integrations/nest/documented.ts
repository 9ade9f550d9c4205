/** A response has what its Swagger document says, so `@ApiProperty` and the compiler plugin declare properties too. */
import { type ListedProperties, listedModelOf } from '../../model/listed-model.js';
import { innermost, isUnknown, type PayloadProperty } from '../../model/payload-model.js';
import { serializationOf } from '../../model/serialization.js';
import type { TypeSpec } from '../../model/types/type-spec.js';
import { shapeToWrite } from '../../payload/write/cast.js';
import type { Listing } from '../../plan/naming.js';
import { emittedType } from '../../stores/emitted-types.js';
import { hasOurDecorators } from '../../stores/authorship.js';
import { excludesAll } from '../../stores/transformer-store.js';
import { type Class, lineageOf, type Properties } from '../../support/class.js';
import { extend } from '../../support/extend.js';
import { cachedPerClass } from '../../support/model-cache.js';
import { isObjectType } from './argument-types.js';
import {
  apiPropertiesOf,
  hasExplicitType,
  isHiddenFromApi,
  pluginMetadataOf,
} from './swagger/api-metadata.js';

export const DOCUMENTED: Listing = {
  key: ' swagger',
  modelOf: cachedPerClass((type) => {
    const listed = documentedIn(type);
    const model = listedModelOf(type, listed);
    const properties = model.properties.map((each) => withResultType(each, listed.get(each.name)));
    return listed.size > 0 ? extend(model, { properties }) : model;
  }),
};

/** An entity with only `@Exclude() password` says what to leave out, and not what to send. */
export const declaresOutput = cachedPerClass(
  (type): boolean =>
    hasOurDecorators(type) ||
    DOCUMENTED.modelOf(type).properties.some(
      ({ name }) => !serializationOf(type, name, 'toPlainOnly').excluded,
    ),
);

/** The document promises that these are never sent, whatever else declares them. */
export const writeOnlyIn = cachedPerClass(
  (type): ReadonlySet<string> =>
    new Set([...optionsIn(type)].flatMap(([name, { writeOnly }]) => (writeOnly ? [name] : []))),
);

/** class-transformer does not hand a class's `@Exclude()` down, so a subclass would send what its base leaves out. */
export function isExcludedAbove(type: Class, name: string): boolean {
  const declares = (owner: Class): boolean =>
    DOCUMENTED.modelOf(owner).properties.some((each) => each.name === name);
  return (
    !serializationOf(type, name, 'toPlainOnly').exposed &&
    lineageOf(type).some((owner) => excludesAll(owner) && declares(owner))
  );
}

/** The property's options, if they say more of its type than the compiler's `Array` or `Object`. */
export function documentedTypeOf(type: Class, name: string): Properties | undefined {
  const options = optionsIn(type).get(name) ?? {};
  const says = ['enum', 'oneOf', 'anyOf', 'allOf', '$ref', 'items', 'properties', 'additionalProperties'];
  const { type: stated, isArray, ...rest } = options;
  if (statedIn(stated) !== Object && !isVague(stated)) return options;
  // The compiler and its plugin say `Object` for any type that they cannot name. `@ApiProperty` sets `isArray` for a type that it is given.
  const isGiven = isArray === false || (isArray === true && emittedType(type, name) === Array);
  // As it describes a class, Nest passes the plugin's type to `@ApiProperty` too, and it then looks given.
  const isPlugins =
    !hasExplicitType(type, name) &&
    lineageOf(type).some(
      (owner) =>
        statedIn((pluginMetadataOf(owner) as Record<string, Properties> | undefined)?.[name]?.type) ===
        Object,
    );
  if (isGiven && !isPlugins && statedIn(stated) === Object) return { ...rest, type: 'object' };
  return says.some((key) => rest[key] !== undefined) ? rest : undefined;
}

/** In a response, the documented class is that of what a transform gives. */
function withResultType(property: PayloadProperty, spec: TypeSpec | undefined): PayloadProperty {
  const leaf = innermost(property.sent);
  const isUntold = isUnknown(leaf) || (leaf.open && property.declarations.length === 0);
  return spec && isUntold && !property.sentIn ? extend(property, { sent: shapeToWrite(spec) }) : property;
}

export function documentedIn(type: Class): ListedProperties {
  const shown = [...optionsIn(type)].filter(
    ([name, { writeOnly }]) => !writeOnly && !isHiddenFromApi(type, name),
  );
  return new Map(shown.map(([name, options]) => [name, specOf(options)]));
}

export function optionsIn(type: Class): Map<string, Properties> {
  const found = lineageOf(type).flatMap((owner) => Object.entries(pluginMetadataOf(owner) ?? {}));
  const all = new Map(found as [string, Properties][]);
  for (const [name, options] of apiPropertiesOf(type)) {
    // `Array` and `Object` are the compiler's, and say less than the plugin does.
    const { type: stated, ...rest } = options;
    const earlier = all.get(name);
    const saysMore = specIn(stated) !== undefined || isVague(earlier?.type);
    all.set(name, { ...earlier, ...rest, ...(saysMore && { type: stated }) });
  }
  return all;
}

function isVague(type: unknown): boolean {
  return type === undefined || type === Array || type === Object;
}

function specOf({ type, isArray }: Properties): TypeSpec | undefined {
  const spec = specIn(type);
  return spec && isArray && !Array.isArray(spec) ? [spec] : spec;
}

/** Nothing unless it leads to a class: `Line`, `[Line]`, `() => [Line]`. */
function specIn(type: unknown): TypeSpec | undefined {
  if (isThunk(type)) return specIn(type());
  if (!Array.isArray(type)) return isObjectType(type) ? type : undefined;
  const element = specIn(type[0]);
  return element && [element];
}

/** The type of the value, or of its elements: `String` for `() => [String]`. */
export function statedIn(type: unknown): unknown {
  return isThunk(type) ? statedIn(type()) : Array.isArray(type) ? statedIn(type[0]) : type;
}

function isThunk(type: unknown): type is () => unknown {
  return typeof type === 'function' && (!type.prototype || type.name === 'type');
}
