/**
 * Tells class-validator's own validators from users' namesakes in a bundle, where all code has one
 * file name. The real decorator is applied to a probe, and both must touch their arguments at the
 * same line and column. This keeps all of class-validator in a bundle, as NestJS's pipe does anyway.
 */
import * as classValidator from 'class-validator';
import { attempt } from '../support/attempt.js';
import { memoized } from '../support/memoized.js';
import { framesOnTouch } from './stock-identity.js';
import { ownMetadata, type Metadata } from './validator-store.js';

type Factory = (first: object) => PropertyDecorator;

/** Any other rule's decorator has its name, with a capital. */
const DECORATORS: Readonly<Record<string, string>> = {
  isLength: 'Length',
  isUuid: 'IsUUID',
  isIso8601: 'IsISO8601',
};

const twinFrom = memoized((factory: Factory): Metadata | false => {
  class Probe {}
  // A list suits each decorator that looks at its argument at once.
  attempt(() => factory([])(Probe.prototype, ''));
  return ownMetadata(Probe).pop() ?? false;
});

/** For an entry that holds a validator object. Where the engine shows no stack, any may pass. */
export function actsAsStock(name: string, entry: Metadata): boolean {
  const exported = DECORATORS[name] ?? name.charAt(0).toUpperCase() + name.slice(1);
  const factory = Reflect.get(classValidator, exported) as Factory | undefined;
  const twin = factory && twinFrom(factory);
  if (!twin) return false;
  // Both are called from one place, since that is on the stack too.
  const [own, stock] = [entry, twin].map(({ constraintCls }) =>
    framesOnTouch(constraintCls.prototype as classValidator.ValidatorConstraintInterface)?.join(),
  );
  return own === stock;
}
