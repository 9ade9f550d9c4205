/**
 * The common spellings of formats. class-validator accepts all that these match, and takes many
 * times as long to say so. Whatever they do not match is for class-validator to decide.
 */

const HOST = '(?:[a-z\\d]+(?:-[a-z\\d]+)*\\.)+[a-z]{2,}';

const EMAIL = new RegExp(`^[\\w+-]+(?:\\.[\\w+-]+)*@${HOST}$`, 'i');
const URL = new RegExp(`^https?://${HOST}(?:[/?#][!#-;=?-~]*)?$`, 'i');
const ISO_DATE =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])(?:T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?Z)?$/;

/** No part of an address or a host may be longer, so shorter text needs no counting. */
const LONGEST_PART = 63;
const LONGEST_URL = 2000;

export type QuickTest = (text: string) => boolean;

export function isCommonEmail(text: string): boolean {
  return text.length <= LONGEST_PART && EMAIL.test(text);
}

export function isCommonUrl(text: string): boolean {
  const hasShortHost = text.length <= LONGEST_PART || text.lastIndexOf('/', LONGEST_PART) > 'https://'.length;
  return hasShortHost && text.length <= LONGEST_URL && URL.test(text);
}

export function isCommonIsoDate(text: string): boolean {
  return ISO_DATE.test(text);
}

/** @param versions A character class for the version's digit. */
export function commonUuid(versions = '[1-5]'): QuickTest {
  const uuid = new RegExp(`^[\\da-f]{8}-[\\da-f]{4}-${versions}[\\da-f]{3}-[89ab][\\da-f]{3}-[\\da-f]{12}$`);
  return (text) => uuid.test(text);
}
