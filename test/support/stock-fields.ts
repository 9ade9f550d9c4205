import * as cv from 'class-validator';
import fc from 'fast-check';
import { values } from './arbitraries.js';

const { text, number, listOf } = values;

/** Fields with class-validator's commonest rules, for `cases`. */
export const STOCK_FIELDS = [
  [[cv.IsString(), cv.Length(2, 4)], text],
  [[cv.IsOptional(), cv.IsNotEmpty(), cv.Matches(/^a/)], text],
  [[cv.IsIn(['a', 'ab'])], text],
  [[cv.IsInt(), cv.Min(1), cv.Max(2)], number],
  [[cv.IsOptional(), cv.IsNumber(), cv.IsPositive()], number],
  [[cv.IsBoolean()], fc.boolean()],
  [
    [cv.IsArray(), cv.ArrayMaxSize(2), cv.IsString({ each: true }), cv.MaxLength(3, { each: true })],
    listOf(text),
  ],
];
