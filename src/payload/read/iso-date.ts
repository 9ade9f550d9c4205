const DAY = /([+-]\d{6}|\d{4})-(\d\d)-(\d\d)/.source;
const TIME = /([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?/.source;
const ZONE = /Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?/.source;
const ISO_DATE = new RegExp(`^${DAY}(?:[T ]${TIME}(?:${ZONE})?)?$`, 'i');

/**
 * Text without an offset is UTC. `Date.parse` would read it in the machine's zone, and would turn
 * 30 February into a day in March.
 */
export function dateFromIso(text: string): Date | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return undefined;
  const part = (index: number): number => Number(match[index] ?? 0);
  const date = new Date(0);
  date.setUTCFullYear(part(1), part(2) - 1, part(3));
  if (date.getUTCMonth() !== part(2) - 1) return undefined;

  const offset = (match[8] === '-' ? -1 : 1) * (part(9) * 60 + part(10));
  const milliseconds = Number((match[7] ?? '').slice(0, 3).padEnd(3, '0'));
  return Number.isNaN(date.setUTCHours(part(4), part(5) - offset, part(6), milliseconds)) ? undefined : date;
}
