import { deepStrictEqual as equal, ok } from 'node:assert';
import { beforeEach, test } from 'node:test';
import * as nest from '@nestjs/common';
import * as b from 'builder-for';
import 'builder-for/locales/de';
import { PatchBody, type PatchOf } from 'builder-for/nest';
import { badRequest, onEachPlatform, unprocessable } from './server.js';

class Address {
  @b.Length(2, 9) cityName: string = 'Rome';
}
class CheckedAddress extends Address {
  @b.Typed(Boolean) verified = false;
}
class Site {
  @b.Length(2, 9) cityName: string = 'Bonn';
  @b.Typed(Boolean) verified = false;
}
class User {
  @b.ReadOnly() @b.Positive() id: number = 1;
  @b.NotBlank() @b.Size({ max: 5 }) nickName: string = 'ann';
  @b.OneOf(['user', 'admin']) role: string = 'user';
  @b.Valid(() => Address) home: Address = new CheckedAddress();
  @b.Valid(() => Site) office: Site = new Site();
}

class SiteChange {
  @b.Pattern(/[A-Z]\w*/) cityName?: string;
}
class UserChange {
  @b.Pattern(/[a-z]*/) nickName?: string;
  @b.Valid(() => SiteChange) office?: SiteChange;
}

@b.StrictTypes()
class Firm {
  @b.Valid(() => [Site]) sites: Site[] = [];
}
class NarrowSites {
  @b.Valid(() => [SiteChange]) sites?: SiteChange[];
}
class OwnSites {
  @b.Valid(() => [Site]) sites?: Site[];
}

let user;

@nest.Controller()
class Routes {
  @nest.Patch('user') change(@PatchBody(User) patch: PatchOf<User>) {
    return patch.applyTo(user);
  }
  @nest.Patch('profile') profile(@PatchBody(UserChange) patch: PatchOf<UserChange>) {
    return patch.applyTo(user);
  }
  @nest.Patch('narrow-sites') narrowSites(@PatchBody(NarrowSites) patch: PatchOf<NarrowSites>) {
    return patch.applyTo(new Firm());
  }
  @nest.Patch('own-sites') ownSites(@PatchBody(OwnSites) patch: PatchOf<OwnSites>) {
    return patch.applyTo(new Firm());
  }
  @nest.Patch('missing') missing(@PatchBody(User) patch: PatchOf<User>) {
    return patch.applyTo(null);
  }
  @nest.Patch('by-hand') byHand(@nest.Body() body: object) {
    return b.applyPatch(user, body);
  }
}

const changed = (change) => {
  const expected = new User();
  change(expected);
  return expected;
};

onEachPlatform('patches', { controllers: [Routes], options: { naming: 'snake_case' } }, (send) => {
  beforeEach(() => (user = new User()));

  test('what is sent changes, and no default comes back', async () => {
    user.role = 'admin';
    equal((await send('PATCH', '/user', { id: 9, nick_name: 'bo' }))[0], 200);
    equal({ ...user }, { ...new User(), role: 'admin', nickName: 'bo' });
  });

  test("a bad one is a 400 in the client's language, and changes nothing", async () => {
    equal(
      await send('PATCH', '/user', { role: 'admin', nick_name: ' ' }, { 'accept-language': 'de' }),
      badRequest('nick_name darf nicht leer sein oder nur aus Leerraum bestehen'),
    );
    equal(await send('PATCH', '/user', []), badRequest('body must be an object'));
    equal(user, new User());
  });

  test("a child's subclass opens no more keys", async () => {
    await send('PATCH', '/user', { home: { city_name: 'Oslo', verified: true } });
    equal(
      user,
      changed(({ home }) => (home.cityName = 'Oslo')),
    );
    ok(user.home instanceof CheckedAddress);
  });

  test("a DTO says what a client may set on an entity, in the entity's children too", async () => {
    await send('PATCH', '/profile', { role: 'admin', office: { city_name: 'Oslo', verified: true } });
    equal(
      user,
      changed(({ office }) => (office.cityName = 'Oslo')),
    );
  });

  test("the result keeps the DTO's rules and the entity's", async () => {
    for (const [patch, path] of [
      [{ nick_name: 'A' }, 'nick_name'],
      [{ nick_name: 'abcdef' }, 'nick_name'],
      [{ office: { city_name: 'oslo' } }, 'office.city_name'],
      [{ office: { city_name: 'O' } }, 'office.city_name'],
    ]) {
      const [status, { message }] = await send('PATCH', '/profile', patch);
      equal([status, message.map((text) => text.split(' ')[0]), user], [400, [path], new User()]);
    }
  });

  test("a DTO adds a child to a strict entity only by the entity's own class", async () => {
    const patch = { sites: [{ city_name: 'Oslo' }] };
    equal(await send('PATCH', '/narrow-sites', patch), badRequest('sites.0 must be an instance of Site'));
    equal(await send('PATCH', '/own-sites', patch), [
      200,
      { sites: [{ city_name: 'Oslo', verified: false }] },
    ]);
  });

  test("a target that was not found is the server's fault", async () => {
    equal((await send('PATCH', '/missing', {}))[0], 500);
  });

  test("applyPatch's own violation is a 422", async () => {
    equal(await send('PATCH', '/by-hand', { nickName: ' ' }), unprocessable('nickName must not be blank'));
  });
});
