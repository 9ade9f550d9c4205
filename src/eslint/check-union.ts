/** Finds a member of a union that `parse` never makes, or makes for a tag that is not its own. */
import type ts from 'typescript';
import type { Finding, Subject } from './finding.js';
import { leafOf, type Outline, outlineOf } from './outline.js';
import { statedBy } from './stated.js';
import { descends } from './symbols.js';

export function checkUnion({ checker, type, marks }: Subject): Finding | undefined {
  const stated = statedBy(checker, marks, false);
  const made = stated ? classesAt(stated) : [];
  if (made.length === 0) return undefined;
  const lacking = classesAt(outlineOf(checker, type)).filter(
    (wanted) => !made.some(({ symbol }) => descends(checker, symbol, wanted.symbol)),
  );
  if (lacking.length > 0)
    return {
      messageId: 'lacksMembers',
      data: { members: lacking.map(({ symbol }) => symbol?.name).join(' or ') },
    };
  return made.map((member) => checkTag(checker, member)).find((finding) => finding !== undefined);
}

function classesAt(outline: Outline): readonly Outline[] {
  const [leaf] = leafOf(outline);
  if (leaf.kind === 'classes') return leaf.parts ?? [];
  return leaf.kind === 'class' ? [leaf] : [];
}

function checkTag(checker: ts.TypeChecker, { symbol, tag }: Outline): Finding | undefined {
  const property = symbol && tag && checker.getDeclaredTypeOfSymbol(symbol).getProperty(tag.property);
  if (!property) return undefined;
  const type = checker.getTypeOfSymbol(property);
  const { choices } = outlineOf(checker, type);
  if (!choices || choices.map(String).includes(tag.value)) return undefined;
  const data = {
    tag: tag.value,
    member: symbol.name,
    property: tag.property,
    type: checker.typeToString(type),
  };
  return { messageId: 'otherTag', data };
}
