import { attempt } from '../../support/attempt.js';
import type { Class, Properties } from '../../support/class.js';
import type { Declaration } from '../../rules/declaration.js';
import { meaningIn } from '../../rules/meanings.js';
import { failure, type Message } from '../../rules/rule.js';
import { ifFitting } from './demands.js';
import { isMissing } from './kinds.js';
import type { Codec, Composite, Shape } from './shape.js';

/** The shapes of types that are sent as something else: users' own, and `URL`, `File` and `Blob`. */

export function definedShape(codec: Codec, written: Shape, message?: Message): Shape {
  const { type, write } = codec;
  const composite: Composite = {
    form: 'defined',
    parts: [written],
    failure: failure('Type', { expected: type.name }, 'Type.defined'),
    codec,
    holds: (value) => value instanceof type,
    split(value) {
      const written = write(value);
      return isMissing(written) ? undefined : [[0, written]];
    },
    share(declaration, index) {
      if (wantsInstance(declaration)) return index === undefined ? declaration : undefined;
      return index === undefined ? undefined : ifFitting(declaration, written);
    },
  };
  return { kind: 'object', composite, message };
}

function wantsInstance({ rule, within }: Declaration): boolean {
  const accepts = rule?.accepts ?? rule?.stock?.builtIn?.accepts;
  return within.length === 0 && (accepts?.includes('object') ?? meaningIn(rule, 'instanceOf') !== undefined);
}

export function builtInShape(type: Class<unknown> | undefined): Shape | undefined {
  const name = type?.name ?? '';
  // An entity may well be called `File`.
  if ((name !== 'URL' && name !== 'File' && name !== 'Blob') || type !== (globalThis as Properties)[name])
    return undefined;
  if (name !== 'URL') return fileShape(type as Class);
  const codec: Codec = {
    type: URL,
    read: (text) => attempt(() => new URL(text as string)),
    write: (url) => (url as URL).href,
    jsonSchema: { format: 'uri' },
    examples: {},
  };
  return definedShape(codec, { kind: 'string', accepts: ['string'] });
}

function fileShape(type: Class): Shape {
  const composite: Composite = {
    form: 'file',
    parts: [],
    failure: failure('Type', { expected: type.name }, 'Type.file'),
    holds: (value) => value instanceof type,
    split: () => [],
    share: (declaration) => ifFitting(countingBytes(declaration), { accepts: ['object'] }),
  };
  return { kind: 'object', composite };
}

function countingBytes(declaration: Declaration): Declaration {
  const { rule } = declaration;
  if (!rule?.accepts?.includes('array') || !meaningIn(rule, 'size')) return declaration;
  const messageKey = rule.messageKey?.replace('Size', 'Size.bytes');
  return { ...declaration, rule: { ...rule, accepts: ['object'], messageKey } };
}
