import type { ComparedBound, Comparison } from '../../experiments/compare.js';
import { groupBy } from '../../experiments/group-by.js';
import { WORST_CASE } from '../../experiments/result.js';
import { type Content, html, trusted } from '../html.js';
import { renderPage, table } from '../page.js';
import { chartFile } from './charts.js';
import * as shared from './comparison.js';
import { PLOT_STYLE, whole } from './page.js';
import { type Chart, drawChart, type Point } from './plot.js';
import { algorithmName, factor } from './words.js';

const STYLE =
  '@media (max-width: 30rem) { :is(th, td):is(:nth-child(3), :nth-child(4)) { display: none; } }';

export function comparisonPage(comparison: Comparison): string {
  const cards = byBound(comparison).map((alike): Content => {
    const chart = chartOf(comparison, alike);
    return html`<article class="card" id="${alike[0].bound}">
      <h3>${alike[0].bound}</h3>
      ${chart ? trusted(drawChart(chart)) : html`<p>The count was 0 on every input.</p>`}
    </article>`;
  });
  const columns = shared.comparisonColumns(comparison).map((column) => ({
    ...column,
    cell: (row: ComparedBound) => whole(column.cell(row)),
  }));
  const [first] = comparison.bounds;
  const changes = comparison.sweeps.slice(1).map(({ name }, at) => {
    return `${shared.change(first, at + 1)} times as high in ${name}`;
  });
  return renderPage({
    title: "The paper's bounds, side by side",
    headline: shared.comparisonHeadline(comparison),
    tone: 'plain',
    summary:
      first.sweeps[0].mean > 0 &&
      `Against ${comparison.sweeps[0].name}, the mean ratio of ${first.bound} is ${changes.join(', and ')}.`,
    style: PLOT_STYLE + STYLE,
    body: html`<div class="card">
        ${shared.sweepLines(comparison).map((line) => html`<p>${line}</p>`)}
        ${table(columns, comparison.bounds)}
        <p class="muted">${shared.COMPARISON_KEY}</p>
      </div>
      <h2>Each ratio against N</h2>
      <p class="muted">A point is the mean over the shared inputs of one length.</p>
      <div class="grid">${cards}</div>`,
  });
}

export function comparisonSvg(comparison: Comparison): string | undefined {
  const [chart] = byBound(comparison).flatMap((alike) => chartOf(comparison, alike) ?? []);
  return chart && chartFile(chart);
}

function byBound({ bounds }: Comparison): ComparedBound[][] {
  return groupBy(bounds, ({ bound }) => bound);
}

/** A line for each sweep, or for each of its algorithms where the bound has several. */
function chartOf({ sweeps }: Comparison, alike: readonly ComparedBound[]): Chart | undefined {
  const series = alike
    .flatMap((compared) =>
      sweeps.map(({ name }, at) => {
        const algorithm = algorithmName(compared.sweeps[at].algorithm);
        const label = `(${at + 1}) ${alike.length > 1 ? algorithm : name}`;
        return { name: label, points: meansByLength(compared, at) };
      }),
    )
    .filter(({ points }) => points.length > 0);
  if (series.length === 0) return undefined;
  return { label: `${alike[0].bound} / ${factor(alike[0].against)}`, series, named: Infinity };
}

function meansByLength({ inputs }: ComparedBound, at: number): Point[] {
  // The worst inputs known have a length each, and would only make the line jump.
  const growing = inputs.filter(({ family }) => family !== WORST_CASE);
  return groupBy(growing.length > 0 ? growing : inputs, ({ length }) => length)
    .map((same) => ({
      length: same[0].length,
      value: same.reduce((sum, { ratios }) => sum + ratios[at], 0) / same.length,
    }))
    .filter(({ value }) => value > 0)
    .sort((one, other) => Number(BigInt(one.length) - BigInt(other.length)));
}
