import { deepStrictEqual as equal } from 'node:assert';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import * as nest from '@nestjs/common';
import * as b from 'builder-for';
import 'builder-for/locales/de';
import 'builder-for/locales/fr';
import { BodyOf, BuilderForModule } from 'builder-for/nest';
import { IsString } from 'class-validator';
import { randomFor } from '../../oracles/support/random.js';
import { badRequest, onEachPlatform, unprocessable, withServer } from './server.js';

const IsSender = b.defineConstraint({
  name: 'IsSender',
  async: true,
  message: 'is not the sender',
  validate: async (name, _attributes, context) => (await pause(name.length % 5), name === context.user),
});

class Note {
  @b.Required() @IsSender() authorName: string;
  @b.Positive() stars: number = 1;
}
class Card {
  @b.Required() @b.Length(4, 4) lastDigits: string;
}
class Cash {
  @b.Required() @b.Positive() given: number;
}
class Stock {
  @IsString() firstName: string;
}

class SignIn {
  async canActivate(context) {
    const request = context.switchToHttp().getRequest();
    await pause(Number(request.headers['x-delay'] ?? 0));
    if (request.headers['x-user'] === 'broken') b.builderFor(Cash).given(-1).build();
    request.user = request.headers['x-user'];
    return true;
  }
}

@nest.Controller()
@nest.UseGuards(SignIn)
class Routes {
  @nest.Post('notes') note(@nest.Body() note: Note) {
    return note;
  }
  @nest.Post('payments') pay(@BodyOf(b.unionOf('kind', { card: Card, cash: Cash })) payment) {
    return { type: payment.constructor.name };
  }
  @nest.Post('stock') stock(@nest.Body() stock: Stock) {
    return { ...stock };
  }
  @nest.Get('cash/:giftId') cash(@nest.Query() cash: Cash, @nest.Param('giftId') id: number) {
    return [cash, id];
  }
  @nest.Post('cash') form(@nest.Body() cash: Cash) {
    return cash;
  }
  @nest.Get('broken') broken() {
    return b.builderFor(Cash).given(0).build();
  }
}

const POSITIVE = {
  en: 'must be greater than 0',
  de: 'muss größer als 0 sein',
  fr: 'doit être supérieur à 0',
};
const options = { naming: 'snake_case', context: ({ user }) => ({ user }) };

onEachPlatform('requests', { controllers: [Routes], options }, (send) => {
  test('a rule gets the context that is made after the guards', async () => {
    const post = (user) => send('POST', '/notes', { author_name: 'ann', other: 1 }, { 'x-user': user });
    equal(await post('ann'), [201, { author_name: 'ann', stars: 1 }]);
    equal(await post('bob'), badRequest('author_name is not the sender'));
  });

  test("concurrent requests never see each other's context or language", async () => {
    const answers = Array.from({ length: 150 }, async (_, number) => {
      const { one, below, chance } = randomFor('concurrent', number);
      const [user, language] = ['u'.repeat(number + 1), one([...Object.keys(POSITIVE), undefined])];
      const [isSender, stars] = [chance(0.7), one([0, 1])];
      const headers = {
        'x-user': user,
        'x-delay': below(8),
        ...(language && { 'accept-language': language }),
      };
      const note = { author_name: isSender ? user : `${user}u`, stars };
      const faults = [
        !isSender && 'author_name is not the sender',
        stars === 0 && `stars ${POSITIVE[language ?? 'en']}`,
      ].filter(Boolean);
      equal(await send('POST', '/notes', note, headers), faults[0] ? badRequest(...faults) : [201, note]);
    });
    await Promise.all(answers);
  });

  test('@BodyOf reads a union', async () => {
    equal(await send('POST', '/payments', { kind: 'card', last_digits: '1234' }), [201, { type: 'Card' }]);
    equal(await send('POST', '/payments', { kind: 'cash', given: 0 }), badRequest(`given ${POSITIVE.en}`));
  });

  test('queries, paths and forms are coerced, and JSON is not', async () => {
    equal(await send('GET', '/cash/7?given=5'), [200, [{ given: 5 }, 7]]);
    equal(await send('POST', '/cash', new URLSearchParams({ given: '5' })), [201, { given: 5 }]);
    equal(await send('POST', '/cash', { given: '5' }), badRequest('given must be a number'));
  });

  test('a body that no parser has read is no empty one', async () => {
    equal((await send('POST', '/cash', '<cash/>', { 'content-type': 'application/xml' }))[0], 415);
  });

  test("any other violation is a 422 in the client's language, even a guard's", async () => {
    const german = { 'accept-language': 'de-AT, en;q=0.5' };
    equal(await send('GET', '/broken', undefined, german), unprocessable(`given ${POSITIVE.de}`));
    equal(
      await send('GET', '/cash/1', undefined, { 'x-user': 'broken' }),
      unprocessable(`given ${POSITIVE.en}`),
    );
  });
});

withServer(
  'the compatible pipe',
  { controllers: [Routes], options: { ...options, pipe: 'compat' } },
  (send) => {
    test("reads class-validator's classes as Nest does, and ours by the request", async () => {
      equal(await send('POST', '/stock', { firstName: 'a', more: 1 }), [201, { firstName: 'a', more: 1 }]);
      equal(
        await send(
          'POST',
          '/notes',
          { author_name: 'a', stars: 0 },
          { 'x-user': 'a', 'accept-language': 'fr' },
        ),
        badRequest(`stars ${POSITIVE.fr}`),
      );
    });
  },
);

@nest.Module({ providers: [{ provide: 'USER', useValue: 'ann' }], exports: ['USER'] })
class Users {}

const later = BuilderForModule.forRootAsync({
  imports: [Users],
  inject: ['USER'],
  useFactory: async (user) => ({ context: { user }, forbidNonWhitelisted: true }),
});

withServer('forRootAsync', { controllers: [Routes], options: null, imports: [later] }, (send) => {
  test('takes its options from providers', async () => {
    equal(await send('POST', '/notes', { authorName: 'ann' }), [201, { authorName: 'ann', stars: 1 }]);
    equal(
      await send('POST', '/notes', { authorName: 'ann', x: 1 }),
      badRequest('property x should not exist'),
    );
  });
});
