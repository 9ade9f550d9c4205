// A static entry point that hands out its builder, and a builder written by hand.
import {
  AbstractBuilder,
  builderFor,
  checksFor,
  NotNull,
  Positive,
  Required,
  Url,
  type Builder,
} from 'builder-for';
import { showRefusal } from '../report.js';

class Formatter {
  constructor(
    private readonly pattern: string,
    private readonly parts: Intl.DateTimeFormat,
  ) {}

  /** Fills in placeholders such as `{month}`. */
  format(date: Date): string {
    const parts = new Map<string, string>(
      this.parts.formatToParts(date).map(({ type, value }) => [type, value]),
    );
    return this.pattern.replace(/\{(\w+)}/g, (placeholder, name: string) => parts.get(name) ?? placeholder);
  }
}

class FormatterBuilder extends AbstractBuilder<Formatter> {
  #pattern = '';
  #locale = 'en';
  #zone = 'UTC';

  pattern(pattern: string): this {
    this.#pattern = pattern;
    return this;
  }

  localTo(locale: string, zone: string): this {
    this.#locale = locale;
    this.#zone = zone;
    return this;
  }

  protected buildInternal(): Formatter {
    checksFor(Formatter).notEmpty('pattern', this.#pattern, 'must say how a time is written').assertValid();
    const fields = {
      day: 'numeric',
      month: 'long',
      hour: '2-digit',
      minute: '2-digit',
      hourCycle: 'h23',
    } as const;
    return new Formatter(
      this.#pattern,
      new Intl.DateTimeFormat(this.#locale, { ...fields, timeZone: this.#zone }),
    );
  }
}

class Sensor {
  @Required() @Url() readonly url: string;
  @NotNull() @Positive() readonly intervalSeconds: number = 60;
  @NotNull() readonly formatter!: Formatter;

  constructor(url: string) {
    this.url = url;
  }

  static forUrl(url: string, configure: (builder: Builder<Sensor>) => void): Sensor {
    const builder = builderFor(Sensor, url);
    configure(builder);
    return builder.build();
  }
}

const sensor = Sensor.forUrl('https://sensors.example.com/roof', (builder) => {
  builder.intervalSeconds(5);
  builder.formatter(
    new FormatterBuilder().pattern('{day}. {month}, {hour}:{minute}').localTo('de', 'Europe/Berlin'),
  );
});

console.log(
  `every ${sensor.intervalSeconds} s, last at ${sensor.formatter.format(new Date('2030-03-01T11:30Z'))}`,
);
showRefusal(() => Sensor.forUrl('roof', (builder) => builder.formatter(new FormatterBuilder())));
