import { compiled, node } from '../support/programs.js';

test("an ORM's object is never copied or passed in silence, and takes a patch", () => {
  const { stdout, stderr } = node(compiled('orm-objects/calls'));
  const blank = expect.stringContaining("'name' must not be blank");
  const usual = (what) => ({
    copy: expect.stringContaining(`it cannot be copied, as it is ${what}. Use applyPatch`),
    refused: [blank, 'old'],
    patched: 'new',
  });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({
    sequelize: { ...usual('a Sequelize model'), changed: ['name'] },
    mikroOrm: usual('an entity of MikroORM'),
    mongoose: {
      ...usual('a Mongoose document'),
      validate: expect.stringContaining('Use parse(Class, document.toObject())'),
      asAdvised: blank,
      nested: ['cat.name'],
    },
    repointed: Array(3).fill([true, false, true]),
    stored: 'new',
  });
});
