/**
 * A standard decorator on a member is not told its class. What it declares waits here, under the
 * class's metadata object, until the class is first instantiated or asked about.
 */
import { classOf, lineageOf, type Class } from '../support/class.js';
import { ConstraintDefinitionError } from '../support/definition-error.js';

interface Waiting {
  readonly isField: boolean;
  /** When the decorator was made. Decorators are made in source order. */
  readonly stamp: number;
  readonly declare: (type: Class) => void;
}

// Compilers hand out `context.metadata` only where this symbol exists.
const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

const waiting = new WeakMap<object, Waiting[]>();

export function whenClassIsKnown(
  context: ClassMemberDecoratorContext,
  stamp: number,
  declare: (type: Class) => void,
): void {
  const metadata = context.metadata as object | undefined;
  if (!metadata) {
    throw new ConstraintDefinitionError('Standard decorators need TypeScript 5.2 or later.');
  }
  const queue = waiting.get(metadata) ?? [];
  if (queue.length === 0) {
    waiting.set(metadata, queue);
    // Stock class-validator never asks us, so the first instance must set things off.
    context.addInitializer(function (this: unknown) {
      if (queue.length > 0) declareWaiting(typeof this === 'function' ? this : classOf(this as object));
    });
  }
  // Fields are decorated after all other members, whatever their place in the source.
  queue.push({ isField: context.kind === 'field', stamp, declare });
}

export function declareWaiting(type: Class): void {
  for (const owner of lineageOf(type)) {
    const metadata = Object.getOwnPropertyDescriptor(owner, METADATA)?.value as object;
    const queue = waiting.get(metadata);
    if (!queue?.length) continue;
    queue.splice(0, queue.length, ...inSourceOrder(queue));
    // A declaration that throws stays in the queue, so that it throws at every use.
    for (; queue[0]; queue.shift()) queue[0].declare(owner);
  }
}

function inSourceOrder(queue: readonly Waiting[]): Waiting[] {
  const others = queue.filter(({ isField }) => !isField);
  const ordered: Waiting[] = [];
  for (const field of queue.filter(({ isField }) => isField)) {
    while (others[0] && others[0].stamp < field.stamp) ordered.push(...others.splice(0, 1));
    ordered.push(field);
  }
  return [...ordered, ...others];
}
