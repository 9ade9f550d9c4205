export { Check, GroupSequence, Immutable, ValueObject, type CheckOptions } from './decorators/class-level.js';
export type { Bounds } from './decorators/constraints/bounds.js';
export { CalendarDate } from './decorators/constraints/days.js';
export { MediaType } from './decorators/constraints/files.js';
export { Size, UniqueElements, type UniqueOptions } from './decorators/constraints/collections.js';
export { compose } from './decorators/compose.js';
export type { ClassConstraint, Constraint } from './decorators/constraint-type.js';
export { ConstructorProperties, type ConstructionOptions } from './decorators/constructor-properties.js';
export { Future, FutureOrPresent, Past, PastOrPresent } from './decorators/constraints/dates.js';
export {
  DecimalMax,
  DecimalMin,
  Digits,
  type DecimalBoundOptions,
  type DigitCounts,
} from './decorators/constraints/decimals.js';
export {
  defineConstraint,
  type ConstraintDefinition,
  type ConstraintFactory,
  type ConstraintOptions,
} from './decorators/define-constraint.js';
export { Each, Keys } from './decorators/elements.js';
export { Email, Url, Uuid } from './decorators/constraints/formats.js';
export {
  Integer,
  Max,
  Min,
  Negative,
  NegativeOrZero,
  Positive,
  PositiveOrZero,
  Range,
  type RangeBounds,
} from './decorators/constraints/numbers.js';
export { MultipleOf } from './decorators/constraints/multiple-of.js';
export {
  NotBlank,
  NotEmpty,
  NotNull,
  Null,
  Required,
  type NotNullOptions,
} from './decorators/constraints/presence.js';
export { Nullable, Optional, StrictTypes } from './decorators/strict-types.js';
export { ReadOnly, Typed, Valid, type ValidOptions } from './decorators/structure.js';
export { Split, Trim } from './decorators/preprocessors.js';
export { Length, Pattern } from './decorators/constraints/text.js';
export {
  Validated,
  type CrossParameterCheck,
  type MethodConstraint,
  type ValidatedOptions,
} from './decorators/validated.js';
export { AssertFalse, AssertTrue, OneOf } from './decorators/constraints/values.js';

export type { Class } from './src/support/class.js';
export { ConstraintDefinitionError } from './src/support/definition-error.js';
export {
  Default,
  group,
  sequence,
  type Group,
  type InheritingGroup,
  type Sequence,
  type SingleGroup,
} from './src/rules/groups.js';
export { anyOf } from './src/model/types/any-of.js';
export { defineType, type TypeDefinition } from './src/model/types/define-type.js';
export { tupleOf } from './src/model/types/tuple-of.js';
export type { Kind } from './src/model/types/kinds.js';
export type { JsonSchema, Message, MessageDetails, Site } from './src/rules/rule.js';
export {
  mapOf,
  nullable,
  recordOf,
  setOf,
  unionOf,
  type CompositeSpec,
  type TypeSpec,
  type UnionSpec,
  type ValueOf,
  type WrapperSpec,
} from './src/model/types/type-spec.js';

export { checksFor, type Checks } from './src/validation/fluent-checks.js';
export { addMessages, type Catalogue } from './src/report/messages.js';
export type { Limits, ValidationOptions } from './src/plan/options.js';
export { validateProperty, validateValue } from './src/validation/validate-property.js';
export { assertValid, validate, validateAsync } from './src/validation/validate.js';
export { ConstraintViolationError } from './src/report/violation-error.js';
export type { Result, Violation } from './src/report/violation.js';

export { parseJson, parseJsonAsync, type JsonSource } from './src/payload/json/parse-json.js';
export { applyPatch, applyPatchAsync, type PatchOptions } from './src/payload/patch/apply-patch.js';
export { parsePatch, parsePatchAsync, type Patch } from './src/payload/patch/parse-patch.js';
export { parse, parseAsync, tryParse, tryParseAsync } from './src/payload/parse.js';
export type { Naming } from './src/plan/naming.js';
export type { ParseOptions } from './src/plan/read-policy.js';
export { toPlain, type PlainOf, type ToPlainOptions } from './src/payload/write/to-plain.js';

export { AbstractBuilder } from './src/builder/abstract-builder.js';
export { builderFor, toBuilder } from './src/builder/builder-for.js';
export type {
  Buildable,
  Builder,
  BuilderCalls,
  MissingProperties,
  MustComeAfter,
  Supplied,
} from './src/builder/builder-type.js';
export { lazy, type Lazy } from './src/builder/lazy.js';

export type { JsonSchemaOptions, UnexpressedRule } from './src/schema/definitions.js';
export {
  standardSchema,
  type OpenStandardSchema,
  type StandardSchema,
} from './src/schema/standard-schema.js';
export { toJsonSchema } from './src/schema/to-json-schema.js';

export { prepare } from './src/prepare.js';
export { createValidator, type Validator } from './src/create-validator.js';
