import {
  type BoundsResult,
  type Summary,
  type Verdict,
  VERDICTS,
} from '../../experiments/result.js';
import { type Content, html, type Markup, trusted } from '../html.js';
import { badge, type Column, factList, renderPage, table, type Tone } from '../page.js';
import { counted } from '../words.js';
import { CONTRAST_FAMILY, contrastChart, deltaChart, familiesOf, ratioChart } from './charts.js';
import { figureColumns, fitColumns } from './columns.js';
import { findingsOf } from './findings.js';
import { drawChart } from './plot.js';
import * as words from './words.js';

const TONES: Record<Verdict, Tone> = { holds: 'pass', 'above-envelope': 'warn', broken: 'fail' };

export const PLOT_STYLE = `
svg { display: block; width: 100%; margin-top: 0.5rem; }
@media (max-width: 30rem) { svg { font-size: 14px !important; } }
.whole { white-space: nowrap; }
`;

const STYLE = `
.findings { align-items: start; }
.findings h2 { margin-top: 0; }
.findings li { margin: 0.4rem 0; } .findings ul { margin: 0; padding-left: 1.1rem; }
@media (max-width: 30rem) {
  .overview :is(th, td) { padding-inline: 0.3rem; }
  .overview :is(th, td):nth-child(n + 4):nth-child(-n + 6) { display: none; }
}
article { scroll-margin-top: 3.5rem; }
article h3 { display: flex; justify-content: space-between; align-items: baseline; gap: 1rem; margin: 0; }
article p { margin: 0.1rem 0; font-size: 0.9rem; }
article .facts { margin: 0.4rem 0; gap: 0.3rem 1.5rem; }
.key { margin: 0.75rem 0.6rem 0; display: grid; gap: 0.2rem 1rem; grid-template-columns: max-content 1fr; font-size: 0.85rem; }
.key dt { font-weight: 600; } .key dd { margin: 0; color: var(--muted); }
.picker { position: sticky; top: 0; z-index: 1; display: flex; gap: 0.6rem; align-items: center; padding: 0.5rem 0; background: var(--page); white-space: nowrap; }
.picker select { min-width: 0; max-width: 20rem; padding: 0.25rem; font: inherit; }
.picker:has(option[value]:checked) ~ .grid [class^="family-"] { opacity: 0.12; }
`;

const KEY = {
  figures: "each is a count divided by the paper's expression, with lg read as at least 1",
  fitted: 'the constant that fits all points best on log axes',
  trend: words.TREND_MEANS,
  regression: words.ENVELOPE_MEANS,
  proved: words.PROVED_MEANS,
  exercised: words.EXERCISED_MEANS,
  'tightest family': words.TIGHTEST_MEANS,
};

export function boundsPage(result: BoundsResult): string {
  const { inputs, rows, seeds, bounds, untested } = result;
  const families = familiesOf(result);
  return renderPage({
    title: words.titleOf(result),
    headline: words.headlineOf(result),
    tone: words.toneOf(result),
    summary: `${counted(inputs, 'text')} of length ${words.raised(words.lengthRange(result))}, ${counted(rows.length, 'measurement')}, seed ${seeds.join(', ')}`,
    style: PLOT_STYLE + STYLE + families.map((_, at) => pickedStyle(at)).join('\n'),
    body: [
      listSection(words.PROBLEMS_TITLE, words.problemsOf(result)),
      bounds.length > 0 && [findings(result), overview(result), plots(result, families)],
      listSection(words.UNTESTED_TITLE, untested),
    ],
  });
}

/** The page has no script, so its style does the picking. */
function pickedStyle(at: number): string {
  const picked = `.picker:has(option[value="${at}"]:checked) ~ .grid g.family-${at}`;
  return `${picked} { opacity: 1; stroke-width: 2.5; }`;
}

/** The chief plot is that of the first bound with the worst verdict. */
function findings(result: BoundsResult): Markup {
  const rank = ({ verdict }: Summary): number => VERDICTS.indexOf(verdict);
  const chief = result.bounds
    .toSorted((one, other) => rank(other) - rank(one))
    .map((summary) => ({ summary, chart: ratioChart(result, summary) }))
    .find(({ chart }) => chart);
  const [first, ...others] = findingsOf(result, chief?.summary ?? result.bounds[0]);
  return html`<div class="grid findings">
    <section class="card" id="chief">
      <p><strong>${first}</strong></p>
      ${chief?.chart && trusted(drawChart(chief.chart))}
    </section>
    ${
      others.length > 0 &&
      html`<section class="card">
        <h2>Also found</h2>
        <ul>
          ${others.map((line) => html`<li>${line}</li>`)}
        </ul>
      </section>`
    }
  </div>`;
}

function overview(result: BoundsResult): Markup {
  const key = Object.entries(KEY).filter(
    ([term]) => term !== 'regression' || words.hasEnvelopes(result),
  );
  // prettier-ignore
  return html`<h2>Every bound</h2>
    <div class="card overview">
      ${table(overviewColumns(result), result.bounds)}
      <dl class="key">${key.map(([term, meaning]) => html`<dt>${term}</dt><dd>${meaning}</dd>`)}</dl>
    </div>`;
}

function plots(result: BoundsResult, families: readonly string[]): Markup {
  const cards = result.bounds.map((summary, at, all) => [
    boundCard(result, summary),
    summary.bound === 'rules' && all[at + 1]?.bound !== 'rules' && deltaCard(result),
    summary.bound === 'gtog-size' && contrastCard(result),
  ]);
  return html`<h2>Each ratio against N</h2>
    <p class="muted">
      A level line means that the bound is tight for its family, and a falling one that it has
      slack. The families nearest the top are in colour. On a dotted line, ${words.ESTIMATE_MEANS}.
    </p>
    <label class="picker">
      Follow one family
      <select>
        <option>all</option>
        ${families.map((family, at) => html`<option value="${at}">${family}</option>`)}
      </select>
    </label>
    <div class="grid">${cards}</div>`;
}

function anchorOf({ bound, algorithm }: Summary): string {
  return `${bound}.${algorithm}`;
}

function verdictBadge(summary: Summary): Markup {
  return badge(summary.notExercised ? 'warn' : TONES[summary.verdict], words.verdictOf(summary));
}

export function whole(text: Content): Markup {
  return html`<span class="whole">${text}</span>`;
}

const familyColumns: Column<Summary['families'][number]>[] = [
  { heading: 'family', cell: ({ family }) => family },
  ...fitColumns,
];

function overviewColumns(result: BoundsResult): Column<Summary>[] {
  return [
    { heading: 'verdict', cell: verdictBadge },
    { heading: 'bound', cell: (row) => whole(html`<a href="#${anchorOf(row)}">${row.bound}</a>`) },
    { heading: 'algorithm', cell: ({ algorithm }) => whole(words.algorithmName(algorithm)) },
    { heading: 'against', cell: ({ against }) => whole(against) },
    ...figureColumns(result),
    words.hasTrends(result)
      ? { heading: 'tightest family', cell: (summary) => whole(words.tightestOf(summary)) }
      : {
          heading: 'worst on',
          cell: (summary) => whole(words.worstOf(summary, words.raisedLength)),
        },
  ];
}

function boundCard(result: BoundsResult, summary: Summary): Markup {
  const { bound, algorithm, quantity, against, source, proved } = summary;
  const families = words.byHighest(summary.families);
  const chart = ratioChart(result, summary);
  return html`<article class="card" id="${anchorOf(summary)}">
    <h3><span>${bound}, ${words.algorithmName(algorithm)}</span> ${verdictBadge(summary)}</h3>
    <p class="muted">${source}: ${quantity} ≤ ${words.figure(proved)} × ${words.factor(against)}</p>
    ${chart ? trusted(drawChart(chart)) : html`<p>The count was 0 on every input.</p>`}
    ${factList({
      fitted: words.figure(summary.fitted),
      trend: words.trendFigure(summary.trend),
      highest: words.figure(summary.highest),
      'worst on': words.worstOf(summary, words.raisedLength),
      ...(words.hasTrends(result) && { 'tightest family': words.tightestOf(summary) }),
    })}
    <details>
      <summary>By family</summary>
      ${table(familyColumns, families)}
    </details>
  </article>`;
}

function deltaCard(result: BoundsResult): Content {
  const chart = deltaChart(result);
  return (
    chart &&
    html`<article class="card" id="delta">
      <h3><span>rules against δ lg(N/δ)</span> ${badge('plain', 'measurement')}</h3>
      <p class="muted">Not a theorem of this paper, and so without a verdict</p>
      ${trusted(drawChart(chart))}
      <p>δ is the most distinct substrings of a length k, divided by k. It never exceeds z.</p>
    </article>`
  );
}

function contrastCard(result: BoundsResult): Content {
  const chart = contrastChart(result);
  return (
    chart &&
    html`<article class="card" id="contrast">
      <h3>Why GtoG alternates its partitions</h3>
      <p class="muted">Both algorithms on the family ${CONTRAST_FAMILY}</p>
      ${trusted(drawChart(chart))}
      <p>
        Here TtoG's partition never pairs the letters that SimTtoG pops into its rules, so they pile
        up. GtoG's second partition pairs them at once.
      </p>
    </article>`
  );
}

function listSection(heading: string, lines: readonly string[]): Content {
  const items = lines.map((line) => html`<p>${line}</p>`);
  return (
    lines.length > 0 &&
    html`<h2>${heading}</h2>
      <div class="card">${items}</div>`
  );
}
