// Single-table inheritance: plain data that is written through the parent's repository.
import { deepStrictEqual as equal } from 'node:assert';
import { before, describe, test } from 'node:test';
import { Length, NotBlank, Positive } from 'builder-for';
import { ChildEntity, Column, Entity, PrimaryColumn, TableInheritance } from 'typeorm';
import { create, refuses } from './support/engines.js';

@Entity()
@TableInheritance({ column: { type: 'varchar', name: 'kind' } })
class Pet {
  @PrimaryColumn() id: number;
  @Column() kind: string;
  @Column() @NotBlank() name: string;
}

@ChildEntity()
class Dog extends Pet {
  @Length({ max: 3 }) declare name: string;
  @Column() @Positive() tricks: number;
}

@ChildEntity()
class Cat extends Pet {
  @Column() @Positive() lives: number;
}

describe('single-table inheritance', () => {
  let pets;
  before(async () => {
    pets = (await create([Pet, Dog, Cat])).getRepository(Pet);
    await pets.manager.save(Dog, { id: 1, name: 'Rex', tricks: 1 });
    await pets.manager.save(Cat, { id: 2, name: 'Felix', lives: 9 });
  });

  test('save judges by the class of the stored row', async () => {
    await refuses(() => pets.save({ id: 1, tricks: 0 }), 'tricks Positive');
    await refuses(() => pets.save({ id: 1, name: 'Bello' }), 'name Length');
    equal((await pets.save({ id: 2, name: 'Bello' })).name, 'Bello');
  });

  test('update judges by the subclass whose columns it sets', async () => {
    await refuses(() => pets.update(1, { tricks: 0 }), 'tricks Positive');
    await refuses(() => pets.update(1, { tricks: 2, name: 'Bello' }), 'name Length');
    await refuses(() => pets.update(2, { lives: 0 }), 'lives Positive');
  });

  test('a new row is judged by the class that its discriminator names', async () => {
    await refuses(() => pets.insert({ id: 3, kind: 'Dog', name: 'Bo', tricks: 0 }), 'tricks Positive');
    await refuses(() => pets.save({ id: 3, kind: 'Dog', name: 'Bo', tricks: 0 }), 'tricks Positive');
    await pets.save({ id: 3, kind: 'Dog', name: 'Bo', tricks: 1 });
    equal((await pets.findOneBy({ id: 3 })).constructor, Dog);
  });

  test("an update of the parent's columns alone is judged by the parent, as the manual says", async () => {
    await refuses(() => pets.update(1, { name: ' ' }), 'name NotBlank');
    equal((await pets.update(1, { name: 'Bello' })).affected, 1);
    await refuses(() => pets.manager.update(Dog, 1, { name: 'Bello' }), 'name Length');
  });
});
