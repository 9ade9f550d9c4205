/** A response has what its Swagger document says, so `@ApiProperty` and the compiler plugin declare properties too. */
import { type ListedProperties, listedModelOf } from '../../model/listed-model.js';
import { serializationOf } from '../../model/serialization.js';
import type { TypeSpec } from '../../model/types/type-spec.js';
import type { Listing } from '../../plan/naming.js';
import { hasOurDecorators } from '../../stores/authorship.js';
import { type Class, lineageOf, type Properties } from '../../support/class.js';
import { cachedPerClass } from '../../support/model-cache.js';
import { isObjectType } from './argument-types.js';
import { apiPropertiesOf, isHiddenFromApi, pluginMetadataOf } from './swagger/api-metadata.js';

export const DOCUMENTED: Listing = {
  key: ' swagger',
  modelOf: cachedPerClass((type) => listedModelOf(type, documentedIn(type))),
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

/** Whether Swagger is told more of the property's type than the compiler's `Array` or `Object`. */
export function documentsTypeOf(type: Class, name: string): boolean {
  const { type: stated, enum: values, oneOf, anyOf, allOf } = optionsIn(type).get(name) ?? {};
  return !isVague(stated) || (values ?? oneOf ?? anyOf ?? allOf) !== undefined;
}

function documentedIn(type: Class): ListedProperties {
  const shown = [...optionsIn(type)].filter(
    ([name, { writeOnly }]) => !writeOnly && !isHiddenFromApi(type, name),
  );
  return new Map(shown.map(([name, options]) => [name, specOf(options)]));
}

function optionsIn(type: Class): Map<string, Properties> {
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
  if (typeof type === 'function' && (!type.prototype || type.name === 'type'))
    return specIn((type as () => unknown)());
  if (!Array.isArray(type)) return isObjectType(type) ? type : undefined;
  const element = specIn(type[0]);
  return element && [element];
}
