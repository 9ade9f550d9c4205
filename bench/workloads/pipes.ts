import { ValidationPipe as StockPipe, type PipeTransform, type ValidationPipeOptions } from '@nestjs/common';
import { ValidationPipe as StrictPipe } from 'builder-for/nest';
import { ValidationPipe as CompatPipe } from 'builder-for/nest/compat';
import { OURS, type Contender } from '../cases.js';
import { BODIES, PIPE_OPTIONS, QUERIES, type Requests } from './requests.js';
import { COLLECTIONS, CONDITIONS, CUSTOM, LISTS, UNTYPED, withExtraKeys } from './unusual-requests.js';
import { mixed, type Workload } from './workload.js';

const STOCK_PIPE = "NestJS's pipe";

interface Setting {
  readonly Pipe?: new (options: ValidationPipeOptions) => PipeTransform;
  readonly options?: ValidationPipeOptions;
  readonly isValid?: boolean;
}

function piped(title: string, least: number, requests: readonly Requests[], setting: Setting = {}): Workload {
  const { Pipe = CompatPipe, options = PIPE_OPTIONS, isValid = true } = setting;
  const [ours, stock] = [new Pipe(options), new StockPipe(options)];
  const type = requests === QUERIES ? 'query' : 'body';
  const variants = requests.map(({ type: metatype, inputs, opposites }) => {
    const through =
      (pipe: PipeTransform): Contender =>
      (input) =>
        pipe.transform(input, { type, metatype });
    const contenders = { [OURS]: through(ours), [STOCK_PIPE]: through(stock) };
    return isValid ? { inputs, opposites, contenders } : { inputs: opposites, opposites: inputs, contenders };
  });
  return { title, ratio: [STOCK_PIPE, OURS], target: { least }, ...mixed(variants, isValid), isAsync: true };
}

export const PIPES: Workload[] = [
  piped('Compatible pipe: sign-up body', 15, BODIES),
  piped('Compatible pipe: paged query', 15, QUERIES),
  piped('Compatible pipe: `@ValidateIf`', 10, CONDITIONS),
  piped('Compatible pipe: objects without `@Type`', 10, UNTYPED),
  piped('Compatible pipe: a Buffer, Set or Map from a transform', 10, COLLECTIONS),
  piped('Compatible pipe: no `transform`', 10, BODIES, { options: { whitelist: true } }),
  piped('Compatible pipe: keys to strip', 10, withExtraKeys(BODIES), {
    options: { whitelist: true, transform: true },
  }),
  piped('Compatible pipe: `each`, `@IsNotEmptyObject`, `@ArrayUnique`', 10, LISTS),
  piped('Compatible pipe: custom rules beside conditions and lists', 10, CUSTOM),
  piped('Compatible pipe: invalid sign-up body', 1, BODIES, { isValid: false }),
  piped('Compatible pipe: invalid paged query', 1, QUERIES, { isValid: false }),
  piped('Strict pipe: sign-up body', 15, BODIES, { Pipe: StrictPipe }),
  piped('Strict pipe: paged query', 20, QUERIES, { Pipe: StrictPipe }),
];
