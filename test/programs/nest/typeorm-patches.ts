// The oracle for applyTo is a service that changes the loaded entity by hand: both store the same rows.
import { deepStrictEqual as equal } from 'node:assert';
import { test } from 'node:test';
import * as nest from '@nestjs/common';
import * as b from 'builder-for';
import { PatchBody, type PatchOf } from 'builder-for/nest';
import { Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import * as orm from 'typeorm';
import { withServer } from '../nest-module/server.js';
import { create, rowsIn, UNGUARDED } from '../typeorm/support/engines.js';

class Address {
  @orm.Column('text', { nullable: true }) @b.NotBlank() city: string;
}

@orm.Entity()
class Owner {
  @orm.PrimaryGeneratedColumn() id: number;
  @orm.Column('text', { default: 'old' }) name: string;
  @orm.OneToMany('Shop', 'bank', { cascade: true }) shops: object[];
}

@orm.Entity()
class Clerk {
  @orm.PrimaryGeneratedColumn() id: number;
  @orm.Column('text') @b.Size({ max: 9 }) name: string;
  @orm.Column('text') pin: string;
  @orm.Column('text') role = 'new';
  @orm.ManyToOne('Shop', 'clerks') shop: object;

  @orm.BeforeInsert() hash() {
    this.pin = `#${this.pin}`;
  }
  @orm.Column('text', { nullable: true }) badge: string;
  @orm.BeforeUpdate() label() {
    this.badge = `${this.name}, ${this.role}`;
  }
}

@orm.Entity()
class Sign {
  @orm.PrimaryColumn('int') shopId: number;
  @orm.PrimaryColumn('text') lang: string;
  @orm.Column('text') text: string;
  @orm.Column('int') views = 0;
  @orm.ManyToOne('Shop', 'signs') shop: object;
}

class Hours {
  @b.Typed(Date) since: Date;
  @b.Typed(String) note: string;
}

@orm.Entity()
@b.Check<Shop>(({ price, cost }) => price > cost)
class Shop {
  @orm.PrimaryGeneratedColumn() id: number;
  @orm.Column('text') @b.NotBlank() name: string;
  @orm.Column('text', { select: false }) @b.NotBlank() secret: string;
  // As PostgreSQL and MySQL load a decimal.
  @orm.Column('text') @b.Positive() price: number;
  @orm.Column('text') @b.Positive() cost: number;
  @orm.Column('date') @b.Typed(Date) opened: Date;
  @orm.Column('datetime') seen: Date;
  @orm.Column('time', { default: '09:00:00' }) @cv.IsMilitaryTime() opens: string;
  @orm.Column('text', { default: 'old', update: false }) code: string;
  @orm.Column('int', { nullable: true }) bankId: number;
  @orm.ManyToOne(() => Owner, { eager: true }) bank: Owner;
  @orm.OneToMany(() => Sign, 'shop', { cascade: true, eager: true }) signs: Sign[];
  @orm.Column('text', { nullable: true }) phone: string;
  @orm.ManyToOne(() => Owner, { eager: true, cascade: true }) seller: Owner;
  @orm.ManyToOne(() => Owner, { eager: true, cascade: true }) buyer: Owner;
  boss?: number;
  @orm.RelationId('owner') ownerKey: number;
  @orm.Column('simple-array') @b.Typed([Number]) floors: number[];
  @orm.Column('simple-json') @b.Valid(() => Hours) hours: Hours;
  @orm.Column(() => Address) @b.Valid(() => Address) address: Address;
  @orm.ManyToOne(() => Owner, { lazy: true }) owner: Promise<Owner>;
  @orm.OneToMany(() => Clerk, 'shop', { cascade: true }) @b.Valid(() => [Clerk]) clerks: Clerk[];
}

class ClerkChange {
  @cv.IsOptional() @cv.IsInt() id?: number;
  @cv.IsOptional() @cv.IsLowercase() name?: string;
  @cv.IsOptional() @cv.IsNumberString() pin?: string;
}
class Reference {
  @cv.IsInt() id: number;
}
class ShopChange {
  @cv.IsOptional() @cv.IsString() name?: string;
  @cv.IsOptional() @Transform(({ value }) => value) @cv.IsNumber() price?: number;
  @cv.IsOptional() @cv.IsDateString() seen?: string;
  @cv.IsOptional() @cv.ValidateNested() @Type(() => Reference) owner?: Reference;
  @cv.IsOptional() @cv.ValidateNested({ each: true }) @Type(() => ClerkChange) clerks?: ClerkChange[];
}
class KeyedChange {
  @cv.IsOptional() @b.Valid(() => [ClerkChange], { key: 'id' }) clerks?: ClerkChange[];
}
class KeyChange {
  @cv.IsOptional() @cv.IsString() name?: string;
  @cv.IsOptional() @cv.IsInt({ each: true }) clerks?: number[];
  @cv.IsOptional() @cv.IsInt() ownerKey?: number;
  @cv.IsOptional() @cv.IsInt() boss?: number;
  @cv.IsOptional() @cv.IsInt() id?: number;
  @cv.IsOptional() @cv.IsInt() bank?: number;
  @cv.IsOptional() @cv.IsString() code?: string;
  @cv.ValidateIf((_, value) => value !== undefined) @cv.Length(5, 5) opens?: string;
  @cv.ValidateIf((_, value) => value !== undefined) @cv.IsString() phone?: string;
}
class Staffing {
  @cv.IsInt() id: number;
  @cv.IsString() role = 'guest';
}
class SignChange {
  @cv.IsString() lang: string;
  @cv.IsString() text: string;
}
class Renaming {
  @cv.IsString() name: string;
}
class Town {
  @cv.IsString() city: string;
}
class PartyChange {
  @cv.ValidateIf((_, value) => value !== undefined) @cv.ValidateNested() @Type(() => Town) address?: Town;
  @cv.IsOptional() @Transform(({ value }) => value) @cv.IsObject() hours?: object;
  @cv.IsOptional()
  @Transform(({ value }) => value)
  @cv.ValidateNested({ each: true })
  @Type(() => SignChange)
  signs?: SignChange[];
  @cv.IsOptional() @cv.ValidateNested() @Type(() => Renaming) seller?: Renaming;
  @cv.IsOptional() @cv.ValidateNested() @Type(() => Renaming) buyer?: Renaming;
  @cv.IsOptional() @cv.ValidateNested({ each: true }) @Type(() => Renaming) clerks?: Renaming[];
}
class Roster {
  @cv.ValidateNested({ each: true }) @Type(() => ClerkChange) clerks: ClerkChange[];
}
class Rosters {
  @cv.ValidateNested({ each: true }) @Type(() => Roster) shops: Roster[];
}
class BankChange {
  @cv.IsOptional() @cv.ValidateNested({ each: true }) @Type(() => SignChange) signs?: SignChange[];
  @cv.IsOptional() @b.Typed(b.setOf(Number)) floors?: Set<number>;
  @cv.IsOptional() @cv.ValidateNested() @Type(() => ClerkChange) bank?: ClerkChange;
  @cv.IsOptional() @cv.ValidateNested({ each: true }) @Type(() => Staffing) clerks?: Staffing[];
}
class Hiring {
  @cv.IsString() name: string;
  @cv.IsInt() branch: number;
}
class HiringChange {
  @cv.IsOptional() @cv.IsString() name?: string;
  @cv.IsOptional() @cv.ValidateNested({ each: true }) @Type(() => Hiring) clerks?: Hiring[];
}
class RowChange {
  @cv.IsString() pin: string;
  @cv.IsOptional() @cv.IsNumber() price?: number;
  @cv.IsOptional() @cv.IsInt() views?: number;
  @cv.ValidateIf((row) => row.pin === 'site') @cv.IsUrl() site?: string;
}
class Decimal {
  toJSON() {
    return '1.5';
  }
}
class BossChange {
  @cv.ValidateNested() @Type(() => ClerkChange) boss: ClerkChange;
}

let database;
const load = (clerks = true) => database.manager.findOne(Shop, { where: { id: 1 }, relations: { clerks } });
const save = async (shop) => void (await database.manager.save(await shop));

function route(path, type, handle = async (patch) => save(patch.applyTo(await load()))) {
  @nest.Controller(path)
  class Route {
    @nest.Patch() async change(@PatchBody(type) patch: PatchOf<object>) {
      await handle(patch);
    }
  }
  return Route;
}

const controllers = [
  route('entity', Shop),
  route('dto', ShopChange),
  route('keyed', KeyedChange),
  route('keys', KeyChange),
  route('bank', BankChange),
  route('party', PartyChange),
  route('hiring', HiringChange),
  route('bare', ShopChange, async (patch) => save(patch.applyTo(await load(false)))),
  route('row', RowChange, (patch) => patch.applyTo({ price: new Decimal(), views: 5n, site: '' })),
  route('boss', BossChange, async (patch) => patch.applyTo({ boss: (await load()).clerks[0] })),
  route('rosters', Rosters, async (patch) => {
    const shops = [await load(), Object.assign(await load(), { id: 2, clerks: [] })];
    await patch.applyTo(Object.assign(new Owner(), { id: 1, shops }));
  }),
];

async function rowsAfter(change) {
  database = await create([Owner, Clerk, Sign, Shop], UNGUARDED);
  const { manager } = database;
  await manager.insert(Owner, [{}, {}]);
  const hours = { since: new Date(0), note: 'a' };
  const values = {
    name: 'old',
    secret: 's',
    price: '10.50',
    cost: '9.50',
    opened: '2020-01-05',
    bankId: 1,
    seller: { id: 2 },
    buyer: { id: 2 },
  };
  await manager.insert(Shop, { ...values, seen: new Date(0), floors: [1, 2], hours, owner: { id: 1 } });
  await manager.insert(Clerk, { name: 'ann', pin: '1', role: 'boss', shop: { id: 1 } });
  await manager.insert(Sign, { shopId: 1, lang: 'en', text: 'Open', views: 50 });
  await change();
  return rowsIn(database);
}

const set = (values) => (shop) => Object.assign(shop, values);
const ofAnn = (values) => (shop) => Object.assign(shop.clerks[0], values);
const hire = (shop) => shop.clerks.push(Object.assign(new Clerk(), { name: 'bo', pin: '2' }));

function sign({ signs }) {
  signs[0].text = 'Hi';
  signs.push(Object.assign(new Sign(), { lang: 'de', text: 'Auf' }));
}

// The route, the patch, and the same change by hand or the status of the refusal.
// prettier-ignore
const CASES = [
  ['entity', { name: 'new' }, set({ name: 'new' })],
  ['entity', { price: 100 }, set({ price: 100 })],
  ['entity', { price: 9 }, 400],
  ['entity', { price: '100' }, 400],
  ['entity', { secret: null }, 400],
  ['entity', { hours: { note: 'b' } }, (shop) => (shop.hours.note = 'b')],
  ['entity', { address: { city: 'Oslo' } }, (shop) => (shop.address.city = 'Oslo')],
  ['entity', { address: { city: ' ' } }, 400],
  ['dto', { name: 'new' }, set({ name: 'new' })],
  ['dto', { price: 9 }, 400],
  ['dto', { price: '100' }, 400],
  ['dto', { clerks: [{ id: 1, name: 'al' }] }, ofAnn({ name: 'al' })],
  ['dto', { clerks: [{ id: 1 }, { name: 'bo', pin: '2' }] }, hire],
  ['dto', { clerks: [{ name: 'Bo', pin: '2' }] }, 400],
  ['dto', { clerks: [{ name: 'bartholomew', pin: '2' }] }, 400],
  ['keyed', { clerks: [{ id: 1 }, { name: 'bo', pin: '2' }] }, hire],
  ['keyed', { clerks: [{ id: 1, name: 'Al' }] }, 400],
  ['entity', { opens: '10:00:00' }, 400],
  ['keys', { name: 'new' }, set({ name: 'new' })],
  ['keys', { clerks: [1] }, 500],
  ['keys', { ownerKey: 2, owner_key: 2 }, 500],
  ['keys', { boss: 2 }, 500],
  ['keys', { id: 1, name: 'new', code: 'old' }, set({ name: 'new' })],
  ['keys', { id: 2 }, 400],
  ['keys', { id: null }, 400],
  ['keys', { bank: 2 }, 500],
  ['keys', { code: 'new' }, 500],
  ['bank', { bank: { id: 1, name: 'old' } }, set({})],
  ['bank', { bank: { id: 2 } }, set({ bank: { id: 2 } })],
  ['bank', { bank: { name: 'new' } }, 500],
  ['bank', { bank: { id: null, name: 'new' } }, 500],
  ['bank', { clerks: [{ id: 1 }] }, set({})],
  ['bank', { signs: [{ lang: 'en', text: 'Hi' }, { lang: 'de', text: 'Auf' }] }, sign],
  ['bank', { signs: [{ lang: 'en', text: 'a' }, { lang: 'en', text: 'b' }] }, 400],
  ['bank', { floors: [3] }, 500],
  ['bare', { clerks: null }, 500],
  ['keys', { phone: null }, 400],
  ['party', { seller: { name: 'new' } }, set({ seller: { id: 2, name: 'new' }, buyer: undefined })],
  ['party', { buyer: { name: 'new' } }, set({ buyer: { id: 2, name: 'new' }, seller: undefined })],
  ['party', { clerks: [{ id: 1, name: 'al' }] }, ofAnn({ name: 'al' })],
  ['rosters', { shops: [{ id: 1, clerks: [{ id: 1 }] }, { id: 2, clerks: [] }] }, set({})],
  ['rosters', { shops: [{ id: 1, clerks: [] }, { id: 2, clerks: [{ id: 1 }] }] }, 500],
  ['party', { hours: { note: 'b' } }, 500],
  ['party', { signs: [{ lang: 'en', text: 'Hi' }] }, 500],
  ['dto', { clerks: [{ id: 0, name: 'a', pin: '1' }, { id: 0, name: 'b', pin: '2' }] }, 400],
  ['hiring', { name: 'new' }, set({ name: 'new' })],
  ['hiring', { clerks: [{ name: 'bo', branch: 1 }] }, 500],
  ['row', { pin: '1' }, set({})],
  ['row', {}, 400],
  ['row', { pin: 'site' }, 400],
  ['boss', { boss: { name: 'Al' } }, 400],
  ['bare', { name: 'new' }, set({ name: 'new' })],
  ['bare', { clerks: [] }, 500],
];

for (const naming of [undefined, 'snake_case'])
  withServer(
    `a patch of a stored entity, with naming ${naming}`,
    { controllers, options: { naming } },
    (send) => {
      for (const [path, patch, byHand] of CASES)
        test(`${path} ${JSON.stringify(patch)}`, async () => {
          const isRefused = typeof byHand === 'number';
          const expected = await rowsAfter(async () => {
            const shop = await load();
            if (!isRefused) byHand(shop);
            await save(shop);
          });
          const rows = await rowsAfter(async () => {
            const [status, body] = await send('PATCH', `/${path}`, patch);
            equal(status, isRefused ? byHand : 200, JSON.stringify(body));
          });
          equal(rows, expected);
        });
    },
  );
