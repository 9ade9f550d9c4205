// Saves 1,000 entities to SQLite in memory, with and without validation.
import * as mikro from '@mikro-orm/core';
import { MikroORM } from '@mikro-orm/libsql';
import { Email, Integer, Length, NotBlank, NotNull, OneOf, Past, Positive, Range } from 'builder-for';
import { ConstraintSubscriber } from 'builder-for/mikro-orm';
import { withConstraints } from 'builder-for/typeorm';
import { Column, DataSource, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { median } from './median.js';

const COUNT = 1000;
const ROUNDS = 150;

@Entity()
@mikro.Entity()
class Member {
  @PrimaryGeneratedColumn() @mikro.PrimaryKey() @Positive() id!: number;
  @Column() @mikro.Property() @NotBlank() @Length({ max: 80 }) name!: string;
  @Column() @mikro.Property() @NotNull() @Email() email!: string;
  @Column() @mikro.Property() @Integer() @Range({ min: 18, max: 130 }) age!: number;
  @Column() @mikro.Property() @OneOf(['free', 'team']) plan!: string;
  @Column() @mikro.Property() @Past() joined!: Date;
}

interface Store {
  save(members: Member[]): Promise<unknown>;
  clear(): Promise<unknown>;
  close(): Promise<unknown>;
}

async function typeOrm(validates: boolean): Promise<Store> {
  const options = { type: 'sqljs' as const, entities: [Member], synchronize: true };
  const database = await new DataSource(validates ? withConstraints(options) : options).initialize();
  return {
    save: (members) => database.manager.save(members),
    clear: () => database.manager.clear(Member),
    close: () => database.destroy(),
  };
}

async function mikroOrm(validates: boolean): Promise<Store> {
  const orm = await MikroORM.init({
    entities: [Member],
    dbName: ':memory:',
    subscribers: validates ? [new ConstraintSubscriber()] : [],
    metadataCache: { enabled: false },
  });
  await orm.schema.createSchema();
  return {
    save: (members) => orm.em.fork().persist(members).flush(),
    clear: () => orm.em.fork().nativeDelete(Member, {}),
    close: () => orm.close(),
  };
}

const members = (age = 30): Member[] =>
  Array.from({ length: COUNT }, (_, index) =>
    Object.assign(new Member(), {
      name: `Member ${index}`,
      email: `m${index}@example.org`,
      age,
      plan: 'team',
      joined: new Date(index),
    }),
  );

/** Median milliseconds without and with validation. The two take turns in going first. */
async function measure(open: (validates: boolean) => Promise<Store>): Promise<[number, number]> {
  const stores = [await open(false), await open(true)];
  if (
    await stores[1].save(members(1)).then(
      () => true,
      () => false,
    )
  )
    throw new Error('Invalid members were saved');
  const times: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const index of round % 2 ? [0, 1] : [1, 0]) {
      const batch = members();
      const start = performance.now();
      await stores[index].save(batch);
      times[index].push(performance.now() - start);
      await stores[index].clear();
    }
  }
  for (const store of stores) await store.close();
  return [median(times[0]), median(times[1])];
}

void measure(process.argv[2] === 'MikroORM' ? mikroOrm : typeOrm).then((times) =>
  console.log(JSON.stringify(times)),
);
