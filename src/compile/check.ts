/**
 * Writes a plan as one function. For a property it reads the value once, tries the rules' fast
 * forms, and gives the value to the interpreter unless they all pass. So both routes report the
 * same, and users' code runs once.
 */
import type { Class } from '../model/class.js';
import { cascades, type CheckPlan, type PropertyPlan } from '../plan/check-plan.js';
import type { Selection } from '../plan/selection.js';
import type { ValuePlan } from '../plan/value-plan.js';
import { Path } from '../report/path.js';
import { Location, type Walk } from '../validation/walk/walk.js';
import { literal, newCode, type Code } from './code.js';
import { missingGuard, rulesGuard, valueGuard } from './guards.js';

/** The object's path comes in two parts, so that it is made only if it is needed. */
export type Check = (object: object, walk: Walk, parent: Path, key?: string | number) => void;

export interface Interpreter {
  checkObject(plan: CheckPlan, object: object, walk: Walk, path: Path): void;
  checkMember(plan: CheckPlan, property: PropertyPlan, object: object, walk: Walk, path: Path): void;
  checkProperty(property: PropertyPlan, object: object, value: unknown, walk: Walk, path: Path): void;
  checkValue(plan: ValuePlan, value: unknown, location: Location, path: Path): void;
  runChecks(plan: CheckPlan, object: object, walk: Walk, path: Path): void;
}

export function generatedCheck(plan: CheckPlan, interpreter: Interpreter): Check | false {
  return (plan.generated ??= generate(plan, interpreter) ?? false) as Check | false;
}

function generate(plan: CheckPlan, interpreter: Interpreter): unknown {
  const code = plan.steps.length === 0 ? newCode() : undefined;
  return code?.compile(new CheckWriter(plan, interpreter, code).write());
}

function pathOf(parent: Path, key: string | number | undefined): Path {
  return key === undefined ? parent : new Path(parent, key, typeof key === 'number');
}

class CheckWriter {
  readonly #slow: string;
  readonly #path: string;

  constructor(
    private readonly plan: CheckPlan,
    private readonly interpreter: Interpreter,
    private readonly code: Code,
  ) {
    this.#slow = code.ref(interpreter);
    this.#path = plan.properties.some(cascades) ? 'path' : `${code.ref(pathOf)}(parent,key)`;
  }

  write(): string {
    const { plan, code } = this;
    const self = code.ref(plan);
    const body = [
      plan.tracked ? `if(!walk.enter(object,${self}))return;` : '',
      this.#path === 'path' ? `const path=${code.ref(pathOf)}(parent,key);` : '',
      ...plan.properties.filter(({ idle }) => !idle).map((property) => this.#property(property)),
      plan.checks.length > 0 ? `${this.#slow}.runChecks(${self},object,walk,${this.#path});` : '',
    ];
    return `function check(object,walk,parent,key){let v;${body.join('\n')}}`;
  }

  #property(property: PropertyPlan): string {
    const { code } = this;
    const { model, optional } = property;
    if (model.computed || property.awaited || property.conditions.length > 0) {
      return `${this.#slow}.checkMember(${code.ref(this.plan)},${code.ref(property)},object,walk,${this.#path});`;
    }
    const read = `v=object[${literal(model.name)}];`;
    const interpret = `${this.#slow}.checkProperty(${code.ref(property)},object,v,walk,${this.#path});`;
    const descent = this.#intoObject(property, 'v', `path,${literal(model.key)}`) ?? this.#intoList(property);
    if (!descent) return `${read}if(!(${valueGuard(property, 'v', code, optional)}))${interpret}`;
    return `${read}${descent}else if(!(${missingGuard(property, 'v', optional)}))${interpret}`;
  }

  /** An `if` that calls the check of the declared class, for an instance of exactly that class. */
  #intoObject(plan: ValuePlan, value: string, place: string): string | undefined {
    const { cascade, shape } = plan;
    if (!cascade || !shape.type || cascade.selection.sequences.length > 0) return undefined;
    const guard = `${rulesGuard(plan, 'object', value, this.code)}&&path.depth+2<=walk.ceiling`;
    return `if(${guard})${this.#link(shape.type, cascade.selection)}(${value},walk,${place});`;
  }

  #intoList(property: PropertyPlan): string | undefined {
    const { ref } = this.code;
    const { elements, keys, shape, model } = property;
    const descent = shape.kind === 'array' && elements && !keys && this.#intoObject(elements, 'e', 'list,i');
    if (!descent) return undefined;
    const location = `new ${ref(Location)}(walk,object,${literal(model.name)},path.depth)`;
    return `if(${rulesGuard(property, 'array', 'v', this.code)}&&path.depth<walk.ceiling){
      const list=new ${ref(Path)}(path,${literal(model.key)},false);
      for(let i=0;i<v.length;i++){
        const e=v[i];
        ${descent}else ${this.#slow}.checkValue(${ref(elements)},e,${location},${ref(pathOf)}(list,i));
      }
    }`;
  }

  #link(type: Class, selection: Selection): string {
    const { interpreter } = this;
    return this.code.link((_object: object, { call }: Walk): Check => {
      const plan = call.plans(type, selection);
      const interpreted: Check = (object, walk, parent, key) => {
        interpreter.checkObject(plan, object, walk, pathOf(parent, key));
      };
      return generatedCheck(plan, interpreter) || interpreted;
    });
  }
}
