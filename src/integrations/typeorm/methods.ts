export function methodOf<Method>(owner: { name: string; prototype: object }, name: string): Method {
  const method: unknown = Reflect.get(owner.prototype, name);
  if (typeof method !== 'function')
    throw new Error(`This version of TypeORM has no ${owner.name}.${name}, which withConstraints needs.`);
  return method as Method;
}
