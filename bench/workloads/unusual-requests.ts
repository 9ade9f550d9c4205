/** Bodies of the kinds on which the compatible pipe gains least: there, users' code or untyped data has a part. */
import 'reflect-metadata';
import { Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { varied } from '../inputs.js';
import type { Requests } from './requests.js';
import { uuid } from './workload.js';

const requests = (type: Requests['type'], make: (n: number) => object, fault: object): Requests => ({
  type,
  inputs: varied(make),
  opposites: [{ ...make(1), ...fault }],
});

class Payment {
  @cv.IsIn(['card', 'transfer']) method!: string;
  @cv.IsInt() @cv.Min(1) cents!: number;
  @cv.ValidateIf((payment: Payment) => payment.method === 'card') @cv.Matches(/^\d{4}$/) last4?: string;
  @cv.ValidateIf((payment: Payment) => payment.method === 'transfer') @cv.Length(15, 34) iban?: string;
}

class Login {
  @cv.ValidateIf((login: Login) => !login.username) @cv.IsEmail() email?: string;
  @cv.ValidateIf((login: Login) => !login.email) @cv.IsString() @cv.IsNotEmpty() username?: string;
  @cv.IsString() @cv.MinLength(8) password!: string;
}

class Rename {
  @cv.ValidateIf((_, value) => value !== undefined) @cv.IsString() @cv.MaxLength(80) name?: string;
  @cv.ValidateIf((_, value) => value !== null) @cv.IsUUID() parentId!: string | null;
}

export const CONDITIONS = [
  requests(
    Payment,
    (n) =>
      n % 2
        ? { method: 'card', cents: n, last4: '4242' }
        : { method: 'transfer', cents: n, iban: 'DE02120300000000202051' },
    { last4: 'none' },
  ),
  requests(
    Login,
    (n) => ({ ...(n % 2 ? { email: `p${n}@example.com` } : { username: `p${n}` }), password: 'long enough' }),
    { email: 'nowhere' },
  ),
  requests(Rename, (n) => ({ name: `Folder ${n}`, parentId: n % 3 ? uuid(n) : null }), { parentId: 1 }),
];

class Tracked {
  @cv.IsString() @cv.IsNotEmpty() name!: string;
  @cv.IsOptional() @cv.IsObject() properties?: Record<string, unknown>;
}

class Widget {
  @cv.IsUUID() boardId!: string;
  @cv.IsString() title!: string;
  @cv.IsObject() layout!: object;
  @cv.IsArray() series!: object[];
}

export const UNTYPED = [
  requests(Tracked, (n) => ({ name: 'viewed', properties: { page: `/p/${n}`, seconds: n, isNew: true } }), {
    properties: 1,
  }),
  requests(
    Widget,
    (n) => ({
      boardId: uuid(n),
      title: `Chart ${n}`,
      layout: { x: n, y: 0, size: { width: 4, height: 2 } },
      series: [{ field: 'total' }, { field: 'count', colour: 'red' }],
    }),
    { layout: [] },
  ),
];

class Attachment {
  @cv.IsString() @cv.MaxLength(200) name!: string;
  @cv.IsIn(['image/png', 'text/plain']) type!: string;
  @Transform(({ value }) => Buffer.from(value as string, 'base64')) @cv.IsInstance(Buffer) data!: Buffer;
}

class Tagging {
  @cv.IsUUID() postId!: string;
  @Transform(({ value }) => new Set(value as string[])) @cv.IsString({ each: true }) tags!: Set<string>;
}

class Prices {
  @cv.IsString() @cv.Length(3, 20) sku!: string;
  @Transform(({ value }) => new Map(Object.entries(value as object)))
  @cv.IsInt({ each: true })
  byCurrency!: Map<string, number>;
}

export const COLLECTIONS = [
  requests(Attachment, (n) => ({ name: `${n}.txt`, type: 'text/plain', data: 'aGVsbG8gd29ybGQ=' }), {
    name: 1,
  }),
  requests(Tagging, (n) => ({ postId: uuid(n), tags: ['news', 'tea', `tag${n}`] }), { tags: [1] }),
  requests(Prices, (n) => ({ sku: `TEA-${n}`, byCurrency: { EUR: n, USD: n + 1 } }), {
    byCurrency: { EUR: '' },
  }),
];

class Recipient {
  @cv.IsEmail() email!: string;
  @cv.IsOptional() @cv.IsString() name?: string;
}

class Mailing {
  @cv.IsString() @cv.IsNotEmpty() subject!: string;
  @cv.IsNotEmptyObject() @cv.ValidateNested() @Type(() => Recipient) from!: Recipient;
  @cv.ArrayUnique(({ email }: Recipient) => email)
  @cv.ValidateNested({ each: true })
  @Type(() => Recipient)
  to!: Recipient[];
}

class Membership {
  @cv.ArrayNotEmpty() @cv.ArrayUnique() @cv.IsUUID('4', { each: true }) userIds!: string[];
  @cv.IsIn(['read', 'write', 'admin'], { each: true }) rights!: string[];
}

export const LISTS = [
  requests(
    Mailing,
    (n) => ({
      subject: `Issue ${n}`,
      from: { email: 'news@example.org', name: 'News' },
      to: [{ email: `a${n}@example.org` }, { email: `b${n}@example.org` }],
    }),
    { from: {} },
  ),
  requests(Membership, (n) => ({ userIds: [n, n + 1, n + 2].map(uuid), rights: ['read', 'write'] }), {
    userIds: [uuid(1), uuid(1)],
  }),
];

@cv.ValidatorConstraint({ name: 'sameAs' })
class SameAs implements cv.ValidatorConstraintInterface {
  validate(value: unknown, { object, constraints }: cv.ValidationArguments): boolean {
    return value === Reflect.get(object, constraints[0] as string);
  }
}

const rule = (name: string, validate: (text: string) => boolean, each = false): PropertyDecorator =>
  cv.ValidateBy({ name, validator: { validate } }, { each });

class PasswordChange {
  @rule('hasDigit', (text) => /\d/.test(text))
  @rule('hasLetter', (text) => /[a-z]/.test(text))
  @cv.MinLength(8)
  password!: string;
  @cv.ValidateIf(({ password }: PasswordChange) => Boolean(password))
  @cv.Validate(SameAs, ['password'])
  repeated!: string;
}

class Labels {
  @cv.IsUUID() issueId!: string;
  @cv.ArrayUnique() @rule('isSlug', (text) => /^[a-z\d-]+$/.test(text), true) labels!: string[];
}

export const CUSTOM = [
  requests(PasswordChange, (n) => ({ password: `correct horse ${n}`, repeated: `correct horse ${n}` }), {
    repeated: 'other',
  }),
  requests(Labels, (n) => ({ issueId: uuid(n), labels: ['bug', 'good-first', `v${n}`] }), {
    labels: ['A B'],
  }),
];

/** As a client sends back what it has read. */
export const withExtraKeys = (all: readonly Requests[]): Requests[] =>
  all.map(({ inputs, ...rest }) => ({
    ...rest,
    inputs: varied((n) => ({ id: n, ...inputs[n - 1], updatedAt: '2030-01-01' })),
  }));
