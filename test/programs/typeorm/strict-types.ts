// The guard and `ddl`, for a class whose presence rules are implied.
import { deepStrictEqual as equal, rejects } from 'node:assert';
import { describe, test } from 'node:test';
import * as b from 'builder-for';
import { Column, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { reopen } from './support/engines.js';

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
});
