import type { ArgumentMetadata } from '@nestjs/common';
import { BuilderForModule, type PatchOf } from 'builder-for/nest';
import { ValidationPipe } from 'builder-for/nest/compat';

export class TrimmingPipe extends ValidationPipe {
  override async transform(value: unknown, metadata: ArgumentMetadata) {
    const result = await super.transform(value, metadata);
    return result.name;
  }
}

class Change {
  name?: string;
}
class User {
  id = 1;
  name = '';
}

export async function change(patch: PatchOf<Change>, load: () => Promise<User | null>) {
  const user: User = await patch.applyTo(new User());
  // @ts-expect-error it may not have been found
  await patch.applyTo(await load());
  // @ts-expect-error it is not awaited
  await patch.applyTo(load());
  // @ts-expect-error the patch would put text there
  await patch.applyTo({ name: 1 });
  return user;
}

BuilderForModule.forRoot({ naming: 'snake_case', context: (request) => request.user });
BuilderForModule.forRoot({ context: (request: { user: User }) => request.user.id });
BuilderForModule.forRoot({ pipe: 'compat', skipMissingProperties: true });
BuilderForModule.forRootAsync({ inject: [User], useFactory: async (user: User) => ({ context: user }) });
// @ts-expect-error only the compatible pipe honours it
BuilderForModule.forRoot({ skipMissingProperties: true });
