// @ReadOnly keeps a client's value out, whoever reads the payload.
import * as b from 'builder-for';
import { Exclude, instanceToPlain, plainToInstance } from 'class-transformer';
import * as cv from 'class-validator';

class Member {
  @b.ReadOnly() isAdmin = false;
  @b.ReadOnly() @b.Positive() declare id: number;
  @b.NotBlank() name: string;
}

class Guest extends Member {
  @cv.IsOptional() declare isAdmin: boolean;
}

class Team {
  @b.Valid(() => [Guest]) members: Guest[];
}

const SENT = { isAdmin: true, id: 7, name: 'Ada' };

describe("class-validator's whitelist", () => {
  test.each(['validate', 'validateSync', 'validateOrReject'])('puts the default back in %s', async (call) => {
    const team = plainToInstance(Team, { members: [SENT] });
    await cv[call](team, { whitelist: true, forbidNonWhitelisted: true });
    expect(instanceToPlain(team)).toStrictEqual({ members: [{ isAdmin: false, name: 'Ada' }] });
  });

  test('is needed for that, as other calls may be about trusted data', () => {
    const member = plainToInstance(Member, SENT);
    expect([cv.validateSync(member), member]).toEqual([[], SENT]);
  });
});

describe('a second copy of the package', () => {
  let other;
  beforeAll(() => jest.isolateModules(() => void (other = jest.requireActual('builder-for'))));

  test('is an error where what it says would be ignored', () => {
    class Account {
      @other.ReadOnly() isAdmin: boolean = false;
    }
    @other.Immutable()
    class Price {
      @other.Positive() cents: number = 1;
    }
    expect(() => b.parse(Account, { isAdmin: true })).toThrow(/Account.isAdmin: .*another copy/);
    expect(() => b.builderFor(Price).build()).toThrow(/Price: .*another copy/);
    expect(other.parse(Account, { isAdmin: true }).isAdmin).toBe(false);
  });

  test('has its rules enforced', () => {
    class Tag {
      @other.NotBlank() text: string = ' ';
    }
    expect(b.validate(new Tag()).map(({ constraint }) => constraint)).toEqual(['NotBlank']);
  });
});

test('the whitelist keeps a client out of a child that class-validator does not enter', () => {
  class Club {
    @b.Typed([Member]) members: Member[];
    @b.NotNull() owner: Member;
    @b.Typed(b.recordOf(Member)) byRoom: Record<string, Member>;
  }
  const club = plainToInstance(Club, { members: [SENT], owner: SENT, byRoom: { a: SENT } });
  cv.validateSync(club, { whitelist: true });
  expect([club.members[0], club.owner, club.byRoom.a]).toEqual(Array(3).fill({ name: 'Ada' }));
});

test("a setter that keeps a client's value is an error, whose advice works", () => {
  class Account {
    _role;
    @b.ReadOnly() get role(): string {
      return this._role;
    }
    set role(role) {
      this._role = role ?? this._role;
    }
  }
  const check = () => cv.validateSync(plainToInstance(Account, { role: 'admin' }), { whitelist: true });
  expect(check).toThrow('Add @Exclude');
  Exclude({ toClassOnly: true })(Account.prototype, 'role');
  expect(check()).toEqual([]);
});

test('the whitelist keeps the values of a child that may be one or many', () => {
  class Post {
    @b.Valid(() => b.anyOf(Member, [Member])) by: unknown;
  }
  const post = plainToInstance(Post, { by: SENT });
  expect([cv.validateSync(post, { whitelist: true }), post.by]).toEqual([
    [],
    { isAdmin: false, name: 'Ada' },
  ]);
});
