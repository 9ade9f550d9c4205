/**
 * Writes a check plan as one function. It reads each value once and tries the pure rules. If they
 * pass it goes on to users' rules and to children; if not, the interpreter gets that one value. So
 * both routes report the same, and users' code runs once.
 */
import type { Class } from '../support/class.js';
import { cascades, type CheckFunction, type CheckPlan, type PropertyPlan } from '../plan/check-plan.js';
import { DEFAULT_SELECTION, type Selection } from '../plan/selection.js';
import type { CascadePlan, ValuePlan } from '../plan/value-plan.js';
import { pathOf, type Path } from '../report/path.js';
import { branches, literal, newCode, type Code } from './code.js';
import { classesEntered, missingGuard, presentGuard, rulesGuard } from './guards.js';

/** `walk` is the interpreter's own state. */
export interface CheckInterpreter {
  checkMember(plan: CheckPlan, property: PropertyPlan, object: object, walk: object, path: Path): void;
  checkProperty(property: PropertyPlan, object: object, value: unknown, walk: object, path: Path): void;
  checkElement(plan: ValuePlan, value: unknown, object: object, name: string, walk: object, path: Path): void;
  applyImpureRules(property: PropertyPlan, object: object, value: unknown, walk: object, path: Path): void;
  runChecks(plan: CheckPlan, object: object, walk: object, path: Path, isSound: boolean): void;
  checkerOf(type: Class, selection: Selection, walk: object): CheckFunction;
}

export function compileCheck(plan: CheckPlan, interpreter: CheckInterpreter): CheckFunction | undefined {
  const code = plan.steps.length === 0 ? newCode() : undefined;
  return code?.compile(new CheckWriter(plan, interpreter, code).write()) as CheckFunction | undefined;
}

class CheckWriter {
  readonly #slow: string;
  /** An object that leads nowhere needs its path only for a violation. */
  readonly #path: string;

  constructor(
    private readonly plan: CheckPlan,
    private readonly interpreter: CheckInterpreter,
    private readonly code: Code,
  ) {
    this.#slow = code.ref(interpreter);
    this.#path = plan.properties.some(cascades) ? 'path' : `${code.ref(pathOf)}(parent, key)`;
  }

  write(): string {
    const { plan } = this;
    const { ref } = this.code;
    const properties = plan.properties.filter(({ idle }) => !idle);
    const isUsual = plan.properties.every(({ selection }) => selection === DEFAULT_SELECTION);
    return `function check(object, walk, parent, key) {
      ${plan.tracked ? `if (!walk.enter(object, ${ref(plan)})) return;` : ''}
      ${this.#path === 'path' ? `const path = ${ref(pathOf)}(parent, key);` : ''}
      let value, isSound = ${isUsual};
      ${properties.map((property) => this.#property(property)).join('\n')}
      ${plan.checks.length > 0 ? `${this.#slow}.runChecks(${ref(plan)}, object, walk, ${this.#path}, isSound);` : ''}
    }`;
  }

  #property(property: PropertyPlan): string {
    const { code } = this;
    const { model, optional, impureRules } = property;
    const self = code.ref(property);
    const checkMember = `${this.#slow}.checkMember(${code.ref(this.plan)}, ${self}, object, walk, ${this.#path});`;
    if (!property.isStored) return `isSound &&= ${model.computed};\n${checkMember}`;
    const ownRules =
      impureRules.length > 0
        ? `${this.#slow}.applyImpureRules(${self}, object, value, walk, ${this.#path});`
        : '';
    const ways = [
      ...this.#intoObject(property, 'value', `path, ${code.ref(model.segment)}`),
      ...this.#intoList(property),
      ...(cascades(property) ? [] : [[presentGuard(property, 'value', code), ''] as const]),
    ];
    const otherwise = `if (!(${missingGuard(property, 'value', optional)})) {
      isSound = false;
      ${model.read ? checkMember : `${this.#slow}.checkProperty(${self}, object, value, walk, ${this.#path});`}
    }`;
    return `value = object[${literal(model.name)}];
      ${branches(
        ways.map(([guard, body]) => [guard, `${ownRules}\n${body}`]),
        otherwise,
      )}`;
  }

  /** A branch for each declared class, which calls its check for an instance of exactly that class. */
  #intoObject(plan: ValuePlan, value: string, place: string): (readonly [string, string])[] {
    const { code, interpreter } = this;
    return classesEntered(plan).map((type) => {
      const { selection } = plan.cascade as CascadePlan;
      const check = code.link((_object: object, walk: object) =>
        interpreter.checkerOf(type, selection, walk),
      );
      const guard = `${rulesGuard(plan, 'object', value, code, type)} && path.depth + 2 <= walk.ceiling`;
      return [guard, `${check}(${value}, walk, ${place});`];
    });
  }

  #intoList(property: PropertyPlan): (readonly [string, string])[] {
    const { ref } = this.code;
    const { elements, keys, shape, model } = property;
    if (shape.kind !== 'array' || !elements || keys || elements.impureRules.length > 0) return [];
    const ways = this.#intoObject(elements, 'element', 'list, index');
    const otherwise = `isSound = false;
      ${this.#slow}.checkElement(${ref(elements)}, element, object, ${literal(model.name)}, walk, ${ref(pathOf)}(list, index));`;
    const body = `const list = ${ref(pathOf)}(path, ${ref(model.segment)});
      for (let index = 0; index < value.length; index++) {
        const element = value[index];
        ${branches(ways, otherwise)}
      }`;
    return ways.length > 0
      ? [[`${rulesGuard(property, 'array', 'value', this.code)} && path.depth < walk.ceiling`, body]]
      : [];
  }
}
