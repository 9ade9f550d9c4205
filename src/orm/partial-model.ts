import type { ClassModel, PropertyModel } from '../model/class-model.js';
import { type Class, descriptorOf, type Properties } from '../support/class.js';
import { extend } from '../support/extend.js';
import type { Declaration } from '../rules/declaration.js';
import type { Rule, Site } from '../rules/rule.js';
import { isThenable } from '../model/types/kinds.js';
import { ormReaderOf, type PropertyReader, UNLOADED } from './relations.js';

/**
 * The model of a class whose values may not all be at hand. Those have no verdict, and neither has
 * a rule, condition or getter of the user's that reads one. Whatever reads only the others still runs.
 */

export const NOT_AT_HAND = new Error('The value is not loaded.');

class SiteOnView implements Site {
  declare readonly property: string;
  declare readonly context: unknown;
  declare readonly timeZone: string | undefined;
  declare private readonly site: Site;
  declare private readonly view: () => object;

  constructor(site: Site, view: () => object) {
    this.property = site.property;
    this.context = site.context;
    this.timeZone = site.timeZone;
    this.site = site;
    this.view = view;
  }

  get object(): object {
    return this.view();
  }

  now(): Date {
    return this.site.now();
  }
}

/**
 * @param show Gives what users' code sees of a property.
 * @param isAsShown Whether users' code may as well have the object itself.
 */
export function partialModel(
  model: ClassModel,
  read: PropertyReader,
  show = showing(read),
  isAsShown?: (object: object) => boolean,
): ClassModel {
  const { type } = model;

  /** @param run Is given a function that makes the view, since most rules look only at their value. */
  function onView<T>(object: object, run: (view: () => object) => T, otherwise: unknown): T {
    try {
      const result = run(() => (isAsShown?.(object) ? object : viewOf(type, object, show)));
      return isThenable(result)
        ? (result.then(undefined, (error) => recover(error, object, run, otherwise)) as T)
        : result;
    } catch (error) {
      return recover(error, object, run, otherwise);
    }
  }

  function recover<T>(error: unknown, object: object, run: (view: () => object) => T, otherwise: unknown): T {
    if (error === NOT_AT_HAND) return otherwise as T;
    // No proxy passes for the owner of a #field.
    if (error instanceof TypeError && /private/i.test(error.message) && object instanceof type)
      return run(() => object);
    throw error;
  }

  const guarded = (declaration: Declaration, isCheck: boolean): Declaration => {
    const { rule, condition, optional } = declaration;
    if (condition && !optional) {
      return extend(declaration, {
        condition: (object: object, value: unknown) =>
          onView(object, (view) => condition(view(), value), false),
      });
    }
    if (!rule || rule.isPure) return declaration;
    const test: Rule['test'] = (value, site) =>
      onView(site.object, (view) => rule.test(isCheck ? view() : value, new SiteOnView(site, view)), true);
    return extend(declaration, { rule: extend(rule, { test }) });
  };

  const readerOf =
    ({ name, accessor, computed }: PropertyModel): ((object: object) => unknown) =>
    (object) =>
      accessor && !Object.hasOwn(object, name) && (computed || !(object instanceof type))
        ? onView(object, (view) => (view() as Properties)[name], UNLOADED)
        : read(object, name);

  return extend(model, {
    checks: model.checks.map((each) => guarded(each, true)),
    properties: model.properties.map((property) =>
      extend(property, {
        declarations: property.declarations.map((each) => guarded(each, false)),
        read: readerOf(property),
      }),
    ),
  });
}

function showing(read: PropertyReader): PropertyReader {
  return (object, name) => (read(object, name) === UNLOADED ? UNLOADED : (object as Properties)[name]);
}

/** The object as an instance of the class, which throws where a value is not at hand. */
export function viewOf(type: Class, object: object, show: PropertyReader): object {
  const isInstance = object instanceof type;
  const target = isInstance
    ? object
    : (Object.create(type.prototype, Object.getOwnPropertyDescriptors(object)) as object);
  return new Proxy(target, {
    get(_target, name, view) {
      if (typeof name !== 'string') return Reflect.get(target, name) as unknown;
      const member = Object.hasOwn(object, name) ? undefined : descriptorOf(type.prototype, name);
      const isCode = member && !(isInstance && member.set) && !name.startsWith('__');
      const value: unknown = isCode ? Reflect.get(target, name, view) : show(object, name);
      if (value === UNLOADED) throw NOT_AT_HAND;
      return value;
    },
  });
}

export function asLoaded(model: ClassModel): ClassModel {
  const read = ormReaderOf(model.type);
  return read ? partialModel(model, read) : model;
}
