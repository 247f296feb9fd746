// The headline chart: a pair of bars for each workload. Speeds differ a hundredfold between
// workloads, so each pair is scaled to its own winner and carries its figures.

import { figure, times } from "./figures.js";

/** Our speed and the fastest peer's, in MB/s. */
export interface BarPair {
  label: string;
  ours: number;
  theirs: number;
  peer: string;
}

export const CHART_TITLE = "hayrake beside the fastest other tool for each job";
const SUBTITLE = "MB/s. Longer is faster, and each pair has its own scale.";

const WIDTH = 820;
const HEADER_HEIGHT = 72;
const ROW_HEIGHT = 42;
const BAR_LEFT = 300;
const BAR_WIDTH = 300;
const BAR_HEIGHT = 15;
const INK = "#1f2328";
const MUTED = "#59636e";

function text(x: number, y: number, content: string, attributes: string): string {
  const escaped = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

function bar(y: number, share: number, colour: string, label: string): string {
  const width = Math.max(1, Math.round(share * BAR_WIDTH));
  return (
    `<rect x="${BAR_LEFT}" y="${y}" width="${width}" height="${BAR_HEIGHT}" rx="2" fill="${colour}"/>` +
    text(BAR_LEFT + width + 6, y + 12, label, `font-size="12" fill="${MUTED}"`)
  );
}

export function drawChart(bars: readonly BarPair[]): string {
  const height = HEADER_HEIGHT + bars.length * ROW_HEIGHT + 8;
  const rows = bars.flatMap(({ label, ours, theirs, peer }, index) => {
    const y = HEADER_HEIGHT + index * ROW_HEIGHT;
    const winner = Math.max(ours, theirs);
    const ratioStyle = `font-size="16" font-weight="bold" text-anchor="end" fill="${ours >= theirs ? INK : MUTED}"`;
    return [
      text(BAR_LEFT - 10, y + 21, label, `font-size="14" text-anchor="end" fill="${INK}"`),
      bar(y, ours / winner, "#d98e04", `${figure(ours)} hayrake`),
      bar(y + BAR_HEIGHT + 2, theirs / winner, "#afb8c1", `${figure(theirs)} ${peer}`),
      text(WIDTH - 20, y + 22, times(ours / theirs), ratioStyle),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="Helvetica, Arial, sans-serif" role="img">`,
    `<rect width="${WIDTH}" height="${height}" rx="6" fill="#fff"/>`,
    text(20, 30, CHART_TITLE, `font-size="18" font-weight="bold" fill="${INK}"`),
    text(20, 52, SUBTITLE, `font-size="13" fill="${MUTED}"`),
    ...rows,
    "</svg>\n",
  ].join("\n");
}
