/** Keeps a fix only where it is certainly safe. Anywhere else it becomes a suggestion. */
import ts from 'typescript';
import { checkProperty } from './check-property.js';
import { type ClassView, type Property, viewOf } from './classes.js';
import type { Change, Finding, MessageId } from './finding.js';
import { isUnderstood, type Mark } from './marks.js';
import { Names } from './names.js';
import { classesIn, outlineOf } from './outline.js';

export function withSafeFix(program: ts.Program, property: Property, finding: Finding): Finding {
  const { fix, suggestions = [] } = finding;
  const messageId = fix && doubtAbout(program, property, fix);
  if (!fix || !messageId) return finding;
  return { ...finding, fix: undefined, suggestions: [...suggestions, { ...fix, messageId }] };
}

/** The wording of the suggestion, if there is any doubt. */
function doubtAbout(program: ts.Program, { owner, levels }: Property, fix: Change): MessageId | undefined {
  const names = new Names(program.getTypeChecker(), owner);
  fix.write(names);
  if (names.closesCycle) return 'addDespiteCycle';
  if (!areReady(program, names.classes)) return 'addDespiteLoss';
  return levels.flat().every(isUnderstood) ? undefined : 'add';
}

/** Whether `parse` can make these classes, and those that they hold, without losing data. */
function areReady(program: ts.Program, classes: Iterable<ts.ClassLikeDeclaration>): boolean {
  const checker = program.getTypeChecker();
  const reached = new Set(classes);
  for (const each of reached) {
    const view = viewOf(checker, each);
    if (hidesData(checker, each, view)) return false;
    for (const property of view.properties) {
      if (!isReady(program, view, property)) return false;
      for (const held of classesIn(outlineOf(checker, property.type))) reached.add(held);
    }
  }
  return true;
}

function hidesData(checker: ts.TypeChecker, owner: ts.ClassLikeDeclaration, { hidden }: ClassView): boolean {
  const settable = ts.SymbolFlags.Property | ts.SymbolFlags.SetAccessor;
  const type = checker.getTypeAtLocation(owner);
  if (checker.getIndexInfosOfType(type).length > 0) return true;
  return type.getProperties().some(({ name, flags }) => hidden.has(name) && flags & settable);
}

/** A class that is linted gets reports and fixes of its own, so there only the loss of data counts. */
function isReady(program: ts.Program, view: ClassView, property: Property): boolean {
  // A decorator such as GraphQL's `@Field` does not make `parse` read the property.
  const counts = ({ from, isCustom }: Mark): boolean => from !== 'unknown' || isCustom;
  const levels = property.levels.map((level) => level.filter(counts));
  const findings = checkProperty(program, view, { ...property, levels });
  return findings.every(({ messageId }) => view.usesOurs && messageId !== 'dropped');
}
