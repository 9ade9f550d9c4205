// What applications do to Nest's pipe, done to ours.
import { deepStrictEqual as equal, rejects } from 'node:assert';
import { describe, test } from 'node:test';
import * as nest from '@nestjs/common';
import * as b from 'builder-for';
import { Returns, ValidationPipe as StrictPipe } from 'builder-for/nest';
import { ValidationPipe as CompatPipe } from 'builder-for/nest/compat';
import { IsString } from 'class-validator';
import { withServer } from './server.js';

class User {
  @b.Positive() id: number;
}
class Stock {
  @IsString() name: string;
}

class Lookup {
  transform(id) {
    return Object.assign(new User(), { id: Number(id) });
  }
}

@nest.Controller()
class Routes {
  @nest.Get('users/:id') find(@nest.Param('id', Lookup) user: User) {
    return user;
  }
  @nest.Get('cut') @Returns(User) cut() {
    return { id: 1, password: 'secret' };
  }
}

for (const [name, Pipe] of Object.entries({ strict: StrictPipe, compatible: CompatPipe })) {
  const setUp = (app) => app.useGlobalPipes(new Pipe({ transform: true }));

  withServer(
    `the ${name} pipe without the module`,
    { controllers: [Routes], options: null, setUp },
    (send) => {
      test('leaves an id to the pipe that looks it up', async () => {
        equal(await send('GET', '/users/7'), [200, { id: 7 }]);
      });

      test('@Returns sends nothing uncut', async () => equal((await send('GET', '/cut'))[0], 500));

      test('works behind a Proxy', async () => {
        const pipe = new Proxy(new Pipe({ transform: true }), {});
        const read = (metatype, value) => pipe.transform(value, { type: 'body', metatype });
        equal(await read(Stock, { name: 'a' }), Object.assign(new Stock(), { name: 'a' }));
        await rejects(read(User, { id: 0 }), nest.BadRequestException);
      });
    },
  );
}

describe("a subclass's stripProtoKeys", () => {
  test('runs as under Nest when it is a class field', async () => {
    const resultOf = (Base) => {
      class Pipe extends Base {
        stripProtoKeys = (value) => delete value.secret;
      }
      return new Pipe({ transform: true }).transform(
        { name: 'a', secret: 1 },
        { type: 'body', metatype: Stock },
      );
    };
    equal(await resultOf(CompatPipe), await resultOf(nest.ValidationPipe));
  });
});
