/** Puts what a patch has sent, once that is found valid, into the form that TypeORM saves as it was meant. */
import { assignProperty } from '../../instance/construct.js';
import { isObject } from '../../model/types/kinds.js';
import { linkOf, savedPropertiesOf } from '../../orm/links.js';
import { valueIfLoaded } from '../../orm/relations.js';
import type { FieldRead } from '../../plan/read-plan.js';
import type { Class, Properties } from '../../support/class.js';
import type { Journal } from './journal.js';

export class Finisher {
  /** How each new child of a DTO's class becomes an entity. */
  #makers: Map<unknown, () => object> | undefined;
  readonly #places: [holder: object, name: string][] = [];
  readonly #nulls: { holder: object; name: string; type: Class }[] = [];

  /** @param makesEntities The patch is read by a DTO, and applied to an object of another class. */
  constructor(
    private readonly journal: Journal,
    readonly makesEntities: boolean,
  ) {}

  /** @param start Sees the entity before it gets the child's values. */
  noteDto(
    child: Properties,
    entity: Class,
    fields: readonly FieldRead[],
    start: (made: Properties) => void,
  ): void {
    (this.#makers ??= new Map()).set(child, () => {
      const made = create(entity);
      start(made);
      for (const { name } of fields)
        if (child[name] !== undefined) assignProperty(made, name, this.#asEntities(child[name]));
      this.#move(child, made);
      return made;
    });
  }

  noteNull(holder: object, entity: Class, name: string): void {
    const link = linkOf(entity, name);
    if (link?.isEmbedded && link.type) this.#nulls.push({ holder, name, type: link.type });
  }

  /** @param made The target, or the copy that takes its place. */
  noteChanged(target: object, made: object, changes: ReadonlyMap<string, unknown>): void {
    if (made !== target) this.#move(target, made);
    if (this.#makers) for (const name of changes.keys()) this.#places.push([made, name]);
  }

  /** TypeORM would save a DTO as it is, without the entity's defaults, setters and listeners. */
  makeEntities(): void {
    for (const [holder, name] of this.#places) {
      const held = valueIfLoaded(holder, name);
      const entities = this.#asEntities(held);
      if (entities !== held) this.journal.assign(holder, name, entities);
    }
  }

  /** TypeORM saves nothing for an embedded object that is null. It takes one of nulls, and loads that too. */
  clearEmbedded(): void {
    for (const { holder, name, type } of this.#nulls) this.journal.assign(holder, name, ofNulls(type));
  }

  #asEntities(value: unknown): unknown {
    if (!isObject(value)) return value;
    if (!Array.isArray(value)) return this.#makers?.get(value)?.() ?? value;
    return value.some((each) => this.#makers?.has(each))
      ? value.map((each) => this.#asEntities(each))
      : value;
  }

  #move(from: object, to: object): void {
    for (const each of this.#nulls) if (each.holder === from) each.holder = to;
  }
}

/** TypeORM too calls the constructor without arguments. */
function create(type: Class): Properties {
  return new (type as new () => Properties)();
}

function ofNulls(type: Class): object {
  const empty = create(type);
  for (const name of savedPropertiesOf(type)) {
    const link = linkOf(type, name);
    empty[name] = link?.isEmbedded && link.type ? ofNulls(link.type) : link?.isList ? [] : null;
  }
  return empty;
}
