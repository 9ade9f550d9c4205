// @ReadOnly keeps a client's value out, whoever reads the payload.
import * as b from 'builder-for';
import { instanceToPlain, plainToInstance } from 'class-transformer';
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
