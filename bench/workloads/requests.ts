/** Bodies and queries as NestJS applications declare them, with class-validator alone. */
import 'reflect-metadata';
import { Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import * as v from 'valibot';
import { z } from 'zod';
import { varied } from '../inputs.js';
import { instant, uuid } from './workload.js';

/** A class, with valid and invalid inputs for it. */
export interface Requests {
  readonly type: new () => object;
  readonly inputs: readonly object[];
  readonly opposites: readonly object[];
}

export const PIPE_OPTIONS = { whitelist: true, forbidNonWhitelisted: true, transform: true } as const;

enum Plan {
  Free = 'free',
  Team = 'team',
  Business = 'business',
}

const tidy = (text: string): string => text.trim().toLowerCase();
const Tidied = (): PropertyDecorator =>
  Transform(({ value }) => (typeof value === 'string' ? tidy(value) : value));
const isUnreserved = (name: unknown): boolean => name !== 'admin' && name !== 'root';
const Unreserved = (): PropertyDecorator =>
  cv.ValidateBy({
    name: 'unreserved',
    validator: { validate: isUnreserved, defaultMessage: () => 'is reserved' },
  });

export class SignUp {
  @Tidied() @cv.IsEmail() email!: string;
  @cv.IsString() @cv.Length(3, 30) @Unreserved() username!: string;
  @cv.IsString() @cv.MinLength(8) password!: string;
  @cv.IsUUID() tenantId!: string;
  @cv.IsEnum(Plan) plan!: Plan;
  @Type(() => Date) @cv.IsDate() birthday!: Date;
  @cv.IsOptional() @cv.IsUrl() website?: string;
  @cv.IsBoolean() newsletter!: boolean;
}

class Invitation {
  @cv.IsUUID('4') teamId!: string;
  @Tidied() @cv.IsEmail() @cv.MaxLength(200) invitee!: string;
  @cv.IsEnum(Plan) plan!: Plan;
  @cv.IsString() @cv.IsNotEmpty() @Unreserved() role!: string;
  @Type(() => Date) @cv.IsDate() expiresAt!: Date;
  @cv.IsUrl() redirect!: string;
  @cv.IsOptional() @cv.IsArray() @cv.IsString({ each: true }) scopes?: string[];
}

class Contact {
  @Tidied() @cv.IsEmail() email!: string;
  @cv.IsString() @cv.Length(1, 80) name!: string;
}

class Booking {
  @cv.IsUUID() roomId!: string;
  @cv.ValidateNested() @Type(() => Contact) guest!: Contact;
  @Type(() => Date) @cv.IsDate() from!: Date;
  @Type(() => Date) @cv.IsDate() to!: Date;
  @cv.IsInt() @cv.Min(1) @cv.Max(8) guests!: number;
  @cv.IsEnum(Plan) plan!: Plan;
  @cv.IsString() @Unreserved() channel!: string;
  @cv.IsOptional() @cv.IsUrl() callback?: string;
}

const zEmail = z.string().trim().toLowerCase().pipe(z.email());
const zDate = z.coerce.date();
const zPlan = z.enum(Plan);
const vEmail = v.pipe(v.string(), v.transform(tidy), v.email());
const vDate = v.pipe(
  v.string(),
  v.transform((text) => new Date(text)),
  v.date(),
);
const vUuid = v.pipe(v.string(), v.uuid());
const vUrl = v.pipe(v.string(), v.url());
const vName = (min: number, max: number): v.GenericSchema =>
  v.pipe(
    v.string(),
    v.minLength(min),
    v.maxLength(max),
    v.check((name) => isUnreserved(name)),
  );
const plan = (n: number): Plan => Object.values(Plan)[n % 3];

export const BODIES = [
  {
    type: SignUp,
    inputs: varied((n) => ({
      email: ` Person${n}@Example.com`,
      username: `person${n}`,
      password: `correct horse ${n}`,
      tenantId: uuid(n),
      plan: plan(n),
      birthday: instant(n).slice(0, 10),
      ...(n % 4 > 0 && { website: `https://example.com/~person${n}` }),
      newsletter: n % 2 === 0,
    })),
    faults: [{ email: 'nowhere' }, { username: 'admin' }, { password: 'short' }, { newsletter: 'yes' }],
    zod: z.object({
      email: zEmail,
      username: z.string().min(3).max(30).refine(isUnreserved),
      password: z.string().min(8),
      tenantId: z.uuid(),
      plan: zPlan,
      birthday: zDate,
      website: z.url().optional(),
      newsletter: z.boolean(),
    }),
    valibot: v.object({
      email: vEmail,
      username: vName(3, 30),
      password: v.pipe(v.string(), v.minLength(8)),
      tenantId: vUuid,
      plan: v.enum(Plan),
      birthday: vDate,
      website: v.optional(vUrl),
      newsletter: v.boolean(),
    }),
  },
  {
    type: Invitation,
    inputs: varied((n) => ({
      teamId: uuid(n),
      invitee: `first.last${n}@mail.example.org`,
      plan: plan(n),
      role: 'editor',
      expiresAt: instant(n),
      redirect: `https://app.example.org/join?code=${n}`,
      scopes: ['read', 'write'],
    })),
    faults: [{ teamId: 'one' }, { plan: 'gold' }, { role: 'root' }, { scopes: [1] }],
    zod: z.object({
      teamId: z.uuidv4(),
      invitee: z.string().trim().toLowerCase().max(200).pipe(z.email()),
      plan: zPlan,
      role: z.string().min(1).refine(isUnreserved),
      expiresAt: zDate,
      redirect: z.url(),
      scopes: z.array(z.string()).optional(),
    }),
    valibot: v.object({
      teamId: vUuid,
      invitee: v.pipe(vEmail, v.maxLength(200)),
      plan: v.enum(Plan),
      role: vName(1, Infinity),
      expiresAt: vDate,
      redirect: vUrl,
      scopes: v.optional(v.array(v.string())),
    }),
  },
  {
    type: Booking,
    inputs: varied((n) => ({
      roomId: uuid(n),
      guest: { email: `Guest${n}@example.net`, name: `Guest ${n}` },
      from: instant(n),
      to: instant(n + 1),
      guests: 1 + (n % 8),
      plan: plan(n),
      channel: 'web',
      ...(n % 2 > 0 && { callback: `https://hooks.example.net/${n}` }),
    })),
    faults: [
      { guests: 0 },
      { from: 'soon' },
      { guest: { email: 'a@example.net', name: '' } },
      { channel: 'admin' },
    ],
    zod: z.object({
      roomId: z.uuid(),
      guest: z.object({ email: zEmail, name: z.string().min(1).max(80) }),
      from: zDate,
      to: zDate,
      guests: z.int().min(1).max(8),
      plan: zPlan,
      channel: z.string().refine(isUnreserved),
      callback: z.url().optional(),
    }),
    valibot: v.object({
      roomId: vUuid,
      guest: v.object({ email: vEmail, name: v.pipe(v.string(), v.minLength(1), v.maxLength(80)) }),
      from: vDate,
      to: vDate,
      guests: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(8)),
      plan: v.enum(Plan),
      channel: vName(0, Infinity),
      callback: v.optional(vUrl),
    }),
  },
].map(({ faults, ...body }) => ({
  ...body,
  opposites: varied((n) => ({ ...body.inputs[n - 1], ...faults[n % faults.length] })),
}));

class Page {
  @cv.IsOptional() @Type(() => Number) @cv.IsInt() @cv.Min(1) page: number = 1;
  @cv.IsOptional() @Type(() => Number) @cv.IsInt() @cv.Min(1) @cv.Max(100) limit: number = 20;
}

export class UserQuery extends Page {
  @cv.IsOptional() @cv.IsString() @cv.MaxLength(100) search?: string;
  @cv.IsOptional() @cv.IsIn(['asc', 'desc']) order: string = 'asc';
}

class PlanQuery extends Page {
  @cv.IsOptional() @cv.IsEnum(Plan) plan?: Plan;
  @cv.IsOptional() @Type(() => Number) @cv.IsNumber() @cv.Min(0) minPrice?: number;
  @cv.IsOptional() @cv.IsUUID() tenantId?: string;
}

/** As Express 5 and Fastify give it: text, in an object without a prototype. */
const asQuery = (fields: object): object => Object.assign(Object.create(null), fields);

export const QUERIES = [
  { type: Page, inputs: varied((n) => ({ page: `${n}`, ...(n % 2 > 0 && { limit: '50' }) })) },
  { type: UserQuery, inputs: varied((n) => ({ page: `${n}`, search: `name ${n}`, order: 'desc' })) },
  {
    type: PlanQuery,
    inputs: varied((n) => ({ limit: `${n}`, plan: plan(n), minPrice: '9.5', tenantId: uuid(n) })),
  },
].map(({ type, inputs }) => ({ type, inputs: inputs.map(asQuery), opposites: [asQuery({ page: '0' })] }));
