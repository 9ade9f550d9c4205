// The guard and `ddl`, for a class whose presence rules are implied.
import { deepStrictEqual as equal, rejects } from 'node:assert';
import { describe, test } from 'node:test';
import * as b from 'builder-for';
import * as orm from 'typeorm';
import { reopen } from './support/engines.js';

const { Column, Entity, ManyToOne, PrimaryGeneratedColumn } = orm;

@Entity()
class Club {
  @PrimaryGeneratedColumn() id: number;
}

@Entity()
@b.StrictTypes()
class Player {
  @PrimaryGeneratedColumn() @b.ReadOnly() id: number;
  @Column() @b.Length(2, 9) name: string;
  @Column({ nullable: true }) @b.Optional() @b.NotBlank() nick: string;
  @ManyToOne(() => Club) @b.Typed(Club) club: Club;
  @ManyToOne(() => Club) @b.Nullable() @b.Typed(Club) lentTo: Club;
}

class Stamps {
  @orm.CreateDateColumn() @b.Typed(Date) created: Date;
}

class Home {
  @Column({ nullable: true }) @b.NotBlank() town: string;
  @Column({ default: 'DE' }) country: string;
}

@b.StrictTypes()
class Taste {
  @b.Optional() @b.Length(1) theme: string;
}

@Entity()
@b.StrictTypes()
class Fan {
  @PrimaryGeneratedColumn() @b.ReadOnly() id: number;
  @Column({ nullable: true, default: null }) @b.NotBlank() name: string;
  @orm.DeleteDateColumn() @b.Nullable() @b.Typed(Date) deleted: Date;
  @Column(() => Stamps) @b.Valid(() => Stamps) stamps: Stamps;
  @Column(() => Home) @b.Optional() @b.Valid(() => Home) home: Home;
  @Column('simple-json', { nullable: true }) @b.Optional() @b.Valid(() => Taste) taste: Taste;
  @orm.ManyToMany(() => Club) @orm.JoinTable() @b.Valid(() => [Club]) clubs: Club[];
}

describe('@StrictTypes', () => {
  test('a relation is NOT NULL unless it is @Nullable, and an absent value is saved again', async () => {
    const unexpressed = [];
    const settings = { ddl: true, onUnexpressed: ({ constraint }) => unexpressed.push(constraint) };
    const database = await reopen([Club, Player], settings, { dropSchema: true, synchronize: true });
    const runner = database.createQueryRunner();
    const table = await runner.getTable('player');
    await runner.release();
    equal(
      ['clubId', 'lentToId'].map((name) => table.findColumnByName(name).isNullable),
      [false, true],
    );
    equal(
      unexpressed.filter((name) => /Null|Defined|Type/.test(name)),
      [],
    );

    const { manager } = database;
    const club = await manager.save(new Club());
    await rejects(manager.save(Player, { club, lentTo: null }), /'name' must not be null/);
    const { id } = await manager.save(Player, { name: 'Ada', club, lentTo: null });
    const loaded = await manager.findOneBy(Player, { id });
    equal((await manager.save(Object.assign(loaded, { name: 'Bo' }))).nick, null);
  });

  test('what the database fills in, or is no part of the row, is not demanded', async () => {
    const { manager } = await reopen([Club, Fan], {}, { dropSchema: true, synchronize: true });
    const { id } = await manager.save(Fan, { name: 'Ada' });
    const loaded = await manager.findOneBy(Fan, { id });
    equal((await manager.save(Object.assign(loaded, { name: 'Bo' }))).home.country, 'DE');
    await rejects(manager.save(Fan, {}), /'name' must not be blank/);
    await rejects(
      manager.save(Fan, { name: 'Cy', taste: { theme: null } }),
      /'taste.theme' must not be null/,
    );
  });
});
