import { isCommonIsoDate } from '../../rules/formats.js';

const DAY = /([+-]\d{6}|\d{4})-(\d\d)-(\d\d)/.source;
const TIME = /([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?/.source;
const ZONE = /Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?/.source;
const ISO_DATE = new RegExp(`^${DAY}(?:[T ]${TIME}(?:${ZONE})?)?$`, 'i');

/**
 * Text without an offset is UTC. `Date.parse` would read it in the machine's zone, and would turn
 * 30 February into a day in March.
 */
export function dateFromIso(text: string): Date | undefined {
  return isCommonIsoDate(text) ? commonDate(text) : anyDate(text);
}

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
/** From the start of year 1 to the start of 1970. */
const DAYS_BEFORE_EPOCH = 719_162;

/** Works on character codes, which takes a tenth of the time of capturing groups. */
export function commonDate(text: string): Date | undefined {
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const leapDays = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const dayOfYear = (DAYS_BEFORE_MONTH[month - 1] as number) + (month > 2 ? leapDays : 0) + pairAt(text, 8);
  if (dayOfYear > (DAYS_BEFORE_MONTH[month] as number) + (month > 1 ? leapDays : 0)) return undefined;

  const years = year - 1;
  const days =
    years * 365 + Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400) + dayOfYear - 1;
  const seconds = text.length > 10 ? pairAt(text, 11) * 3600 + pairAt(text, 14) * 60 + pairAt(text, 17) : 0;
  const milliseconds = text.length > 20 ? pairAt(text, 20) * 10 + text.charCodeAt(22) - 48 : 0;
  return new Date(((days - DAYS_BEFORE_EPOCH) * 86_400 + seconds) * 1000 + milliseconds);
}

function pairAt(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

function anyDate(text: string): Date | undefined {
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
