// Where the columns that a statement writes are not the values that it is given.
import { deepStrictEqual as equal } from 'node:assert';
import { before, describe, test } from 'node:test';
import * as b from 'builder-for';
import { ChildEntity, Column, Entity, PrimaryColumn, TableInheritance } from 'typeorm';
import { create, dialect, refuses } from './support/engines.js';

class Address {
  @Column({ nullable: true }) @b.NotBlank() zip: string;
  @Column({ nullable: true }) city: string;
}

@Entity()
@b.Check((lot: Lot) => lot.low <= lot.high && lot.low <= lot.limit, { path: 'low' })
class Lot {
  @PrimaryColumn() id: number;
  @Column({ nullable: true }) @b.NotBlank() name: string;
  @Column({ default: 0 }) low: number;
  @Column({ default: 0, update: false }) @b.Min(0) high: number;
  @Column({ default: 20, insert: false }) limit: number;
  @Column(() => Address) @b.Valid(() => Address) address: Address;
}

@Entity()
@TableInheritance({ column: { type: 'varchar', name: 'kind' } })
class Post {
  @PrimaryColumn() id: number;
  @Column() title: string;
}

@ChildEntity()
class Video extends Post {
  @b.Length({ min: 3 }) declare title: string;
  @Column() @b.Positive() seconds: number;
  @Column() @b.NotBlank() codec: string;
}

describe('the columns that are written', () => {
  let manager;
  const lot = (id, more?) => ({ id, name: 'a', low: 1, high: 5, address: { zip: '1', city: 'c' }, ...more });
  const insert = (values, columns?) =>
    manager.createQueryBuilder().insert().into(Lot, columns).values(values);
  before(async () => {
    ({ manager } = await create([Lot, Post, Video]));
    await manager.save(Lot, lot(1));
  });

  test('a dotted key of an update is judged as the null that it writes', async () => {
    await refuses(() => manager.update(Lot, 1, { 'address.zip': '2' }), 'address.zip NotBlank');
    await refuses(() => manager.update(Lot, 1, { address: { zip: undefined } }), 'address.zip NotBlank');
    await manager.update(Lot, 1, { 'address.city': 'd', name: undefined });
    equal({ ...(await manager.findOneBy(Lot, { id: 1 })).address }, { zip: '1', city: null });
    await manager.update(Lot, 1, { address: { city: 'd' } });
    await manager.update(Lot, 1, { address: { city: undefined } });
    equal((await manager.findOneBy(Lot, { id: 1 })).address.city, null);
  });

  test('an insert is judged on its list of columns', async () => {
    await refuses(() => insert([lot(2), lot(3)], ['id']).execute(), 'name NotBlank');
    await refuses(() => insert(lot(2), ['id', 'name', 'address.city']).execute(), 'address.zip NotBlank');
    const unlisted = lot(2, { high: -1, address: { zip: ' ' } });
    await insert(unlisted, ['id', 'name']).execute();
    await refuses(() => manager.insert(Lot, unlisted), 'address.zip NotBlank');
  });

  test('a column that is not updated keeps its stored value', async () => {
    await refuses(() => manager.save(Lot, { id: 1, low: 8, high: 9 }), 'low Check');
    await manager.save(Lot, { id: 1, low: 2, high: -1 });
    await manager.update(Lot, 1, { low: 3, high: -1 });
  });

  test('a column that is not inserted gets its default', async () => {
    await refuses(() => manager.save(Lot, lot(4, { low: 30, high: 40, limit: 50 })), 'low Check');
    await manager.save(Lot, lot(4, { limit: 0 }));
  });

  test('an upsert is judged by the subclass whose columns it sets, and otherwise by the parent', async () => {
    await manager.save(Video, { id: 1, title: 'abc', seconds: 1, codec: 'vp9' });
    const upsert = (values) => manager.upsert(Post, { id: 1, title: 'abc', ...values }, ['id']);
    await refuses(() => upsert({ seconds: 0 }), 'seconds Positive');
    await refuses(() => upsert({ seconds: 2, title: 'a' }), 'title Length');
    await upsert({ seconds: 2 });
    await upsert({ id: 2, title: 'a' });
  });

  test('a write in a common table expression is judged', { skip: dialect !== 'postgres' }, async () => {
    const around = (write) =>
      manager.createQueryBuilder().addCommonTableExpression(write.returning('id'), 'c');
    const select = (write) => around(write).select('c.id').from('c', 'c');
    const bad = () => insert(lot(5, { name: ' ' }));
    await refuses(() => select(bad()).getRawMany(), 'name NotBlank');
    await refuses(() => select(bad()).execute(), 'name NotBlank');
    await refuses(() => around(bad()).delete().from(Post).execute(), 'name NotBlank');
    await refuses(
      () => select(manager.createQueryBuilder().update(Lot).set({ name: '' })).getRawOne(),
      'name NotBlank',
    );
    equal(await select(insert(lot(5))).getRawMany(), [{ id: 5 }]);
  });
});
