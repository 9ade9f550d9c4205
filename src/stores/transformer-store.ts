/** Reads class-transformer's store, which it does not export. */
// `@Type` needs it, ours and users' alike.
import 'reflect-metadata/lite';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import type { ExcludeMetadata, ExposeMetadata, TransformMetadata, TypeMetadata } from 'class-transformer';
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import { lineageOf, type Class } from '../support/class.js';
import { ConstraintDefinitionError } from '../support/definition-error.js';
import { noteChange } from '../support/model-cache.js';

/** A class's own decorator stands under the property `undefined`. */
type Table<Entry> = Map<unknown, Map<string | undefined, Entry>>;

interface Tables {
  readonly types: Table<TypeMetadata>;
  readonly transforms: Table<TransformMetadata[]>;
  readonly exposed: Table<ExposeMetadata>;
  readonly excluded: Table<ExcludeMetadata>;
}

export interface TransformerDeclarations {
  readonly type: TypeMetadata | undefined;
  /** In the order that class-transformer runs them. */
  readonly transforms: readonly TransformMetadata[];
  readonly expose: ExposeMetadata | undefined;
  readonly exclude: ExcludeMetadata | undefined;
}

let found: Tables | undefined;

function tables(): Tables {
  return (found ??= {
    types: findTable(
      '_typeMetadatas',
      Type(() => Object),
    ),
    transforms: findTable(
      '_transformMetadatas',
      Transform(() => undefined),
    ),
    exposed: findTable('_exposeMetadatas', Expose()),
    excluded: findTable('_excludeMetadatas', Exclude()),
  });
}

/** The table that the public decorator really writes to, proven with a probe. */
function findTable<Entry>(name: string, decorator: PropertyDecorator): Table<Entry> {
  const probe = (): object => {
    class Probe {}
    decorator(Probe.prototype, 'probe');
    return Probe;
  };
  const imported = defaultMetadataStorage[name] as Table<Entry> | undefined;
  const table = imported?.delete(probe()) ? imported : (tableWrittenBy(probe) as Table<Entry> | undefined);
  if (!table) {
    throw new ConstraintDefinitionError(
      "class-transformer's decorators cannot be read. Make the bundler resolve 'class-transformer' to its 'cjs/index.js'.",
    );
  }
  // class-transformer calls `has` only when it is about to add an entry.
  table.has = (type) => {
    noteChange(type);
    return Map.prototype.has.call(table, type);
  };
  return table;
}

/**
 * A bundler may give the deep import its own, empty copy of the store. The real table is then
 * found by watching which Map the probe is put in.
 */
function tableWrittenBy(probe: () => object): Map<unknown, unknown> | undefined {
  const set = Reflect.get(Map.prototype, 'set') as Map<unknown, unknown>['set'];
  const written: Map<unknown, unknown>[] = [];
  Reflect.set(Map.prototype, 'set', function (this: Map<unknown, unknown>, key: unknown, value: unknown) {
    written.push(this);
    return set.call(this, key, value);
  });
  try {
    const key = probe();
    return written.find((map) => map.delete(key));
  } finally {
    Reflect.set(Map.prototype, 'set', set);
  }
}

/** Every property that has one of class-transformer's decorators, inherited ones too. */
export function transformerPropertiesOf(type: Class): string[] {
  const all = Object.values(tables()) as Table<unknown>[];
  const names = lineageOf(type).flatMap((owner) =>
    all.flatMap((table) => [...(table.get(owner)?.keys() ?? [])]),
  );
  return [...new Set(names)].filter((name) => name !== undefined);
}

export function transformerDeclarationsOf(type: Class, property: string): TransformerDeclarations {
  const { types, transforms, exposed, excluded } = tables();
  const lineage = lineageOf(type);
  const entries = <Entry>(table: Table<Entry>): Entry[] =>
    lineage.map((owner) => table.get(owner)?.get(property)).filter((entry) => entry !== undefined);
  return {
    type: entries(types).at(-1),
    transforms: entries(transforms).flatMap((own) => own.toReversed()),
    expose: entries(exposed).at(-1),
    exclude: entries(excluded).at(-1),
  };
}

/** Whether the class itself has `@Exclude()`, so that only exposed properties count. */
export function excludesAll(type: Class): boolean {
  const { exposed, excluded } = tables();
  return Boolean(excluded.get(type)?.has(undefined) && !exposed.get(type)?.has(undefined));
}

/** class-transformer's own look-ups, whose quirks the compatible pipe must share. */
export interface TransformerLookup {
  getStrategy(type: Class): 'excludeAll' | 'exposeAll' | 'none';
  getExposedMetadatas(type: Class): ExposeMetadata[];
  getExposedProperties(type: Class, direction: number): string[];
  getExcludedProperties(type: Class, direction: number): string[];
  findExposeMetadata(type: Class, property: string): ExposeMetadata | undefined;
  findExposeMetadataByCustomName(type: Class, key: string): ExposeMetadata | undefined;
  findTypeMetadata(type: Class, property: string): TypeMetadata | undefined;
  findTransformMetadatas(type: Class, property: string, direction: number): TransformMetadata[];
}

export function transformerLookup(): TransformerLookup {
  const { types, transforms, exposed, excluded } = tables();
  return Object.assign(Object.create(defaultMetadataStorage) as TransformerLookup, {
    _typeMetadatas: types,
    _transformMetadatas: transforms,
    _exposeMetadatas: exposed,
    _excludeMetadatas: excluded,
    _ancestorsMap: new Map(),
  });
}
