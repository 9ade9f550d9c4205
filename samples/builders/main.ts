const SAMPLES = ['coffee', 'user', 'era', 'order', 'house', 'sensor', 'account', 'project-tree'];

const [name] = process.argv.slice(2);
if (SAMPLES.includes(name)) {
  void import(`./${name}.js`);
} else {
  console.error(`Usage: npm run sample -- <${SAMPLES.join(' | ')}>`);
  process.exitCode = 2;
}
