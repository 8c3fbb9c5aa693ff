import { lengthWords } from '../../formats/printable.js';
import { knownFailuresOf, type Report } from '../../verify/index.js';
import { type Content, html, type Markup } from '../html.js';
import { badge, renderPage, table, type Tone } from '../page.js';
import { grouped } from '../words.js';
import { failureProblem, type Problem, problemsOf } from './problems.js';
import { type CheckRow, checkRows, headlineOf, sectionsOf, settingsOf } from './summary.js';

const TONES = { pass: 'pass', fail: 'fail', known: 'warn', inconclusive: 'warn' } as const;
const OPENINGS = { pass: 'Passed', fail: 'Failed', inconclusive: 'Inconclusive' };

const style = `
.problem { border-left: 6px solid var(--tone); }
.problem dl { display: grid; grid-template-columns: 6.5rem minmax(0, 1fr); gap: 0.3rem 0.75rem; align-items: baseline; margin: 0.6rem 0 0; }
.problem dt { color: var(--muted); font-size: 0.85rem; }
.problem dd, .problem pre { margin: 0; }
.problem pre { padding: 0.3rem 0.6rem; }
.meaning { display: block; color: var(--muted); font-size: 0.85rem; }
@media (max-width: 34rem) {
  .problem dl { grid-template-columns: minmax(0, 1fr); gap: 0.15rem; }
  .checks tr > :last-child { display: none; }
}
.families { columns: 17rem; column-gap: 3rem; }
.families div { display: grid; grid-template-columns: 9rem minmax(0, 1fr) 3.5rem; gap: 0.5rem; align-items: center; break-inside: avoid; font-size: 0.9rem; }
.families i { height: 0.5rem; min-width: 2px; border-radius: 2px; background: var(--accent); }
.card > ul { margin: 0; padding-left: 1.2rem; }
`;

export function htmlReport(report: Report): string {
  const known = knownFailuresOf(report).map(failureProblem);
  const tone = TONES[report.verdict];
  const lists = sectionsOf(report).map(({ title, lines }) =>
    section(title, [
      html`<div class="card">
        <ul>
          ${lines.map((line) => html`<li>${line}</li>`)}
        </ul>
      </div>`,
      title === 'Covered' && familyBars(report),
      title === 'Known' && known.map((problem) => problemCard(problem, 'warn')),
    ]),
  );
  return renderPage({
    title: `Verification of ${report.implementation.name}`,
    headline: `${OPENINGS[report.verdict]}: ${headlineOf(report)}`,
    tone,
    summary: settingsOf(report),
    facts: {
      Cases: grouped(report.cases),
      Checks: report.checks.length,
      Comparisons: grouped(report.checks.reduce((sum, check) => sum + check.comparisons, 0)),
      'Largest N': lengthWords(report.coverage.longest),
    },
    style,
    body: [
      report.verdict !== 'pass' &&
        section(
          'Problems',
          problemsOf(report).map((problem) => problemCard(problem, tone)),
        ),
      report.checks.length > 0 && section('Checks', checkTable(report)),
      lists,
      report.figures.length > 0 && section('Figures', figureTable(report)),
    ],
  });
}

function section(title: string, content: Content): Markup {
  return html`<h2>${title}</h2>
    ${content}`;
}

function problemCard({ id, message, rows }: Problem, tone: Tone): Markup {
  const details = rows.map(
    ({ label, lines, isProse }) =>
      html`<dt>${label}</dt>
        <dd>
          ${isProse ? lines.map((line) => html`<div>${line}</div>`) : html`<pre>${lines.join('\n')}</pre>`}
        </dd>`,
  );
  return html`<article class="card finding ${tone}">
    <h3>${id}</h3>
    <p>${message}</p>
    <dl>${details}</dl>
  </article>`;
}

function checkTable(report: Report): Markup {
  const checks = table<CheckRow>(
    [
      { heading: 'Result', cell: ({ status }) => badge(TONES[status], status) },
      {
        heading: 'Check',
        cell: ({ name, summary }) => html`<b>${name}</b> <span class="meaning">${summary}</span>`,
      },
      { heading: 'Cases', cell: ({ cases }) => grouped(cases), figure: true },
      { heading: 'Compared', cell: ({ comparisons }) => grouped(comparisons), figure: true },
    ],
    checkRows(report),
  );
  return html`<div class="card checks">${checks}</div>`;
}

function familyBars({ coverage }: Report): Markup {
  const families = Object.entries(coverage.families).sort((one, other) => other[1] - one[1]);
  const bars = families.map(
    ([name, cases]) =>
      html`<div>
        <span>${name}</span><i style="width: ${Math.round((100 * cases) / families[0][1])}%"></i>
        <span class="figure">${grouped(cases)}</span>
      </div>`,
  );
  return html`<div class="card">
    <h3>Cases by family</h3>
    <div class="families">${bars}</div>
  </div>`;
}

function figureTable({ figures }: Report): Markup {
  const rows = table(
    [
      { heading: 'Case', cell: (figure) => figure.case },
      { heading: 'Rules', cell: ({ rules }) => grouped(rules), figure: true },
      { heading: 'Height', cell: ({ height }) => grouped(height), figure: true },
      { heading: 'Steps', cell: ({ querySteps }) => grouped(querySteps), figure: true },
    ],
    figures,
  );
  return html`<div class="card">
    <p>Its grammar of each fixed case, and the most steps that a query takes on it.</p>
    ${rows}
  </div>`;
}
