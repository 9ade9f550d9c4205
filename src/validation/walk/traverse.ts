/**
 * Walks a graph by its plans. Every violation is reported from here: generated code only passes
 * over what is plainly valid, and hands the rest back. For `order.items[0].sku`:
 *
 * ```
 * checkObject(order) → checkField(items) → checkContents → checkEntries → checkEntry(items[0])
 *   → checkContents → cascade → checkObject(item) → checkField(sku) → checkProperty → checkValue
 * ```
 */
import type { CheckInterpreter } from '../../compile/check.js';
import type { Class, Properties } from '../../support/class.js';
import { UNLOADED } from '../../orm/relations.js';
import { elementsOf, entriesOf, isMissing, isThenable } from '../../model/types/kinds.js';
import { type Composite, isOfShape, typeFailure } from '../../model/types/shape.js';
import type { CheckFunction, CheckPlan, Planner, PropertyPlan } from '../../plan/check-plan.js';
import { isWorthCompiling } from '../../plan/plan-cache.js';
import type { Selection } from '../../plan/selection.js';
import { type ValuePlan, withoutRules } from '../../plan/value-plan.js';
import {
  Draft,
  givenOf,
  type Invalid,
  InvalidCollection,
  InvalidResult,
  InvalidValue,
  isInvalid,
} from '../../report/invalid.js';
import { elementPath, Path, pathOf, type Segment } from '../../report/path.js';
import { movedTo } from '../../report/violation.js';
import { compiledCheck, compiledPredicate } from '../compiled.js';
import { canWait } from './apply-rule.js';
import { cascadeTarget } from './cascade-target.js';
import {
  applyImpureRules,
  checkInvalidCollection,
  checkInvalidValue,
  checkRules,
  passesPurely,
} from './check-rules.js';
import { readMember, runChecks } from './class-checks.js';
import { knowsValue, reportUnknownKeys } from './drafts.js';
import { eachPass, inSequence, keepHistory } from './passes.js';
import { Location, STRETCH, type Walk } from './walk.js';

const INTERPRETER: CheckInterpreter = {
  checkMember,
  checkProperty,
  checkElement(plan, value, object, name, walk: Walk, path) {
    checkValue(plan, value, new Location(walk, object, name, path.depth - 2), path);
  },
  applyImpureRules,
  runChecks,
  checkerOf(type, selection, { call }: Walk): CheckFunction {
    const plan = call.plans(type, selection);
    const interpreted = (object: object, walk: Walk, parent: Path, key?: Segment): void => {
      checkObject(plan, object, walk, pathOf(parent, key));
    };
    return compiledCheck(plan, INTERPRETER) || (interpreted as CheckFunction);
  },
};

export function compileChecker(plan: CheckPlan, plans: Planner): void {
  compiledCheck(plan, INTERPRETER);
  compiledPredicate(plan, plans);
}

export function checkObject(plan: CheckPlan, subject: object, walk: Walk, path: Path): void {
  const object = subject instanceof Draft ? subject.given : subject;
  const exempt = walk.stateIfAny?.exempt;
  const compiled =
    walk.settings.generates &&
    object === subject &&
    !exempt &&
    isWorthCompiling(plan) &&
    compiledCheck(plan, INTERPRETER);
  if (compiled) return compiled(object, walk, path);
  if (exempt?.has(object) || (plan.tracked && !walk.enter(object, plan))) return;
  if (plan.steps.length > 0) {
    keepHistory(walk);
    inSequence(plan.steps, walk, (step) => checkMembers(step, subject, walk, path));
  }
  checkMembers(plan, subject, walk, path);
}

function checkMembers(plan: CheckPlan, subject: object, walk: Walk, path: Path): void {
  if (subject instanceof Draft) return checkDraft(plan, subject, walk, path);
  for (const property of plan.properties) {
    const { name, read } = property.model;
    if (property.isStored && !read) checkField(property, subject, (subject as Properties)[name], walk, path);
    else checkMember(plan, property, subject, walk, path);
  }
  if (plan.checks.length > 0) runChecks(plan, subject, walk, path);
}

function checkDraft(plan: CheckPlan, draft: Draft, walk: Walk, path: Path): void {
  const { given, values } = draft;
  if (draft.state !== 'partial') walk.state.hasUnusableValues = true;
  for (const property of plan.properties) {
    const { name } = property.model;
    if (values.has(name)) checkField(property, given, values.get(name), walk, path);
    else if (knowsValue(draft, property)) checkMember(plan, property, given, walk, path);
  }
  reportUnknownKeys(draft, walk, path);
  if (draft.state === 'built' && values.size === 0) runChecks(plan, given, walk, path);
}

/** A shortcut past `checkProperty`, for a value that is simply stored and plainly valid. */
function checkField(property: PropertyPlan, object: object, value: unknown, walk: Walk, path: Path): void {
  if (!property.isStored || !passesPurely(property, value))
    return checkProperty(property, object, value, walk, path);
  if (property.impureRules.length > 0) applyImpureRules(property, object, value, walk, path);
  if (!property.hasInside) return;
  const { name, segment } = property.model;
  checkContents(property, value, new Location(walk, object, name, path.depth), pathOf(path, segment));
}

function checkMember(plan: CheckPlan, property: PropertyPlan, object: object, walk: Walk, path: Path): void {
  if (property.idle) return;
  const value = readMember(plan, property.model, object, walk);
  if (value !== UNLOADED) checkProperty(property, object, value, walk, path);
}

export function checkProperty(
  property: PropertyPlan,
  object: object,
  value: unknown,
  walk: Walk,
  parent: Path,
): void {
  if (property.optional && isMissing(value)) return;
  const location = new Location(walk, object, property.model.name, parent.depth);
  const path = pathOf(parent, property.model.segment);
  const check = (held: unknown): void => {
    const applies = isInvalid(held) || property.conditions.every((holds) => holds(object, held));
    const plan = applies ? property : held !== undefined && property.unconditional;
    if (plan) checkValue(plan, held, location, path);
  };
  if (!property.awaited || !isThenable(value)) return check(value);
  if (!canWait('ValidatePromise', location)) return;
  let resolved: unknown;
  const wait = value.then((result) => (resolved = result));
  walk.defer(() => check(resolved), wait);
}

export function checkValue(plan: ValuePlan, value: unknown, location: Location, path: Path): void {
  if (isInvalid(value)) checkInvalid(plan, value, location, path);
  else if (checkRules(plan, value, location, path) && plan.hasInside)
    checkContents(plan, value, location, path);
}

function checkContents(plan: ValuePlan, value: unknown, location: Location, path: Path): void {
  const { walk } = location;
  if (path.depth > walk.ceiling) {
    walk.defer(() => checkContents(plan, value, location, path), undefined, path.depth + STRETCH);
    return;
  }
  if (plan.parts) return checkParts(plan, value, location, path);
  const target = plan.cascade && cascadeTarget(plan, value, walk.call.byOutline);
  if (target instanceof InvalidValue) checkInvalidValue(plan, target, location, path);
  else if (target) cascade(target, value as object, plan.cascade.selection, walk, path);
  // Only a plan that is its own elements' plan can follow a collection that contains itself.
  else if (plan.elements !== plan || (typeof value === 'object' && walk.enter(value as object, plan))) {
    checkEntries(plan, value, location, path);
  }
}

/** @param invalid The stand-in for the value, if it has one. */
function checkParts(
  plan: ValuePlan,
  value: unknown,
  location: Location,
  path: Path,
  invalid?: InvalidCollection,
): void {
  const composite = plan.shape.composite as Composite;
  const parts = composite.holds(value) && composite.split(value);
  if (!parts) return checkInvalid(plan, new InvalidValue(value, typeFailure(plan.shape)), location, path);
  for (const [index, part, key] of parts) {
    const held = !invalid ? part : key === undefined ? invalid : elementsOf(invalid.contents)[key];
    checkValue(plan.parts?.[index] as ValuePlan, held, location, pathOf(path, key));
  }
}

function cascade(type: Class, subject: object, selection: Selection, walk: Walk, path: Path): void {
  if (selection.sequences.length === 0) checkObject(walk.call.plans(type, selection), subject, walk, path);
  else eachPass(selection, walk, (pass) => checkObject(walk.call.plans(type, pass), subject, walk, path));
}

function checkEntries(plan: ValuePlan, collection: unknown, location: Location, parent: Path): void {
  if (Array.isArray(collection)) {
    for (let index = 0; index < collection.length; index++) {
      checkEntry(plan, plan.elements, collection[index], location, new Path(parent, index, true));
    }
    return;
  }
  const keyLocation = new Location(location.walk, location.object, location.property, location.depth, true);
  let index = 0;
  for (const [key, element] of entriesOf(collection)) {
    const path = elementPath(parent, givenOf(key), index++);
    checkEntry(plan, plan.keys, key, keyLocation, path);
    checkEntry(plan, plan.elements, element, location, path);
  }
}

/** An element or a key. Without a plan it has no rules, but may still be invalid. */
function checkEntry(
  owner: ValuePlan,
  plan: ValuePlan | undefined,
  value: unknown,
  location: Location,
  path: Path,
): void {
  if (plan?.impureRules.length === 0 && passesPurely(plan, value)) {
    if (plan.hasInside) checkContents(plan, value, location, path);
  } else if (plan) checkValue(plan, value, location, path);
  else if (isInvalid(value)) checkInvalid(withoutRules(owner), value, location, path);
}

/** What is invalid is reported whatever the groups and conditions, as there is no instance. */
function checkInvalid(plan: ValuePlan, invalid: Invalid, location: Location, path: Path): void {
  const { walk } = location;
  if (invalid instanceof Draft) {
    cascade(invalid.type, invalid, plan.cascade?.selection ?? plan.selection, walk, path);
    return;
  }
  walk.state.hasUnusableValues = true;
  if (invalid instanceof InvalidValue) {
    checkInvalidValue(plan, invalid, location, path);
  } else if (invalid instanceof InvalidCollection) {
    if (plan.parts && isOfShape(invalid.given, plan.shape))
      checkParts(plan, invalid.given, location, path, invalid);
    else if (checkInvalidCollection(plan, invalid.given, location, path))
      checkEntries(plan, invalid.contents, location, path);
  } else if (invalid instanceof InvalidResult && !invalid.isReported) {
    invalid.isReported = true;
    for (const violation of invalid.violations) walk.add(movedTo(violation, path), location);
  }
}
