// The oracle is the same application without the module.
import { deepStrictEqual as equal, notDeepStrictEqual as differs, rejects } from 'node:assert';
import { describe, test } from 'node:test';
import * as nest from '@nestjs/common';
import { APP_INTERCEPTOR, Reflector } from '@nestjs/core';
import * as b from 'builder-for';
import { Returns } from 'builder-for/nest';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { start } from './server.js';

class Note {
  text = 'hi';
  _draft = true;
}
class Badge {
  @Expose() @b.NotBlank() label = 'gold';
  @b.NotBlank() serial = 'secret';
}
class User {
  @Expose() @b.Positive() id = 1;
  @b.NotBlank() password = 'secret';
  @Expose({ toClassOnly: true }) @b.NotBlank() pin = 'secret';
  @Expose() @b.NotBlank() _etag = 'e';
  @Expose({ since: 2 }) newer = 'new';
  @Expose({ until: 2 }) older = 'old';
  @Expose({ groups: ['staff'] }) email = 'a@b.c';
  @Expose() @Type(() => Badge) badges = [new Badge()];
  @Expose() @b.Typed(Object) note = new Note();
}
class Card {
  @Expose() password: string;
}

const { ClassSerializerInterceptor: Serializer } = nest;

function controller(...decorators) {
  class Routes {
    @nest.Get() find() {
      return new User();
    }
  }
  Reflect.decorate(
    decorators,
    Routes.prototype,
    'find',
    Object.getOwnPropertyDescriptor(Routes.prototype, 'find'),
  );
  nest.Controller()(Routes);
  return [Routes];
}

const PLACES = {
  'on the route': (options) => ({
    controllers: controller(nest.SerializeOptions(options), nest.UseInterceptors(Serializer)),
  }),
  'on a global serializer': (options) => ({
    controllers: controller(),
    providers: [{ provide: APP_INTERCEPTOR, useValue: new Serializer(new Reflector(), options) }],
  }),
  'in a subclass': (options) => {
    class Own extends Serializer {
      constructor() {
        super(new Reflector(), options);
      }
    }
    nest.Dependencies()(Own);
    return { controllers: controller(nest.UseInterceptors(Own)) };
  },
};

async function answerOf(settings) {
  const { app, send } = await start(settings);
  try {
    await send('GET', '/');
    return await send('GET', '/');
  } finally {
    await app.close();
  }
}

describe("a serializer's options", () => {
  for (const [place, settingsFor] of Object.entries(PLACES)) {
    for (const options of [
      { excludeExtraneousValues: true },
      { version: 1 },
      { version: 2 },
      { excludePrefixes: ['_'] },
      { groups: ['staff'] },
      { type: Card, excludeExtraneousValues: true },
      { type: Card, strategy: 'excludeAll' },
    ])
      test(`${JSON.stringify(options)} ${place} gives what Nest does`, async () => {
        const expected = await answerOf({ ...settingsFor(options), options: null });
        differs(expected[1], JSON.parse(JSON.stringify({ ...new User(), email: undefined })));
        equal(await answerOf(settingsFor(options)), [200, expected[1]]);
      });

    test(`excludeAll ${place} stops the start`, () =>
      rejects(answerOf(settingsFor({ strategy: 'excludeAll' })), /Routes\.find.*excludeExtraneousValues/));
  }

  test('count without a serializer, and under @Returns', async () => {
    const options = { strategy: 'excludeAll', version: 2, excludePrefixes: ['_'] };
    const expected = [200, { id: 1, newer: 'new', badges: [{ label: 'gold' }], note: {} }];
    for (const more of [[], [Returns(User)]])
      equal(await answerOf({ controllers: controller(nest.SerializeOptions(options), ...more) }), expected);
  });

  test('that leave nothing of @Returns stop the start', async () => {
    const controllers = controller(nest.SerializeOptions({ excludePrefixes: ['p'] }), Returns(Card));
    await rejects(answerOf({ controllers }), /Card.*would send nothing/);
  });
});

describe('what a serializer converts by a class', () => {
  class Account {
    @b.NotBlank() socialNumber = 'secret';
    @b.Typed(Boolean) isActive = true;
    @Transform(({ value }) => value / 100, { toPlainOnly: true }) @b.Positive() cents = 1000;
  }
  class Public {
    @Exclude() socialNumber: string;
  }
  const account = () => Object.assign(new Account(), { isActive: false });
  class Page {
    @Type(() => Account) items = [account()];
  }
  class Sum {
    items = [account()];
    @Expose() get total() {
      return this.items[0].cents;
    }
  }
  class Label {
    @Transform(({ value }) => value.isActive) owner = account();
  }
  class Envelope {
    data = account();
    @Exclude() token = 'secret';
  }

  function settingsFor(make, ...decorators) {
    @nest.Controller()
    @nest.UseInterceptors(Serializer)
    class Routes {
      @nest.Get() @nest.applyDecorators(...decorators) find() {
        return make();
      }
    }
    return { controllers: [Routes], options: { naming: 'snake_case' } };
  }

  for (const [title, ...route] of [
    ['a type that excludes a property', account, nest.SerializeOptions({ type: Public })],
    ["the result's own type", () => [account()], nest.SerializeOptions({ type: Account })],
    ['a wrapper with @Type', () => new Page()],
    ['one with an exposed getter, within plain data', () => ({ sum: new Sum() })],
    ['one with a @Transform', () => new Label()],
  ])
    test(`is what Nest sends, for ${title}`, async () => {
      const [, expected] = await answerOf({ ...settingsFor(...route), options: null });
      equal(await answerOf(settingsFor(...route)), [200, expected]);
    });

  test('is not what a wrapper with only @Exclude holds, nor the result of @Returns', async () => {
    const written = { social_number: 'secret', is_active: false, cents: 10 };
    equal(await answerOf(settingsFor(() => new Envelope())), [200, { data: written }]);
    equal(await answerOf(settingsFor(() => new Page(), Returns(Page))), [200, { items: [written] }]);
  });

  test('cannot have @Returns too', () =>
    rejects(
      answerOf(settingsFor(account, Returns(Account), nest.SerializeOptions({ type: Account }))),
      /Routes\.find.*'type'.*Remove either/,
    ));
});

test('a child of another class than the declared one is sent as Nest sends it', async () => {
  class Member {
    id = 1;
    @b.Email() email = 'a@b.co';
  }
  class Author {
    @Expose() id: number;
  }
  class Post {
    @Expose() @b.NotNull() @Type(() => Author) author = new Member();
  }
  @nest.Controller()
  @nest.UseInterceptors(Serializer)
  @nest.SerializeOptions({ excludeExtraneousValues: true })
  class Routes {
    @nest.Get() find() {
      return new Post();
    }
  }
  const expected = [200, { author: { id: 1 } }];
  equal(await answerOf({ controllers: [Routes], options: null }), expected);
  equal(await answerOf({ controllers: [Routes] }), expected);
});
