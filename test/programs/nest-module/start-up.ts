import { rejects, throws } from 'node:assert';
import { describe, test } from 'node:test';
import * as nest from '@nestjs/common';
import * as b from 'builder-for';
import { BodyOf, BuilderForModule, PatchBody, Returns } from 'builder-for/nest';
import { start } from './server.js';

class Untyped {
  @b.Required() value: string | number;
}
class Holder {
  @b.Valid(() => [Untyped]) children: Untyped[];
}
class Bare {
  id = 1;
}
class Fine {
  @b.Positive() id: number;
}

@nest.Controller()
class WrongBody {
  @nest.Post() add(@nest.Body() _holder: Holder) {}
}
@nest.Controller()
class WrongPatch {
  @nest.Patch() change(@PatchBody(Holder) _patch) {}
}
@nest.Controller()
class IdlePatch {
  @nest.Patch() change(@PatchBody(Bare) _patch) {}
}
@nest.Controller()
class EmptyResult {
  @nest.Get() @Returns([Bare]) list() {}
}
@nest.Controller()
class OwnResponse {
  @nest.Get() @Returns(Fine) find(@nest.Res() _response) {}
}
@nest.Controller()
class NoLookup {
  @nest.Get(':id') find(@nest.Param('id') _found: Fine) {}
}

describe('the start is stopped by', () => {
  for (const [title, settings, message] of [
    ["a wrong declaration in a body's child", { controllers: [WrongBody] }, /Untyped\.value/],
    ['the same in a patch', { controllers: [WrongPatch] }, /Untyped\.value/],
    ['a patch of a class without properties', { controllers: [IdlePatch] }, /Bare.*would change nothing/],
    ['@Returns of a class without properties', { controllers: [EmptyResult] }, /Bare.*declares no property/],
    ['@Returns beside @Res', { controllers: [OwnResponse] }, /OwnResponse\.find.*passthrough/],
    ['an id that nothing looks up', { controllers: [NoLookup] }, /NoLookup\.find.*no pipe makes a Fine/],
    ['a second pipe', { setUp: (app) => app.useGlobalPipes(new nest.ValidationPipe()) }, /Remove yours/],
    ['a second import', { imports: [BuilderForModule.forRoot()] }, /imported twice/],
    ['an unknown pipe', { options: { pipe: 'lax' } }, /'strict' or 'compat'/],
    ['a mistyped option', { options: { nameing: 'snake_case' } }, /'nameing'/],
  ])
    test(title, () => rejects(async () => (await start(settings)).app.close(), message));

  test('a type that is not loaded yet', () => {
    throws(() => BodyOf(undefined)(Fine.prototype, 'add', 0), /Fine\.add.*check the imports/);
    throws(() => Returns(undefined)(Fine.prototype, 'add', {}), /Fine\.add.*check the imports/);
  });
});
