import type { JsonSchema } from '../rules/rule.js';
import { isThenable } from '../model/types/kinds.js';
import type { TypeSpec, ValueOf } from '../model/types/type-spec.js';
import { AWAITING, readRoot } from '../payload/read-root.js';
import { parseSettingsOf, type ParseOptions } from '../plan/read-policy.js';
import type { JsonSchemaOptions } from './definitions.js';
import { toJsonSchema } from './to-json-schema.js';

export interface StandardIssue {
  readonly message: string;
  readonly path: readonly (string | number)[];
}

export type StandardResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

/** A Standard Schema, version 1, with the JSON Schema extension. It reads any input, whatever `Input` says. */
export interface StandardSchema<T, Input = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult<T> | Promise<StandardResult<T>>;
    readonly jsonSchema: Readonly<
      Record<'input' | 'output', (options: { readonly target: string }) => JsonSchema>
    >;
    readonly types?: { readonly input: Input; readonly output: T } | undefined;
  };
}

/**
 * The same without `types`, so that it fits a library that demands an input of some type. A form
 * library refuses `unknown`, and an RPC client would be bound by anything narrower.
 */
export interface OpenStandardSchema<T> {
  readonly '~standard': Omit<StandardSchema<T>['~standard'], 'types'>;
}

/**
 * Lets any library that takes a Standard Schema parse into the class. Its `validate` returns a
 * promise only if it meets an async rule.
 *
 * @example
 * ```ts
 * app.post('/orders', sValidator('json', standardSchema(Order)), (c) => c.json(c.req.valid('json')));
 * useForm<SignUp>({ resolver: standardSchemaResolver(standardSchema(SignUp)) });
 * ```
 */
export function standardSchema<const Spec extends TypeSpec, Input = unknown>(
  type: Spec,
  options?: ParseOptions,
): StandardSchema<ValueOf<Spec>, Input> & OpenStandardSchema<ValueOf<Spec>> {
  type Value = ValueOf<Spec>;
  const { groups, unknown, naming } = options ?? {};
  const describe =
    (side: 'input' | 'output') =>
    ({ target }: { readonly target: string }): JsonSchema =>
      toJsonSchema(type, { groups, unknown, naming, side, target: target as JsonSchemaOptions['target'] });
  return {
    '~standard': {
      version: 1,
      vendor: 'builder-for',
      validate(value) {
        const result = readRoot<Value>(type, value, parseSettingsOf(options), AWAITING);
        const convert = (outcome: Awaited<typeof result>): StandardResult<Value> =>
          outcome.ok
            ? { value: outcome.value }
            : { issues: outcome.violations.map(({ message, segments }) => ({ message, path: segments })) };
        return isThenable(result) ? Promise.resolve(result).then(convert) : convert(result);
      },
      jsonSchema: { input: describe('input'), output: describe('output') },
    },
  };
}
