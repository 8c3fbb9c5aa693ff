/** The look that all pages share. A page's own style builds on these variables. */
export const pageStyle = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #ffffff; --ink: #1b2028; --muted: #59636f; --line: #dde1e6;
  --accent: #2458c5; --pass: #17753a; --fail: #c2261f; --warn: #8a5a00;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #101318; --card: #191d24; --ink: #e6e9ee; --muted: #9aa4b1; --line: #303742;
    --accent: #7fabff; --pass: #55c77e; --fail: #ff8078; --warn: #e3b341;
  }
}
* { box-sizing: border-box; }
body {
  margin: 0; background: var(--page); color: var(--ink); overflow-wrap: anywhere;
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, sans-serif;
}
main { max-width: 76rem; margin: 0 auto; padding: clamp(0.75rem, 3vw, 2rem); }
h1 { margin: 0.1em 0; font-size: clamp(1.35rem, 4vw, 1.9rem); line-height: 1.25; }
h2 { margin: 2.25rem 0 0.6rem; font-size: 1.25rem; }
h3 { margin: 0 0 0.4rem; font-size: 1.02rem; }
p { margin: 0.5rem 0; max-width: 56rem; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
code, pre { font: 0.88em/1.45 var(--mono); }
pre { margin: 0.5rem 0; padding: 0.6rem 0.8rem; border-radius: 6px; background: var(--page); white-space: pre-wrap; }
summary { cursor: pointer; color: var(--muted); }
footer { margin-top: 2.5rem; color: var(--muted); font-size: 0.85rem; }
.pass { --tone: var(--pass); } .fail { --tone: var(--fail); }
.warn { --tone: var(--warn); } .plain { --tone: var(--accent); }
.muted { color: var(--muted); }
.card, header { min-width: 0; margin: 0.75rem 0; padding: clamp(0.7rem, 2vw, 1.1rem); background: var(--card); border: 1px solid var(--line); border-radius: 10px; }
header { margin-top: 0; border-left: 6px solid var(--tone); }
header h1 { color: var(--tone); }
header.plain h1 { color: inherit; }
header > .muted { margin: 0; font-size: 0.9rem; }
.grid { display: grid; gap: 0.75rem; grid-template-columns: repeat(auto-fill, minmax(min(100%, 28rem), 1fr)); }
.grid > .card { margin: 0; }
.facts { display: flex; flex-wrap: wrap; gap: 0.5rem 2rem; margin: 0.8rem 0 0; }
.facts dt { color: var(--muted); font-size: 0.8rem; }
.facts dd { margin: 0; font-weight: 600; font-variant-numeric: tabular-nums; }
.badge {
  padding: 0.1em 0.6em; border-radius: 1em; font-size: 0.8rem; font-weight: 600; white-space: nowrap;
  color: var(--tone); background: color-mix(in srgb, var(--tone) 13%, transparent);
}
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.9rem; overflow-wrap: break-word; }
th, td { padding: 0.35rem 0.6rem; text-align: left; vertical-align: baseline; }
th { color: var(--muted); font-size: 0.8rem; font-weight: 600; }
td { border-top: 1px solid var(--line); }
.figure { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
`;
