/** A response has what its Swagger document says, so `@ApiProperty` and the compiler plugin declare properties too. */
import { type ListedProperties, listedModelOf } from '../../model/listed-model.js';
import type { TypeSpec } from '../../model/types/type-spec.js';
import type { Listing } from '../../plan/naming.js';
import { type Class, lineageOf, type Properties } from '../../support/class.js';
import { cachedPerClass } from '../../support/model-cache.js';
import { isObjectType } from './argument-types.js';
import { apiPropertiesOf, isHiddenFromApi, pluginMetadataOf } from './swagger/api-metadata.js';

export const DOCUMENTED: Listing = {
  key: ' swagger',
  modelOf: cachedPerClass((type) => listedModelOf(type, documentedIn(type))),
};

function documentedIn(type: Class): ListedProperties {
  const found = lineageOf(type).flatMap((owner) => Object.entries(pluginMetadataOf(owner) ?? {}));
  const all = new Map(found as [string, Properties][]);
  for (const [name, options] of apiPropertiesOf(type)) {
    // `Array` and `Object` are the compiler's, and say less than the plugin does.
    const { type: stated, ...rest } = options;
    all.set(name, { ...all.get(name), ...rest, ...(specIn(stated) && { type: stated }) });
  }
  const shown = [...all].filter(([name, { writeOnly }]) => !writeOnly && !isHiddenFromApi(type, name));
  return new Map(shown.map(([name, options]) => [name, specOf(options)]));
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
