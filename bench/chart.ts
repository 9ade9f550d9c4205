import { nanoseconds } from './format.js';

const [LABELS, BARS, ROW, TOP] = [270, 420, 26, 44];

/** Horizontal bars on a logarithmic scale from 10 ns. Ours are the dark ones. */
export function chart(title: string, times: Record<string, number>): string {
  const rows = Object.entries(times).sort(([, a], [, b]) => a - b);
  const decades = Math.ceil(Math.log10(Math.max(...Object.values(times)))) - 1;
  const lengthOf = (time: number): number => Math.round((BARS * (Math.log10(time) - 1)) / decades);
  const bottom = TOP + rows.length * ROW;

  const grid = Array.from({ length: decades + 1 }, (_, decade) => {
    const time = 10 ** (decade + 1);
    const x = LABELS + lengthOf(time);
    return `<path d="M${x} ${TOP - 4}V${bottom}" stroke="#e3e6ea"/><text x="${x}" y="${bottom + 16}" text-anchor="middle" fill="#59636e">${nanoseconds(time)}</text>`;
  });
  const bars = rows.map(([label, time], index) => {
    const y = TOP + index * ROW;
    const fill = label.startsWith('builder-for') ? '#0b5cad' : '#aab4bf';
    return [
      `<text x="${LABELS - 10}" y="${y + 14}" text-anchor="end">${label}</text>`,
      `<rect x="${LABELS}" y="${y}" width="${lengthOf(time)}" height="18" fill="${fill}"/>`,
      `<text x="${LABELS + lengthOf(time) + 6}" y="${y + 14}">${nanoseconds(time)}</text>`,
    ].join('');
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${LABELS + BARS + 70}" height="${bottom + 30}" font-family="sans-serif" font-size="13" fill="#1f2328">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="12" y="24" font-weight="bold">${title}</text>`,
    ...grid,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
