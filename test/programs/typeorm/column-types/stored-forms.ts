// Columns that store something else than the value that was judged.
import { deepStrictEqual as equal } from 'node:assert';
import { describe, test } from 'node:test';
import * as b from 'builder-for';
import { IsEnum, IsIn, IsNotEmpty } from 'class-validator';
import * as orm from 'typeorm';
import { declare } from '../support/classes.js';
import { create, dialect, query, refuses, reopen, rowsIn } from '../support/engines.js';
import { generate, migrate, pending } from '../support/migrations.js';

const { Column } = orm;

enum Level {
  Low = 1,
  High = 2,
  Unknown = 'unknown',
}

@orm.Entity()
class Offer {
  @orm.PrimaryColumn() id: number;
  @Column({ default: 0 }) views: number;
  @Column('decimal', { precision: 10, scale: 2 }) @b.Positive() price: number;
  @Column({ default: '' }) @IsNotEmpty() @b.Length({ max: 3 }) text: string;
  @Column('simple-array') @b.NotEmpty() tags: string[];
  @Column('varchar') @IsIn([1, 2]) rank: number;
  @Column('varchar') @IsEnum(Level) level: Level;
}

const settings = (...checks) =>
  declare('Settings', [orm.Entity(), ...checks], {
    id: [orm.PrimaryColumn('int'), b.Positive()],
    theme: [Column('simple-json'), b.OneOf(['light', 'dark']), b.Length({ max: 5 })],
    tags: [Column('simple-array'), b.Size({ max: 2 })],
    size: [Column('simple-enum', { enum: ['s', 'm'] }), b.OneOf(['s', 'm']), b.Length({ max: 1 })],
    unused: [Column('simple-json', { nullable: true }), b.Null()],
  });

describe('stored forms', () => {
  test('a row is saved again with a rounded number, a default, an empty element and a member as text', async () => {
    const database = await create([Offer], { ddl: true });
    const offers = database.getRepository(Offer);
    const change = async (values) => offers.save(Object.assign(await offers.findOneBy({ id: 1 }), values));
    await offers.save({ id: 1, price: 0.001, tags: [''], rank: 1, level: Level.Low });
    await change({ views: 1 });
    await change({ price: 1, text: 'a', tags: ['a'] });
    const bad = { price: 0, text: '', tags: [], level: '2' };
    await refuses(() => change(bad), 'price Positive', 'text isNotEmpty', 'tags NotEmpty', 'level isEnum');

    await query(database, `UPDATE offer SET level = '3'`);
    await refuses(() => change({ views: 2 }), 'level isEnum');
    await offers.save({ id: 1, views: 2 });
  });

  test(
    'JSON and joined lists get no CHECK on their text, and an old one goes',
    { skip: dialect === 'mariadb' },
    async () => {
      const old = orm.Check('CHK_settings_theme_OneOf_0a1b2c3d', `"theme" <> '"dark"'`);
      const row = { theme: 'light', tags: ['one', 'two'], size: 's' };
      await (await create([settings(old)], { ddl: true })).manager.insert('Settings', { id: 1, ...row });
      const database = await reopen([settings()], { ddl: true });
      const [rows, migration] = [await rowsIn(database), await generate(database)];
      if (dialect === 'postgres')
        equal(migration.up, ['ALTER TABLE "settings" DROP CONSTRAINT "CHK_settings_theme_OneOf_0a1b2c3d"']);
      await migrate(database, migration);
      equal([await rowsIn(database), await pending(database)], [rows, []]);
      equal(
        database.getMetadata('Settings').checks.map(({ name }) => name.split('_')[2]),
        ['id', 'unused'],
      );
      await database.manager.insert('Settings', { id: 2, ...row, theme: 'dark' });
    },
  );
});
