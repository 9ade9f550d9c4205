import { deepStrictEqual as equal } from 'node:assert';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import * as nest from '@nestjs/common';
import { AnyFilesInterceptor, FileInterceptor } from '@nestjs/platform-express';
import * as b from 'builder-for';
import { badRequest, withServer } from './server.js';

class Profile {
  @b.Positive() age: number;
  @b.Required() @b.Typed(File) @b.Size({ max: 10 }) @b.MediaType('image/*') pic: File;
}
class Page {
  @b.Positive() number: number;
  @b.Typed(File) @b.Size({ max: 10 }) scan: File;
}
class Album {
  @b.Typed([File]) @b.Size({ max: 2 }) covers: File[];
  @b.Valid(() => [Page]) pages: Page[];
}

const folder = mkdtempSync(join(tmpdir(), 'uploads-'));
after(() => rmSync(folder, { recursive: true }));

const shown = async ({ age, pic }) => [age, pic.name, await pic.text()];

@nest.Controller()
class Routes {
  @nest.Post('memory') @nest.UseInterceptors(FileInterceptor('pic')) memory(@nest.Body() profile: Profile) {
    return shown(profile);
  }
  @nest.Post('disk') @nest.UseInterceptors(FileInterceptor('pic', { dest: folder })) disk(
    @nest.Body() profile: Profile,
  ) {
    return shown(profile);
  }
  @nest.Post('albums') @nest.UseInterceptors(AnyFilesInterceptor()) album(
    @nest.Body() { covers, pages }: Album,
  ) {
    return [covers.map(({ name }) => name), pages.map(({ number, scan }) => [number, scan.size])];
  }
  @nest.Post('apart') @nest.UseInterceptors(FileInterceptor('file')) apart(
    @nest.Body() page: Page,
    @nest.UploadedFile() file,
  ) {
    return [page.number, file.size];
  }
}

const image = (text, type = 'image/png') => new File([text], 'a.png', { type });

function form(...entries) {
  const data = new FormData();
  for (const [key, value] of entries) data.append(key, value);
  return data;
}

withServer('uploads', { controllers: [Routes], options: { forbidNonWhitelisted: true } }, (send) => {
  for (const storage of ['memory', 'disk']) {
    const post = (...entries) => send('POST', `/${storage}`, form(['age', '3'], ...entries));

    test(`a file in ${storage} reaches its property, and text is coerced`, async () => {
      equal(await post(['pic', image('abc')]), [201, [3, 'a.png', 'abc']]);
    });

    test(`a file in ${storage} keeps its rules`, async () => {
      for (const entries of [
        [['pic', image('a'.repeat(11))]],
        [['pic', image('a', 'text/html')]],
        [['pic', 'a']],
        [],
      ]) {
        const [status, { message }] = await post(...entries);
        equal([status, message.map((text) => text.split(' ')[0])], [400, ['pic']]);
      }
    });
  }

  test('files go to lists and to children', async () => {
    const post = (scan) =>
      send(
        'POST',
        '/albums',
        form(['covers', image('a')], ['pages[0][number]', '4'], ['pages[0][scan]', image(scan)]),
      );
    equal(await post('abc'), [201, [['a.png'], [[4, 3]]]]);
    equal(await post('a'.repeat(11)), badRequest('pages.0.scan must have at most 10 bytes'));
  });

  test('a file without a property is left to @UploadedFile', async () => {
    equal(await send('POST', '/apart', form(['number', '2'], ['file', image('abc')])), [201, [2, 3]]);
  });
});

class Receipt {
  @b.Typed(File) @b.Size({ max: 10 }) scanFile: File;
  @b.Valid(() => [Page]) extraPages: Page[];
}

@nest.Controller()
class Receipts {
  @nest.Post('one') @nest.UseInterceptors(FileInterceptor('scanFile')) one(@nest.Body() receipt: Receipt) {
    return [receipt.scanFile.size];
  }
  @nest.Post('any') @nest.UseInterceptors(AnyFilesInterceptor()) any(@nest.Body() receipt: Receipt) {
    return receipt.extraPages.map(({ number, scan }) => [number, scan?.size ?? null]);
  }
}

withServer(
  'uploads under a naming',
  { controllers: [Receipts], options: { naming: 'snake_case' } },
  (send) => {
    test("a file under its key or its property's name keeps its rules", async () => {
      const [big, refusal] = [image('a'.repeat(11)), badRequest('scan_file must have at most 10 bytes')];
      equal(await send('POST', '/one', form(['scanFile', image('abc')])), [201, [3]]);
      equal(await send('POST', '/one', form(['scanFile', big])), refusal);
      equal(await send('POST', '/any', form(['scan_file', big])), refusal);
      equal(
        await send('POST', '/any', form(['extra_pages[0][number]', '1'], ['extraPages[0][scan]', big])),
        badRequest('extra_pages.0.scan must have at most 10 bytes'),
      );
    });

    test('rows that are numbered after a dot may have gaps', async () => {
      const rows = [0, 2, 3].map((index) => [`extra_pages.${index}.number`, String(index + 1)]);
      equal(await send('POST', '/any', form(...rows, ['extra_pages.2.scan', image('abc')])), [
        201,
        [
          [1, null],
          [3, 3],
          [4, null],
        ],
      ]);
    });
  },
);
