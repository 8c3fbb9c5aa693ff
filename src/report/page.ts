import { type Content, html, type Markup, trusted } from './html.js';
import { pageStyle } from './page-style.js';

export type Tone = 'pass' | 'fail' | 'warn' | 'plain';

export interface Page {
  /** What the page is about: the window's title, and the line above the headline. */
  readonly title: string;
  /** The verdict, with which the page opens. */
  readonly headline: string;
  readonly tone: Tone;
  readonly summary?: Content;
  readonly facts?: Readonly<Record<string, Content>>;
  readonly body: Content;
  /** The page's own CSS. It is not escaped, so it must hold no user's text. */
  readonly style?: string;
}

/** A whole document that needs no other file. Its policy forbids scripts and every request. */
export function renderPage({ title, headline, tone, summary, facts, body, style }: Page): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'; img-src data:"
        />
        <link rel="icon" href="data:," />
        <title>${title}</title>
        ${trusted(`<style>${pageStyle}${style ?? ''}</style>`)}
      </head>
      <body>
        <main>
          <header class="${tone}">
            <p class="muted">${title}</p>
            <h1>${headline}</h1>
            ${summary && html`<p>${summary}</p>`} ${facts && factList(facts)}
          </header>
          ${body}
          <footer>
            Made by lce-recompression, after Tomohiro I,
            <cite>Longest Common Extensions with Recompression</cite> (CPM 2017).
          </footer>
        </main>
      </body>
    </html> `.toString();
}

/** Labelled figures, side by side. */
export function factList(facts: Readonly<Record<string, Content>>): Markup {
  const items = Object.entries(facts).map(
    ([label, value]) =>
      html`<div>
        <dt>${label}</dt>
        <dd>${value}</dd>
      </div>`,
  );
  return html`<dl class="facts">${items}</dl>`;
}

export function badge(tone: Tone, label: string): Markup {
  return html`<span class="badge ${tone}">${label}</span>`;
}

export interface Column<Row> {
  readonly heading: string;
  readonly cell: (row: Row) => Content;
  /** Figures are set flush right. */
  readonly figure?: boolean;
}

/** A table that scrolls sideways where the screen is too narrow for it. */
export function table<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): Markup {
  const alignment = (column: Column<Row>): Content => column.figure && trusted(' class="figure"');
  const headings = columns.map((column) => html`<th${alignment(column)}>${column.heading}</th>`);
  const cells = (row: Row): Markup[] =>
    columns.map((column) => html`<td${alignment(column)}>${column.cell(row)}</td>`);
  // prettier-ignore
  return html`<div class="scroll" tabindex="0"><table>
<thead><tr>${headings}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${cells(row)}</tr>\n`)}</tbody>
</table></div>`;
}
