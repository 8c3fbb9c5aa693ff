import type { Cell, ExplainedQuery, Explanation, Panel } from '../../experiments/explanation.js';
import { html, type Markup } from '../html.js';
import { renderPage, table } from '../page.js';
import { ALGORITHM_NAMES, counted, grouped } from '../words.js';
import {
  ACTION_SIGNS,
  answerOf,
  blockLabel,
  caveatOf,
  type LevelWords,
  levelWords,
  marksOf,
  matchSides,
  panelTitle,
  placeOf,
  stepWords,
  symbolLabel,
} from './words.js';

const style = `
:root { --i: #0a6fb8; --j: #b3368c; --popped: #ffd966; }
@media (prefers-color-scheme: dark) { :root { --i: #6cc0ff; --j: #ff93d6; --popped: #6b5410; } }
.i { --side: var(--i); } .j { --side: var(--j); }
.levels { border-collapse: separate; border-spacing: 2px; font: 0.8rem/1.35 var(--mono); white-space: nowrap; }
.levels th, .levels td { padding: 0.15rem 0.2rem; border: 0; text-align: center; vertical-align: middle; }
.levels th { position: sticky; left: 0; z-index: 1; width: 1%; background: var(--card); box-shadow: -2px 0 var(--card); text-align: left; }
.levels .ruler td { padding: 0; color: var(--muted); font-size: 0.68rem; }
.levels .letter, .key { min-width: 1.4em; border: 1px solid var(--line); border-radius: 4px; color: var(--muted); }
.levels .fresh, .key { border-color: var(--muted); background: var(--page); color: var(--ink); font-weight: 600; }
.levels .popped, .key.popped { background: var(--popped); }
.levels .walked.i, .levels .walked.j { border-color: var(--side); box-shadow: inset 0 0 0 1px var(--side); }
.levels .walked.i.j { border-color: var(--i) var(--j) var(--j) var(--i); box-shadow: inset 1px 1px var(--i), inset -1px -1px var(--j); }
.levels .cut-left { border-left-style: dashed; border-radius: 0 4px 4px 0; }
.levels .cut-right { border-right-style: dashed; }
.levels .symbol.i { box-shadow: 0 2px var(--i); } .levels .symbol.j { box-shadow: 0 -2px var(--j); }
.levels .symbol.i.j { box-shadow: 0 2px var(--i), 0 -2px var(--j); }
.levels .label { position: sticky; left: 2.6rem; right: 0.3rem; display: inline-block; }
.mark { color: var(--side); font-weight: 600; font-family: var(--mono); }
.levels .mark { margin: 0 0.15em; font-size: 0.7rem; } .levels .narrow .mark { display: block; margin: 0; }
.key { display: inline-block; margin: 0.1rem 0; padding: 0 0.4em; font-family: var(--mono); font-size: 0.85rem; text-align: center; }
.nowrap { white-space: nowrap; }
`;

export function explanationPage(explanation: Explanation, name: string): string {
  const { length, rules, levelCount, algorithm, panels, levels, query } = explanation;
  return renderPage({
    title: `Recompression of ${name}`,
    headline: query
      ? answerOf(query)
      : `${counted(length, 'symbol')} in ${counted(levelCount, 'level')}`,
    tone: 'plain',
    summary: caveatOf(explanation),
    facts: {
      Length: grouped(length),
      Rules: grouped(rules),
      Levels: levelCount,
      Algorithm: ALGORITHM_NAMES[algorithm],
      ...(query && { Steps: grouped(query.steps) }),
    },
    style,
    body: [
      panels.length > 0 &&
        html`<h2>The levels</h2>
          ${legend(query)}`,
      panels.map(
        (panel) =>
          html`<section class="card">
            ${!levels && html`<h3>${panelTitle(panel)}</h3>`} ${drawPanel(panel, query)}
          </section>`,
      ),
      query && querySections(query),
      levels && levels.length > 0 && levelSection(explanation),
    ],
  });
}

function legend(query?: ExplainedQuery): Markup {
  const mark = (side: string, text: string): Markup =>
    html`<span class="mark ${side}">${text}</span>`;
  return html`<p>
    Each row is the text at one level, and a bold letter is new in its row.
    ${
      query &&
      html`The walks from ${mark('i', 'i')} and ${mark('j', 'j')} open (${ACTION_SIGNS.open}) and
        match (${ACTION_SIGNS.match}) letters until two differ (${ACTION_SIGNS.mismatch}). Lines
        along the text show the common prefix. Its
        <span class="key popped">popped sequence</span> is the same at both places.`
    }
  </p>`;
}

function drawPanel(panel: Panel, query?: ExplainedQuery): Markup {
  const positions = panel.symbols.map((_, at) => panel.start + BigInt(at));
  // Long positions would widen every column, and the title has them in full.
  const ruler = positions.map(
    (position) =>
      html`<td title="${position}">
        ${position < 1000 ? position : `…${String(position).slice(-2)}`}
      </td>`,
  );
  const symbols = panel.symbols.map(
    (symbol, at) =>
      html`<td class="symbol ${matchSides(positions[at], query).join(' ')}">
        ${symbolLabel(symbol)}
      </td>`,
  );
  const rows = panel.rows.map(
    ({ level, cells }) =>
      html`<tr>
        <th>T<sub>${level}</sub></th>
        ${cells.map((cell) => drawCell(cell, panel))}
      </tr>`,
  );
  return html`<div class="scroll" tabindex="0">
    <table class="levels">
      <tr class="ruler">
        <th>at</th>
        ${ruler}
      </tr>
      <tr>
        <th>text</th>
        ${symbols}
      </tr>
      ${rows}
    </table>
  </div>`;
}

function drawCell(cell: Cell, panel: Panel): Markup {
  const { from, to, begins } = placeOf(cell, panel);
  const marks = marksOf(cell);
  const end = cell.start + cell.length;
  const classes = [
    'letter',
    cell.fresh && 'fresh',
    cell.popped && 'popped',
    ...marks.map(({ side }) => `walked ${side}`),
    to - from < 2 && 'narrow',
    !begins && 'cut-left',
    end > panel.start + BigInt(to) && 'cut-right',
  ].filter(Boolean);
  const content = [
    cell.letter,
    marks.map(({ side, text }) => html`<span class="mark ${side}">${text}</span>`),
  ];
  // prettier-ignore
  return html`<td colspan="${to - from}" class="${classes.join(' ')}" title="T[${cell.start}..${end})"><span class="label">${content}</span></td>`;
}

function querySections(query: ExplainedQuery): Markup {
  const blocks = query.popped.map(
    (block) => html`<span class="key popped">${blockLabel(block)}</span> `,
  );
  const steps = table(
    [
      { heading: 'Step', cell: (row) => row.step },
      { heading: `From i = ${query.i}`, cell: (row) => row.i },
      { heading: `From j = ${query.j}`, cell: (row) => row.j },
    ],
    stepWords(query),
  );
  return html`<h2>The popped sequence</h2>
    <div class="card">${blocks.length > 0 ? blocks : 'It is empty, as the common prefix is.'}</div>
    <h2>The two walks</h2>
    <div class="card">${steps}</div>`;
}

function levelSection(explanation: Explanation): Markup {
  const rows = levelWords(explanation);
  const levels = table<LevelWords>(
    [
      { heading: 'Level', cell: (row) => html`<span class="nowrap">${row.step}</span>` },
      { heading: 'By', cell: (row) => row.kind },
      ...(rows[0].sets ? [{ heading: 'Sets', cell: (row: LevelWords) => row.sets }] : []),
      { heading: 'New rules', cell: (row) => row.rules },
    ],
    rows,
  );
  return html`<h2>What each level did</h2>
    <div class="card">${levels}</div>`;
}
