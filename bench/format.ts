export const rounded = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });

export function nanoseconds(time: number): string {
  if (time >= 1e6) return `${rounded(time / 1e6)} ms`;
  return time >= 1e3 ? `${rounded(time / 1e3)} µs` : `${rounded(time)} ns`;
}

export function table([head, ...rows]: readonly (readonly string[])[]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
