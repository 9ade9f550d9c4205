/** class-validator's other rules. They are always called, and only fixtures need to know them, so no other bundle has this. */
import { type Meaning, OTHER } from '../meanings.js';
import { DECIMAL_TEXT, type StockDescriptor } from './common.js';

/** Hosts and numbers are those that are set aside for examples. */
function like(message: string, ...examples: RegExp[]): StockDescriptor {
  return { message, meanings: () => [{ is: 'other', examples }] };
}

function time(side: 'before' | 'after', date: unknown): Meaning[] {
  return [
    {
      is: 'time',
      side,
      inclusive: true,
      limit: typeof date === 'function' ? (date as () => Date) : () => date as Date,
    },
  ];
}

const hex = (length: number): RegExp => new RegExp(`\\d{${length >> 1}}[a-f]{${length - (length >> 1)}}`);
const escaped = (text: unknown): string => String(text).replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

// prettier-ignore
export const RARE_RULES: Readonly<Record<string, StockDescriptor>> = {
  // It takes '' too, but no fixture needs that.
  isEmpty: { message: 'must be empty', meanings: () => [{ is: 'absent' }] },
  notEquals: like('should not be equal to'),
  isNotIn: like('should not be one of the following values'),
  isDivisibleBy: {
    message: 'must be divisible by',
    // It cuts the fraction off its divisor.
    meanings: (step) => [typeof step === 'number' && step >= 1 && step < Infinity ? { is: 'multipleOf', step: Math.trunc(step) } : OTHER],
  },
  minDate: { message: 'minimal allowed date for', meanings: (date) => time('after', date) },
  maxDate: { message: 'maximal allowed date for', meanings: (date) => time('before', date) },
  arrayContains: { message: 'must contain', meanings: (elements) => [Array.isArray(elements) ? { is: 'includes', elements } : OTHER] },
  arrayNotContains: like('should not contain'),
  arrayUnique: { message: "All $property's elements must be unique", meanings: (key) => [{ is: 'unique', isByKey: key !== undefined }] },
  isNotEmptyObject: { message: 'must be a non-empty object', meanings: () => [{ is: 'type', type: 'object' }, OTHER] },

  contains: { message: 'must contain a', meanings: (part) => [{ is: 'pattern', pattern: new RegExp(escaped(part)), isWhole: false }] },
  notContains: like('should not contain a'),
  isByteLength: { message: "$property's byte length", meanings: (min) => [{ is: 'other', examples: [new RegExp(`[a-z]{${Math.ceil(Number(min)) || 0}}`)] }] },
  isAlpha: like('must contain only letters', /[a-z]+/),
  isAlphanumeric: like('must contain only letters and numbers', /[a-z]+\d/),
  isAscii: like('must contain only ASCII', /[a-z]+/),
  isLowercase: like('must be a lowercase', /[a-z]+/),
  isUppercase: like('must be uppercase', /[A-Z]+/),
  isMultibyte: like('must contain one or more multibyte', /[a-z]*é/),
  isSurrogatePair: like('must contain any surrogate pairs', /[a-z]*😀/u),
  isFullWidth: like('must contain a full-width', /[あいう]+/),
  isHalfWidth: like('must contain a half-width', /[a-z]+/),
  isVariableWidth: like('must contain a full-width and half-width', /[a-z]+あ/),
  isStrongPassword: like('is not strong enough', /[A-Z]{2}[a-z]{2,}\d{2}[!#]{2}/),

  isBase32: like('must be base32', /(?:[A-Z]{8})+/),
  isBase58: like('must be base58', /[a-k]+/),
  isBase64: like('must be base64', /(?:[A-Z][a-z]{3})+/),
  isHexadecimal: like('must be a hexadecimal number', /[a-f]+/),
  isOctal: like('must be valid octal', /[1-7]+/),
  isHash: like('must be a hash', ...[32, 40, 64, 8, 48, 96, 128].map(hex)),
  isJson: like('must be a json', /\{"[a-z]+":\d\}/),
  isJwt: like('must be a jwt', /e30\.e30\.(?:[a-z]{4})+/),
  isMimeType: like('must be MIME type', /text\/plain/),
  isSemVer: like('must be a Semantic Versioning', /\d\.\d\.\d/),
  isMongoId: like('must be a mongodb id', hex(24)),
  IsFirebasePushId: like('must be a Firebase Push Id', /-[a-z]{19}/),
  isHexColor: like('must be a hexadecimal color', /#\d{3}[a-f]{3}/),
  isRgbColor: like('must be RGB color', /rgb\(1\d,1\d,1\d\)/),
  isHSL: like('must be a HSL color', /hsl\(1\d,1\d%,1\d%\)/),

  isFqdn: like('must be a valid domain name', /[a-z]+\.example\.org/),
  isIp: like('must be an ip address', /192\.0\.2\.[1-9]\d/, /2001:db8::[1-9]\d/),
  isPort: like('must be a port', /[1-9]\d{3}/),
  isMacAddress: like('must be a MAC Address', /00:00:5e:00:53:\d\d/, /00005e0053\d\d/),
  isDataURI: like('must be a data uri', /data:,[a-z]+/),
  isMagnetURI: like('must be magnet uri', /magnet:\?xt=urn:btih:[a-f]{40}/),

  isMilitaryTime: like('must be a valid representation of military time', /1\d:[0-5]\d/),
  isRFC3339: { message: 'must be RFC 3339 date', meanings: () => [{ is: 'format', name: 'isoDate' }, OTHER] },
  isTimeZone: like('must be a valid IANA time-zone', /UTC|Europe\/Berlin/),
  isLatitude: like('must be a latitude string', /[1-7]\d\.\d/),
  isLongitude: like('must be a longitude string', /[1-7]\d\.\d/),
  isLatLong: like('must be a latitude,longitude', /[1-7]\d,[1-7]\d/),
  isLocale: like('must be locale', /en|de/),
  isISO6391: like('must be a valid ISO 639-1', /en|de|fr/),
  isISO31661Alpha2: like('must be a valid ISO31661 Alpha2', /DE|FR|US/),
  isISO31661Alpha3: like('must be a valid ISO31661 Alpha3', /DEU|FRA|USA/),
  isISO31661Numeric: like('must be a valid ISO 3166-1 numeric', /276|250|840/),
  isPostalCode: like('must be a postal code', /[1-9]\d{4}/, /[1-9]\d{3}/, /SW1A 1AA/),
  isPhoneNumber: like('must be a valid phone number', /\+1202555011\d/, /\+4915112345678/, /\+447400123456/),
  isMobilePhone: like('must be a phone number', /\+1202555011\d/, /\+4915112345678/, /\+447400123456/),
  isPassportNumber: like('must be valid passport number', /\d{9}/, /C\d{8}/),
  isIdentityCard: like('must be a identity card number', /00000000T/),
  isTaxId: like('must be a Tax Identification Number', /01-\d{7}/),

  isCurrency: like('must be a currency', ...DECIMAL_TEXT),
  isISO4217CurrencyCode: like('must be a valid ISO4217', /EUR|USD|GBP/),
  isCreditCard: like('must be a credit card', /4111111111111111/),
  isIBAN: like('must be an IBAN', /DE89370400440532013000/),
  isBIC: like('must be a BIC', /[A-Z]{4}DEFF/),
  isBtcAddress: like('must be a BTC address', /bc1[ac-h]{39}/),
  isEthereumAddress: like('must be an Ethereum address', /0x[a-f]{40}/),
  isEAN: like('must be an EAN', /2000000000008/),
  isIsbn: like('must be an ISBN', /9780000000002/, /0000000000/),
  isIsin: like('must be an ISIN', /US0000000002/),
  isISRC: like('must be an ISRC', /US[A-Z]{3}\d{7}/),
  isISSN: like('must be a ISSN', /0000-0000/),
};
