// What an application does with generated entities. Every value is valid. Only taking a child from its owner,
// or TypeORM's own handling of two lists, may leave a row without its mandatory relation.
import { EMBEDDED_FIELDS, valuesFor } from './model.js';

const inserts = (cascade) => cascade === true || cascade?.includes?.('insert');

export function operationsOn(manager, { entities, relations }, classes, random) {
  let codes = 0;
  const keysOf = ({ name }) => relations.filter(({ from }) => from === name);
  const inversesOf = ({ name }) => relations.filter(({ to, inverse }) => to === name && inverse);
  const entityNamed = (wanted) => entities.find(({ name }) => name === wanted);
  const lists = relations.filter(({ inverse, isOneToOne }) => inverse && !isOneToOne);

  function load(name, ...joined) {
    const each = (value) => Object.fromEntries(joined.map((relation) => [relation, value]));
    return manager.find(classes[name], {
      relations: each(true),
      order: { id: 'ASC', ...each({ id: 'ASC' }) },
    });
  }

  const valuesOf = ({ fields, hasEmbedded }) => ({
    ...valuesFor(random, fields),
    ...(hasEmbedded ? { part: valuesFor(random, EMBEDDED_FIELDS) } : {}),
  });

  /** A new row with its new relatives. Those that no cascade reaches are added to `others`. */
  async function make(entity, others, via?) {
    const isKid = entity.hasSubclass && random.chance(0.5);
    const row = Object.assign(new classes[entity.name + (isKid ? 'Kid' : '')](), valuesOf(entity));
    Object.assign(row, { code: `c${++codes}` }, isKid ? { age: 3 } : {});
    for (const relation of keysOf(entity)) {
      if (relation === via || (!relation.isMandatory && random.chance(0.5))) continue;
      const stored = relation.isOneToOne ? undefined : random.one(await load(relation.to));
      if (stored && random.chance(0.5)) row[relation.name] = random.chance(0.5) ? stored : { id: stored.id };
      else if (relation.to === entity.name) row[relation.name] = row;
      else {
        row[relation.name] = await make(entityNamed(relation.to), others, 'a child');
        if (!inserts(relation.options.cascade)) others.push(row[relation.name]);
      }
    }
    if (entity.friend) row.friends = random.some(await load(entity.friend));
    for (const relation of via ? [] : random.some(inversesOf(entity), 0.7)) {
      const children = [];
      for (let left = relation.isOneToOne ? 1 : random.below(3); left > 0; left--) {
        const child = await make(entityNamed(relation.from), others, relation);
        if (random.chance(0.3)) child[relation.name] = row;
        if (!inserts(relation.inverse.cascade)) others.push(child);
        children.push(child);
      }
      row[relation.inverse.name] = relation.isOneToOne ? children[0] : children;
    }
    return row;
  }

  /** Plain data that refers to stored rows. */
  async function flat(entity) {
    const row = { code: `c${++codes}`, ...valuesOf(entity) };
    for (const { name, to, isOneToOne, hasColumn } of keysOf(entity)) {
      const { id } =
        (!isOneToOne && random.one(await load(to))) || (await saveNew(entityNamed(to), 'a child'));
      Object.assign(row, hasColumn && random.chance(0.5) ? { [`${name}Id`]: id } : { [name]: { id } });
    }
    return row;
  }

  async function saveNew(entity, via?) {
    const others = [];
    const row = await make(entity, others, via);
    await manager.save(others.length > 0 ? random.shuffled([row, ...others]) : row);
    return row;
  }

  /** Picks a stored row, with some of its relations. */
  const onRow = (action) => async () => {
    const entity = random.one(entities);
    const names = [...keysOf(entity), ...inversesOf(entity).map(({ inverse }) => inverse)].map(
      ({ name }) => name,
    );
    const rows = await load(entity.name, ...random.some(names, 0.6));
    return rows.length > 0 ? action(random.one(rows), entity, rows) : saveNew(entity);
  };

  /** Takes a child off its owner's loaded list, and picks another owner. */
  const onChild = (action) => async () => {
    const relation = random.one(lists);
    const list = relation?.inverse.name;
    const owners = relation ? await load(relation.to, list) : [];
    const from = random.one(owners.filter((owner) => owner[list].length > 0));
    const to = random.one(owners.filter((owner) => owner !== from));
    if (!from || !to) return saveNew(entityNamed(relation?.to ?? entities[0].name));
    return action({ child: from[list].pop(), from, to, list, relation });
  };

  return {
    'save new rows': () => saveNew(random.one(entities)),
    'save plain data': async (entity = random.one(entities)) =>
      manager.save(classes[entity.name], await flat(entity)),
    insert: async (entity = random.one(entities)) =>
      (await manager.insert(classes[entity.name], [await flat(entity), await flat(entity)])).identifiers,
    upsert: onRow(async ({ code }, entity) => {
      const row = { ...(await flat(entity)), ...(random.chance(0.7) ? { code } : {}) };
      return (await manager.upsert(classes[entity.name], row, ['code'])).identifiers;
    }),
    update: onRow(async ({ id }, entity) => {
      const [code, ...rest] = Object.entries(await flat(entity));
      const changes = Object.fromEntries([code, ...random.some(rest)]);
      return (await manager.update(classes[entity.name], id, changes)).affected;
    }),
    find: onRow((_row, _entity, rows) => rows),
    'change a loaded row': onRow((row, { fields }) =>
      manager.save(Object.assign(row, { code: `c${++codes}` }, valuesFor(random, random.some(fields)))),
    ),
    'move a child by its relation': onChild(({ child, to, relation }) =>
      manager.save(Object.assign(child, { [relation.name]: { id: to.id } })),
    ),
    'move a child by the new list': onChild(
      ({ child, to, list }) => (to[list].push(child), manager.save(to)),
    ),
    'move a child by both lists': onChild(
      ({ child, from, to, list }) => (to[list].push(child), manager.save(random.shuffled([from, to]))),
    ),
    'take a child off a list': onChild(({ from }) => manager.save(from)),
    'empty the inverse sides': onRow((row, entity) => {
      for (const { inverse, isOneToOne } of inversesOf(entity)) row[inverse.name] = isOneToOne ? null : [];
      return manager.save(Object.assign(row, entity.friend && { friends: [] }));
    }),
    remove: onRow((row) => manager.remove(row)),
  };
}
