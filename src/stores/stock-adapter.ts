/** Registers our declarations so that stock class-validator enforces them too. */
import { registerDecorator, type ValidationArguments, ValidationTypes } from 'class-validator';
import { isComplete, modelOf, type PropertyModel } from '../model/class-model.js';
import type { Class } from '../support/class.js';
import { definitionError } from '../support/definition-error.js';
import { appliesByDefault, WHOLE_OBJECT, type Declaration } from '../rules/declaration.js';
import { Default } from '../rules/groups.js';
import { defaultMessageOf, render } from '../rules/message.js';
import type { Rule, Site, Verdict } from '../rules/rule.js';
import { allHold } from '../rules/verdict.js';
import { fits, typeFailure, type Shape } from '../model/types/shape.js';
import { asConstraints, ownDeclarationIn } from './class-declarations.js';
import { copyInherited, ownMetadata, type Metadata } from './validator-store.js';

export function declare(type: Class, property: string, declarations: readonly Declaration[]): void {
  refuseFaults(type, property, declarations);
  copyInherited(type, property);
  // They are read back from last to first, as decorators are applied.
  for (const declaration of declarations.toReversed()) {
    const name = declaration.rule?.name ?? 'Type';
    registerDecorator({
      // Under a name such as `isDefined`, class-validator would take it for an entry of another sort.
      name: ValidationTypes.isValid(name) ? `${name}_` : name,
      target: type,
      propertyName: property,
      async: declaration.rule?.async,
      constraints: asConstraints(declaration),
      options: stockGroups(declaration),
      validator: {
        validate: (_value, args: ValidationArguments) => holds(declaration, args) as boolean,
        defaultMessage: (args: ValidationArguments) => describe(declaration, args),
      },
    });
  }
}

/** Takes back what was declared on a property for a constructor's parameter. */
export function retract(type: Class, property: string, parameter: number): void {
  const entries = ownMetadata(type);
  const isMeant = (metadata: Metadata): boolean => {
    const own = metadata.propertyName === property ? ownDeclarationIn(metadata) : undefined;
    return own !== undefined && (own.parameter === parameter || metadata.type !== 'customValidation');
  };
  entries.splice(0, entries.length, ...entries.filter((metadata) => !isMeant(metadata)));
}

export function refuseFaults(type: Class, member: string, declarations: readonly Declaration[]): void {
  const fault = declarations.find((declaration) => declaration.fault)?.fault;
  if (fault) throw definitionError(type, member, fault);
}

function stockGroups({ groups }: Declaration): { groups?: string[]; always?: boolean } {
  if (!groups) return { always: true };
  return groups.join() === Default ? {} : { groups: [...groups] };
}

function holds(declaration: Declaration, args: ValidationArguments): Verdict {
  const { object, property } = args;
  const site: Site = { object, property, context: undefined, now: () => new Date() };
  if (property === WHOLE_OBJECT)
    return !isComplete(modelOf(object.constructor), object) || allHold([declaration], object, site);
  const verdict = verdictOnMissing(args);
  if (verdict && appliesByDefault(declaration)) return verdict === true;
  const shape = shapeAt(args);
  return fits(shape, args.value) && allHold([declaration], args.value, site, shape);
}

function describe({ rule }: Declaration, args: ValidationArguments): string {
  const { property } = args;
  const value: unknown = property === WHOLE_OBJECT ? args.object : args.value;
  const shape = shapeAt(args);
  const verdict = verdictOnMissing(args);
  const own = rule && fits(shape, value) ? rule : typeFailure(shape);
  const failed = typeof verdict === 'object' ? verdict : own;
  const details = { value, attributes: failed.attributes, property, locale: 'en' };
  if (failed.message !== undefined) return render(failed.message, details);
  return (property && '$property ') + render(defaultMessageOf(failed), details);
}

function verdictOnMissing(args: ValidationArguments): Rule | true | undefined {
  const property = propertyAt(args);
  return property?.implications?.verdictOnMissing(property.declarations, args.value);
}

function shapeAt(args: ValidationArguments): Shape {
  return propertyAt(args)?.shape ?? {};
}

// NestJS's pipe names the class in an own `constructor` property, so the prototype is not asked.
function propertyAt({ object, property }: ValidationArguments): PropertyModel | undefined {
  return modelOf(object.constructor).properties.find(({ name }) => name === property);
}
