/**
 * Walks a graph by its plans. Every violation is reported from here: generated code only passes
 * over what is plainly valid, and hands the rest back.
 */
import type { Class, Properties } from '../model/class.js';
import { entriesOf, isMissing, isThenable } from '../model/kinds.js';
import { failure } from '../model/rule.js';
import { applyRule, canWait } from './apply-rule.js';
import { BrokenCollection, Draft, givenOf, isBroken, Refusal, Rejection, type Broken } from './broken.js';
import { cascadeTarget } from './cascade-target.js';
import { readComputed, runChecks, UNREADABLE } from './class-checks.js';
import { knowsValue } from './draft-values.js';
import { generatedCheck, type Interpreter } from './generate-check.js';
import { judge, judgeBrokenCollection, judgeRefusal, passesPurely } from './judge.js';
import { eachPass, inSequence, keepHistory } from './passes.js';
import { elementPath, Path } from './path.js';
import type { Plan, PropertyPlan } from './plan.js';
import type { Selection } from './selection.js';
import type { ValuePlan } from './value-plan.js';
import { movedTo } from './violation.js';
import { Spot, STRETCH, type Walk } from './walk.js';

const UNKNOWN_KEY = failure('Unknown');

export const interpreter: Interpreter = { checkObject, checkMember, checkProperty, checkValue, runChecks };

export function checkObject(plan: Plan, subject: object, walk: Walk, path: Path): void {
  const object = subject instanceof Draft ? subject.given : subject;
  const exempt = walk.opened?.exempt;
  const generated =
    walk.settings.generates && object === subject && !exempt && generatedCheck(plan, interpreter);
  if (generated) {
    generated(object, walk, path);
    return;
  }
  if (exempt?.has(object) || (plan.tracked && !walk.enter(object, plan))) return;
  if (plan.steps.length > 0) {
    keepHistory(walk);
    inSequence(plan.steps, walk, (step) => {
      checkMembers(step, subject, walk, path);
    });
  }
  checkMembers(plan, subject, walk, path);
}

function checkMembers(plan: Plan, subject: object, walk: Walk, path: Path): void {
  if (subject instanceof Draft) {
    checkDraft(plan, subject, walk, path);
    return;
  }
  for (const property of plan.properties) {
    if (!property.isSimple) {
      checkMember(plan, property, subject, walk, path);
      continue;
    }
    const value = (subject as Properties)[property.model.name];
    if (!passesPurely(property, value)) checkProperty(property, subject, value, walk, path);
  }
  if (plan.checks.length > 0) runChecks(plan, subject, walk, path);
}

function checkDraft(plan: Plan, draft: Draft, walk: Walk, path: Path): void {
  const { given, values, strangers } = draft;
  if (draft.state !== 'partial') walk.ledger.hasMisfits = true;
  for (const property of plan.properties) {
    const { name } = property.model;
    if (values.has(name)) checkProperty(property, given, values.get(name), walk, path);
    else if (knowsValue(draft, property)) checkMember(plan, property, given, walk, path);
  }
  for (const [key, value] of strangers) {
    applyRule(UNKNOWN_KEY, value, new Spot(walk, given, key, path.depth), new Path(path, key));
  }
  if (draft.state === 'built' && values.size === 0) runChecks(plan, given, walk, path);
}

function checkMember(plan: Plan, property: PropertyPlan, object: object, walk: Walk, path: Path): void {
  if (property.idle) return;
  const { name, computed } = property.model;
  const value = computed ? readComputed(plan, object, name, walk) : (object as Properties)[name];
  if (value !== UNREADABLE) checkProperty(property, object, value, walk, path);
}

export function checkProperty(
  property: PropertyPlan,
  object: object,
  value: unknown,
  walk: Walk,
  parent: Path,
): void {
  if (property.optional && isMissing(value)) return;
  const spot = new Spot(walk, object, property.model.name, parent.depth);
  const path = new Path(parent, property.model.key);
  if (property.awaited && isThenable(value)) {
    if (!canWait('ValidatePromise', spot)) return;
    let resolved: unknown;
    const wait = value.then((result) => (resolved = result));
    walk.defer(() => {
      checkIfWanted(property, resolved, spot, path);
    }, wait);
  } else {
    checkIfWanted(property, value, spot, path);
  }
}

function checkIfWanted(property: PropertyPlan, value: unknown, spot: Spot, path: Path): void {
  const { conditions } = property;
  const isWanted =
    conditions.length === 0 || isBroken(value) || conditions.every((holds) => holds(spot.object, value));
  if (isWanted) checkValue(property, value, spot, path);
}

export function checkValue(plan: ValuePlan, value: unknown, spot: Spot, path: Path): void {
  if (isBroken(value)) checkBroken(plan, value, spot, path);
  else if (judge(plan, value, spot, path) && (plan.elements ?? plan.keys)) goInto(plan, value, spot, path);
}

function goInto(plan: ValuePlan, value: unknown, spot: Spot, path: Path): void {
  const { walk } = spot;
  if (path.depth > walk.ceiling) {
    const resume = (): void => {
      goInto(plan, value, spot, path);
    };
    walk.defer(resume, undefined, path.depth + STRETCH);
    return;
  }
  const target = plan.cascade && cascadeTarget(plan, value);
  if (target instanceof Refusal) judgeRefusal(plan, target, spot, path);
  else if (target) cascade(target, value as object, plan.cascade.selection, walk, path);
  // Only a plan that is its own elements' plan can follow a collection that contains itself.
  else if (plan.elements !== plan || (typeof value === 'object' && walk.enter(value as object, plan))) {
    checkEntries(plan, value, spot, path);
  }
}

function cascade(type: Class, subject: object, selection: Selection, walk: Walk, path: Path): void {
  if (selection.sequences.length === 0) {
    checkObject(walk.call.plans(type, selection), subject, walk, path);
    return;
  }
  eachPass(selection, walk, (pass) => {
    checkObject(walk.call.plans(type, pass), subject, walk, path);
  });
}

function checkEntries(plan: ValuePlan, collection: unknown, spot: Spot, parent: Path): void {
  if (Array.isArray(collection)) {
    for (let index = 0; index < collection.length; index++) {
      checkHeld(plan, plan.elements, collection[index], spot, new Path(parent, index, true));
    }
    return;
  }
  const keySpot = new Spot(spot.walk, spot.object, spot.property, spot.depth, true);
  let index = 0;
  for (const [key, element] of entriesOf(collection)) {
    const path = elementPath(parent, givenOf(key), index++);
    checkHeld(plan, plan.keys, key, keySpot, path);
    checkHeld(plan, plan.elements, element, spot, path);
  }
}

function checkHeld(
  owner: ValuePlan,
  plan: ValuePlan | undefined,
  value: unknown,
  spot: Spot,
  path: Path,
): void {
  if (plan) checkValue(plan, value, spot, path);
  else if (isBroken(value)) checkBroken(withoutRules(owner), value, spot, path);
}

function withoutRules(plan: ValuePlan): ValuePlan {
  return { ...plan, rules: [], missingRules: [], typeRules: [], elements: undefined, keys: undefined };
}

/** What is broken is reported whatever the groups and conditions, as there is no instance. */
function checkBroken(plan: ValuePlan, broken: Broken, spot: Spot, path: Path): void {
  const { walk } = spot;
  if (broken instanceof Draft) {
    cascade(broken.type, broken, plan.cascade?.selection ?? plan.selection, walk, path);
    return;
  }
  walk.ledger.hasMisfits = true;
  if (broken instanceof Refusal) {
    judgeRefusal(plan, broken, spot, path);
  } else if (broken instanceof BrokenCollection) {
    if (judgeBrokenCollection(plan, broken.given, spot, path))
      checkEntries(plan, broken.contents, spot, path);
  } else if (broken instanceof Rejection && !broken.isReported) {
    broken.isReported = true;
    for (const violation of broken.violations) walk.add(movedTo(violation, path), spot);
  }
}
