// Pages that stand alone in one file, and in which users' text can only be text.
import { readFileSync } from 'node:fs';
import { VERSION } from '../version.js';
import type { Chart } from './chart.js';
import type { Reel } from './frame-codec.js';

/** It stays in pieces until it is written, so that a film is never copied whole. */
export class Markup {
  constructor(readonly pieces: readonly string[]) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function piecesOf(part: Part): readonly string[] {
  if (part instanceof Markup) return part.pieces;
  if (Array.isArray(part)) return part.flatMap(piecesOf);
  return part === false || part === undefined ? [] : [String(part).replace(/[&<>"']/g, (mark) => ENTITIES[mark])];
}

/** Everything that is put in is escaped, unless it is markup itself. */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(strings.flatMap((text, k) => [text, ...piecesOf(parts[k])]));
}

export function table(header: readonly string[], rows: readonly (readonly Part[])[]): Markup {
  const cells = (row: readonly Part[]): Markup => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>\n`;
  return html`<div class="scrolls"><table><thead><tr>${header.map((name) => html`<th>${name}</th>`)}</tr></thead>
<tbody>${rows.map(cells)}</tbody></table></div>`;
}

/** JSON that cannot end the script element which holds it. */
function embedded(value: object): Markup {
  return new Markup([JSON.stringify(value).replace(/</g, '\\u003c')]);
}

/** Enough for any plot. Those of x keep neighbouring steps apart. */
const DIGITS = { x: 9, y: 7 };

export function plot(chart: Chart): Markup {
  const short = (values: readonly number[], digits: number): number[] =>
    values.map((value) => Number(value.toPrecision(digits)));
  const curves = chart.curves.map((curve) => ({ ...curve, x: short(curve.x, DIGITS.x), y: short(curve.y, DIGITS.y) }));
  return html`<figure class="plot"><figcaption>${chart.title}</figcaption><script type="application/json">${embedded({ ...chart, curves })}</script></figure>\n`;
}

export function player({ look, ranges, surfaces, frames }: Reel): Markup {
  const list = new Markup(
    frames.flatMap(({ time, bytes }, k) => [`${k > 0 ? ',' : ''}{"time":${time},"bytes":"`, bytes, '"}']),
  );
  return html`<div id="player"><script type="application/json">{"look":${embedded(look)},"ranges":${embedded(ranges)},"surfaces":"${new Markup([surfaces])}","frames":[${list}]}</script></div>`;
}

/** The build bundles src/report/page into these. */
function asset(extension: 'js' | 'css'): Markup {
  return new Markup([readFileSync(new URL(`./page.${extension}`, import.meta.url), 'utf8')]);
}

/** Its policy forbids every request, so it works the same offline. */
export function page(title: string, body: Markup): readonly string[] {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${asset('css')}</style>
</head>
<body>
${body}
<footer>Made by pfem ${VERSION}.</footer>
<script>${asset('js')}</script>
</body>
</html>
`.pieces;
}
