/** All that there is to say of one property. */
import ts from 'typescript';
import { checkChoices } from './check-choices.js';
import { checkOverwritten, checkPresence, presenceFor } from './check-presence.js';
import { checkRules } from './check-rules.js';
import { checkType, typeChange } from './check-type.js';
import { checkUnion } from './check-union.js';
import { type ClassView, type Property, viewOf } from './classes.js';
import type { Change, Finding, Subject } from './finding.js';
import { declares, mustBeEmpty, silences } from './marks.js';
import { outlineOf } from './outline.js';
import { classOf, hasModifier } from './symbols.js';

export function checkProperty(program: ts.Program, { isStrict }: ClassView, property: Property): Finding[] {
  const marks = property.levels.flat().filter(declares);
  const [checker, options] = [program.getTypeChecker(), program.getCompilerOptions()];
  const subject: Subject = { ...property, checker, options, isStrict, marks };
  if (marks.some(silences)) return [];
  if (marks.length === 0) return [checkDropped(subject) ?? []].flat();
  // Such a property takes no value, so it only must keep its default, and not be mandatory.
  if (marks.some(mustBeEmpty))
    return [checkOverwritten(subject) ?? (isStrict ? checkPresence(subject) : undefined) ?? []].flat();
  const misfit = checkRules(subject);
  const findings = misfit ? [misfit] : [checkChoices(subject), checkType(subject) ?? checkUnion(subject)];
  return [checkPresence(subject), ...findings].filter((finding) => finding !== undefined);
}

const hide: Change['write'] = (names) => {
  const name = names.ofLibrary('class-transformer', 'Exclude');
  return name ? [`${name}()`] : undefined;
};

function checkDropped(subject: Subject): Finding | undefined {
  if (!isData(subject)) return undefined;
  const { checker, type } = subject;
  const outline = outlineOf(checker, type);
  const [choices, typed] = [checkChoices(subject)?.fix, typeChange(checker, outline)];
  const open: Change['write'] = (names) => {
    const stated = outline.choices && choices ? [] : typed?.write(names);
    if (!stated) return undefined;
    const presence = presenceFor(subject).map((name) => `${names.ours(name)}()`);
    return [...presence, ...(choices?.write(names) ?? []), ...stated];
  };
  return {
    messageId: 'dropped',
    suggestions: [
      { messageId: 'open', write: open },
      { messageId: 'close', write: (names) => [`${names.ours('ReadOnly')}()`] },
      { messageId: 'hide', write: hide },
    ],
  };
}

/** Not a function, a constant, a union's tag, a derived value or a reference back to the owner. */
function isData({ checker, node, name, type, fallback }: Subject): boolean {
  const present = checker.getNonNullableType(type);
  if (hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier)) return false;
  if (fallback === 'computed' || present.getCallSignatures().length > 0) return false;
  if (fallback === 'default' && !ts.isParameter(node) && hasModifier(node, ts.ModifierFlags.Readonly))
    return false;
  if (fallback === 'default' && outlineOf(checker, type).choices?.length === 1) return false;
  const holder = classOf(present.symbol);
  const marks = holder ? viewOf(checker, holder).properties.flatMap(({ levels }) => levels.flat()) : [];
  return !marks.some(({ options, args }) => {
    if (!options.includes('inverse')) return false;
    const target = /\binverse: *['"`](.*?)['"`]/.exec(args.at(-1)?.getText() ?? '')?.[1];
    return target === undefined || target === name;
  });
}
