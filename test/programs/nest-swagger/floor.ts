// Compares two OpenAPI documents. It knows nothing of how either was made.

const isObject = (value) => typeof value === 'object' && value !== null;
const isNull = (schema) => schema?.type === 'null';
const DATA = ['example', 'examples', 'default'];

/** One spelling for what the dialects write in several ways. */
function normal(schema) {
  if (!isObject(schema) || Array.isArray(schema)) return schema;
  const { anyOf, allOf, type, ...rest } = schema;
  if (Array.isArray(anyOf) && anyOf.length === 2 && isNull(anyOf[1]))
    return normal({ ...rest, ...anyOf[0], nullable: true });
  if (Array.isArray(type)) return normal({ ...schema, type: type[0], nullable: true });
  if (Array.isArray(allOf) && allOf.length === 1 && allOf[0].$ref) return { ...rest, type, ...allOf[0] };
  if (typeof schema.exclusiveMinimum === 'number')
    return { ...schema, minimum: schema.exclusiveMinimum, exclusiveMinimum: true };
  return schema;
}

/** What the first document says and the second does not, as `[path, the first's value, the second's]`. */
export function losses(stock, ours, path = []) {
  const key = path.at(-1);
  const isNamed = path.at(-2) === 'properties';
  const lost = [[path.join(' '), stock, ours]];
  if (!isObject(stock) || !isObject(ours) || (DATA.includes(key) && !isNamed && path.at(-2) !== 'responses'))
    return stock === undefined || JSON.stringify(stock) === JSON.stringify(ours) ? [] : lost;
  if (key === 'enum' && !isNamed)
    return String(stock.filter((each) => each !== null)) === String(ours.filter((each) => each !== null))
      ? []
      : lost;
  if (key === 'parameters' && Array.isArray(stock)) {
    const byName = (list) => Object.fromEntries(list.map((each) => [`${each.in}:${each.name}`, each]));
    return losses(byName(stock), byName(ours), path);
  }
  if (key === 'properties' && !isNamed)
    return Object.keys(stock).flatMap((name) => losses(stock[name], ours[name], [...path, name]));

  const [given, own] = [normal(stock), normal(ours)];
  const isRequired = ({ required }, name) => Array.isArray(required) && required.includes(name);
  return [
    ...Object.keys(given)
      .filter((each) => !(each === 'required' && Array.isArray(given.required)) && each !== 'nullable')
      .flatMap((each) => losses(given[each], own[each], [...path, each])),
    ...losses(given.nullable === true, own.nullable === true, [...path, 'nullable']),
    ...Object.keys(given.properties ?? {}).flatMap((name) =>
      losses(isRequired(given, name), isRequired(own, name), [...path, 'properties', name, 'required']),
    ),
  ];
}
