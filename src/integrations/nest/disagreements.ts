/** Decorators that disagree about what a class sends. Under `@Returns` they stop the start. */
import { innermost, type PayloadProperty } from '../../model/payload-model.js';
import { classesWithin } from '../../model/types/shape.js';
import { shapeToWrite } from '../../payload/write/cast.js';
import type { Class } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { documentedIn, isExcludedAbove, optionsIn } from './documented.js';

/** A mapped type such as `IntersectionType` may have got it from another class, so it is for the user to say. */
export function refuseExcludedAbove(type: Class, name: string): void {
  if (!isExcludedAbove(type, name)) return;
  const problem = `a base class's @Exclude() hides it, and is not inherited. Repeat @Exclude() on ${type.name}, or @Expose() the property.`;
  throw definitionError(type, name, problem);
}

/** `@Type(() => User)` beside `@ApiProperty({ type: PublicUser })` would send more than the document shows. */
export function refuseWiderClass(
  type: Class,
  { name, sent }: PayloadProperty,
  sentBy: (child: Class) => string[],
): void {
  const spec = documentedIn(type).get(name);
  const [shown] = spec ? classesWithin(shapeToWrite(spec)) : [];
  const written = innermost(sent).type;
  if (!shown || !written || shown === written) return;
  const extra = sentBy(written).find((each) => !sentBy(shown).includes(each));
  if (extra === undefined) return;
  const problem = `Swagger shows it as ${shown.name}, but it would be sent as ${written.name}, with '${extra}'. Name one class in both.`;
  throw definitionError(type, name, problem);
}

/** `@ApiProperty({ name })` renames a property in the document alone. */
export function refuseOtherKey(type: Class, name: string, key: string): void {
  const documented = optionsIn(type).get(name)?.name;
  if (typeof documented !== 'string' || documented === key) return;
  const problem = `Swagger calls it '${documented}', but @Returns would send '${key}'. Give @Expose the same name.`;
  throw definitionError(type, name, problem);
}
