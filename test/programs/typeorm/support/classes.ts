/** Declares a class at run time, with a list of decorators for each property. TypeORM orders rows by its name. */
export function declare(name, decorators, properties, Base?) {
  const type = (Base ? { [name]: class extends Base {} } : { [name]: class {} })[name];
  for (const [property, list] of Object.entries(properties))
    for (const decorate of list) decorate(type.prototype, property);
  for (const decorate of decorators) decorate(type);
  return type;
}
