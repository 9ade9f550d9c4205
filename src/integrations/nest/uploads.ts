/** Puts the files that multer has taken out of a form back among its fields. */
import { openAsBlob } from 'node:fs';
import { isObject, kindOf } from '../../model/types/kinds.js';
import { classesIn } from '../../model/types/shape.js';
import type { ValueRead } from '../../plan/read-plan.js';
import type { Properties } from '../../support/class.js';
import { ConstraintDefinitionError } from '../../support/definition-error.js';
import type { HttpRequest } from './request-state.js';

interface Upload {
  readonly fieldname: string;
  readonly originalname: string;
  readonly mimetype: string;
  readonly buffer?: Uint8Array<ArrayBuffer>;
  readonly path?: string;
}

const STEP = /[^.[\]]+/g;

/** Only a file that has a `File` property to go to is added. Any other is the business of `@UploadedFile()`. */
export async function withUploads(body: unknown, request: HttpRequest, root: ValueRead): Promise<unknown> {
  const uploads = uploadsIn(request).flatMap((upload) => {
    const steps = pathToFile(root, stepsIn(upload.fieldname));
    return steps ? [{ upload, steps }] : [];
  });
  if (uploads.length === 0) return body;

  const fields = Object.assign(Object.create(null) as Properties, body);
  for (const { upload, steps } of uploads) {
    const [key, [head = '', ...rest]] = [respelt(upload.fieldname, steps), steps];
    if (rest.length > 0) flatten(fields, head);
    const file = await fileOf(upload);
    fields[key] = fields[key] === undefined ? file : [fields[key], file].flat();
  }
  return fields;
}

/** Multer gives one file, a list, or a list for each field. */
function uploadsIn({ file, files }: HttpRequest): Upload[] {
  const all = [file, isObject(files) ? Object.values(files) : []].flat(2);
  return all.filter((each): each is Upload => isObject(each) && 'originalname' in each);
}

/** `pages[0].scan` → `pages`, `0`, `scan` */
function stepsIn(key: string): string[] {
  return key.match(STEP) ?? [];
}

/**
 * The steps to a `File` property as the payload spells them; nothing if they lead to none. A
 * property's own name will do too, or `FileInterceptor('scanFile')` would take a file past its rules.
 *
 *     lineItems, 0, scanFile  →  line_items, 0, scan_file
 */
function pathToFile(read: ValueRead, steps: readonly string[]): readonly string[] | undefined {
  const { as, shape, element, parts, planOf } = read;
  const [step, ...rest] = steps;
  const through = (key: string | undefined, inner: ValueRead): readonly string[] | undefined => {
    const path = pathToFile(inner, rest);
    return path && (key === undefined ? path : [key, ...path]);
  };
  if (as === 'file') return steps;
  if (element) return through(step, element);
  if (parts.length > 0)
    return parts
      .map((part) => (as === 'tuple' ? through(step, part) : pathToFile(part, steps)))
      .find(Boolean);
  const fields = as === 'instance' ? [] : classesIn(shape).flatMap((type) => planOf(type).fields);
  const byKey = fields.filter(({ key, aliases = [] }) => [key, ...aliases].some((each) => each === step));
  const byName = fields.filter(({ name }) => name === step);
  return [
    ...byKey.map(({ value }) => through(step, value)),
    ...byName.map(({ key, value }) => through(key, value)),
  ].find(Boolean);
}

/** The field's name, with these steps in the place of its own. */
function respelt(fieldname: string, steps: readonly string[]): string {
  let index = 0;
  return fieldname.replace(STEP, (own) => steps[index++] ?? own);
}

/**
 * Undoes multer's nesting of one field, so that it and the files' keys are read together.
 *
 *     { pages: [{ title: 'A' }] }  →  { 'pages[0][title]': 'A' }
 */
function flatten(fields: Properties, head: string): void {
  const keys = [head];
  for (const key of keys) {
    const held = fields[key];
    const isNested =
      kindOf(held) === 'record' || (Array.isArray(held) && (key === head || held.some(isObject)));
    if (!isNested) continue;
    Reflect.deleteProperty(fields, key);
    for (const [step, inner] of Object.entries(held as object)) {
      fields[`${key}[${step}]`] = inner;
      keys.push(`${key}[${step}]`);
    }
  }
}

async function fileOf({ fieldname, originalname, mimetype, buffer, path }: Upload): Promise<File> {
  const content = buffer ?? (path === undefined ? undefined : await openAsBlob(path));
  if (content) return new File([content], originalname, { type: mimetype });
  throw new ConstraintDefinitionError(
    `The rules of the upload ${JSON.stringify(fieldname)} cannot be checked, since multer has kept it neither in memory nor on disk. Use one of those storages, or @UploadedFile().`,
  );
}
