import { AssertTrue, Check, Email, Length, NotNull, Positive, Typed, validate } from 'builder-for';
import { found, instance, refused } from '../support/helpers.js';

describe('@Check', () => {
  @Check(({ from, to }) => from.getTime() < to.getTime(), { message: 'must follow the arrival', path: 'to' })
  class Stay {
    @NotNull() @Typed(Date) from;
    @NotNull() @Typed(Date) to;
    @Positive() guests = 1;
  }
  const backwards = { from: new Date(2), to: new Date(1) };

  test('reports at its path, even if another property is invalid', () => {
    expect(found(instance(Stay, { ...backwards, guests: 0 }))).toEqual(['guests Positive', 'to Check']);
  });

  test('is skipped while a property is missing or mistyped', () => {
    expect(found(instance(Stay, { from: new Date() }))).toEqual(['to NotNull']);
    expect(found(instance(Stay, { ...backwards, from: 'today' }))).toEqual(['from Type']);
  });

  test('is inherited', () => {
    expect(found(instance(class extends Stay {}, backwards))).toEqual(['to Check']);
  });

  test('runs when all the optional properties are absent, and gets the context', () => {
    @Check(({ mail, phone }, context) => Boolean(mail ?? phone ?? context), {
      message: 'needs mail or phone',
    })
    class Contact {
      @Email() mail;
      @Length(5) phone;
    }
    expect(validate(new Contact())).toMatchObject([
      { path: '', segments: [], message: 'needs mail or phone' },
    ]);
    expect(refused(Contact, {})).toEqual(['Check']);
    expect(refused(Contact, {}, { context: true })).toEqual([]);
  });
});

describe('members', () => {
  test('private fields, getters and accessors can be constrained, in declaration order', () => {
    class Safe {
      #code = '1';
      @Positive() private count = 0;
      @Length(4) get code() {
        return this.#code;
      }
      @Positive() protected size = 0;
      @Positive() accessor weight = 0;
    }
    expect(found(new Safe())).toEqual(['count Positive', 'code Length', 'size Positive', 'weight Positive']);
  });

  test('a getter that trips over a missing value leaves the report to that value', () => {
    class Login {
      @NotNull() @Length(1) password;
      @AssertTrue() get isStrong() {
        return this.password.length > 7;
      }
    }
    expect(found(new Login())).toEqual(['password NotNull']);
    expect(refused(Login, { password: 'abc' })).toEqual(['isStrong AssertTrue']);
  });

  test('a static member is refused', () => {
    expect(() => {
      class Counter {
        @Positive() static count = 0;
      }
      validate(new Counter());
    }).toThrow(/Counter.count: only a named, non-static member/);
  });
});
