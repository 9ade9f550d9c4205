import { lineageOf, type Class } from '../support/class.js';
import { definitionError, SECOND_COPY } from '../support/definition-error.js';
import { noteChange } from '../support/model-cache.js';
import type { Declaration } from '../rules/declaration.js';
import type { Group } from '../rules/groups.js';

/** What `@ConstructorProperties` says. */
export interface Mapping {
  readonly names: readonly string[];
  readonly named?: boolean | undefined;
  readonly factory?: string | undefined;
}

/** The constraints on a method or, for parameters only, a constructor. */
export interface Signature {
  /** Sparse: a parameter without constraints has no entry. */
  readonly parameters: (Declaration[] | undefined)[];
  readonly result: Declaration[];
  /** For a constructor, the property that each constrained parameter is about, where that is known. */
  readonly properties: (string | undefined)[];
  /** `@Validated` or `@ConstructorProperties` has put the constraints to work. */
  isEnforced?: boolean;
}

/** For these properties of a class, and those that class-transformer knows, the declaration that makes each strict. */
export type StrictMarkers = (type: Class, names: readonly string[]) => Map<string, Declaration>;

/** What one class declares that class-validator's store has no place for. */
export interface ClassSettings {
  mapping?: Mapping;
  sequence?: readonly Group[];
  immutable?: boolean;
  /** `@StrictTypes`. It is the decorator's own function, so that other bundles need no class-transformer. */
  strictMarkers?: StrictMarkers;
  isValueObject?: boolean;
  readonly signatures: Map<string, Signature>;
}

export const CONSTRUCTOR = 'constructor';
export const MAPPING_FIX =
  'Name the property for each parameter, in order, with @ConstructorProperties(…), or give it { named: true }.';

const settings = new WeakMap<Class, ClassSettings>();
/** Each copy of the package keeps its own, and notes here that it has some. */
const settingsOfAllCopies = ((globalThis as Record<symbol, unknown>)[Symbol.for('builder-for.settings')] ??=
  new WeakMap()) as WeakMap<Class, ClassSettings>;
const factories = new WeakMap<object, Class>();

export function classSettingsOf(type: Class): Readonly<ClassSettings> | undefined {
  const own = settings.get(type);
  const any = settingsOfAllCopies.get(type);
  if (
    any !== own &&
    (any?.immutable ?? any?.strictMarkers ?? any?.isValueObject ?? any?.mapping ?? any?.sequence)
  )
    throw definitionError(type, '', SECOND_COPY);
  return own;
}

/** Whether it is sent as the value of its one property. */
export function isValueObject(type: Class): boolean {
  return lineageOf(type).some((owner) => settings.get(owner)?.isValueObject);
}

/** Nothing unless the class or an ancestor has `@StrictTypes`. */
export function strictMarkersOf(type: Class): StrictMarkers | undefined {
  return lineageOf(type)
    .map(classSettingsOf)
    .find((own) => own?.strictMarkers)?.strictMarkers;
}

export function editSettings(type: Class): ClassSettings {
  const own = settings.get(type) ?? { signatures: new Map() };
  settings.set(type, own);
  settingsOfAllCopies.set(type, own);
  noteChange(type);
  return own;
}

export function editSignature(type: Class, method: string): Signature {
  const { signatures } = editSettings(type);
  const signature = signatures.get(method) ?? { parameters: [], result: [], properties: [] };
  signatures.set(method, signature);
  return signature;
}

export function registerFactory(factory: object, type: Class): void {
  factories.set(factory, type);
}

export function classMadeBy(factory: object): Class | undefined {
  return factories.get(factory);
}

export function signatureKey(name: string, isStatic: boolean): string {
  return isStatic ? `static ${name}` : name;
}

export function signatureOf(type: Class, key: string): Signature | undefined {
  return settings.get(type)?.signatures.get(key);
}

/** Constraints on parameters and methods do nothing by themselves, which must not go unnoticed. */
export function refuseUnenforced(type: Class): void {
  const signatures = lineageOf(type).flatMap((owner) => [...(settings.get(owner)?.signatures ?? [])]);
  for (const [key, { isEnforced, parameters, properties }] of signatures) {
    if (isEnforced) continue;
    if (key === CONSTRUCTOR) {
      const lost = parameters.findIndex((declarations, index) => declarations && !properties[index]);
      if (lost < 0) continue;
      throw definitionError(
        type,
        key,
        `parameter ${lost + 1} has constraints, and no property. ${MAPPING_FIX}`,
      );
    }
    if (signatures.some(([other, signature]) => other === key && signature.isEnforced)) continue;
    throw definitionError(type, key, 'the method has constraints. Add @Validated(), or make it a getter.');
  }
}
