/** Which of a member's tags is written: `2` or `'2'`. */
import type { Class, Properties } from '../support/class.js';
import { payloadModelOf, type PayloadProperty } from './payload-model.js';
import { onValue, rulesIn } from '../rules/declaration.js';
import { meaningIn } from '../rules/meanings.js';
import { isOfShape, type Union } from './types/shape.js';
import { type Tag, tagsFor } from './types/union-tags.js';

/** The declared tag, unless the member has a property for it that takes only the other. */
export function usualTag(union: Union, name: string): Tag {
  const tags = tagsFor(union, name);
  if (tags.length === 1) return name;
  const { properties } = payloadModelOf(union.members[name] as Class);
  const property = properties.find((each) => each.name === union.tag);
  return (property && tags.find((tag) => takes(property, tag))) ?? tags[0];
}

/** `unionOf` cannot say that its tags are numbers, so an instance that holds its own tag does. */
export function tagToWrite(union: Union, name: string, instance: object): Tag {
  const tags = tagsFor(union, name);
  const held = tags.length > 1 && !union.declaredTags ? (instance as Properties)[union.tag] : undefined;
  return tags.find((tag) => tag === held) ?? usualTag(union, name);
}

function takes({ sent, declarations }: PayloadProperty, tag: Tag): boolean {
  const rules = rulesIn(onValue(declarations));
  return (
    isOfShape(tag, sent) && rules.every((rule) => meaningIn(rule, 'oneOf')?.values.includes(tag) ?? true)
  );
}
