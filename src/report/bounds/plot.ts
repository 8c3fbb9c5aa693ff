import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { groupBy } from '../../experiments/group-by.js';
import { clipped, printable } from '../../formats/printable.js';
import { lg } from '../../model/integer.js';
import { lengthAxis, valueAxis } from './axes.js';

export interface Point {
  /** N, in decimal. */
  readonly length: string;
  /** Above 0, as the axis is logarithmic. */
  readonly value: number;
  /** An estimate is hollow, on a dotted line. */
  readonly estimate?: boolean;
  /** A point past a line is ringed. */
  readonly flagged?: boolean;
}

export interface Series {
  readonly name: string;
  /** For a page's style. */
  readonly className?: string;
  readonly points: readonly Point[];
  /** Whether its points are unrelated inputs, which no line should join. */
  readonly scattered?: boolean;
}

export interface Level {
  readonly value: number;
  readonly label: string;
}

export interface Chart {
  /** What the values are. */
  readonly label: string;
  readonly series: readonly Series[];
  /** How many of the first series get a colour and a name; 5 by default. The rest are grey. */
  readonly named?: number;
  readonly proved?: Level;
  readonly envelope?: Level;
}

interface Look {
  readonly stroke: string;
  readonly symbol: Plot.SymbolName;
  readonly opacity?: number;
}

const WIDTH = 500;
const FRAME = { left: 50, right: 16, top: 28, height: 250, axis: 44 };
const LEGEND = { columns: 3, row: 18, characters: 18 };

/** Hues that stay apart on light and dark grounds. Shapes tell them apart without colour. */
const LOOKS: readonly Look[] = [
  { stroke: '#2f7be0', symbol: 'circle' },
  { stroke: '#e69500', symbol: 'triangle' },
  { stroke: '#0aa678', symbol: 'square' },
  { stroke: '#c464c0', symbol: 'diamond' },
  { stroke: '#9a6a3c', symbol: 'cross' },
  { stroke: '#2bb3d1', symbol: 'star' },
  { stroke: '#8a74f0', symbol: 'wye' },
  { stroke: '#8fa32b', symbol: 'hexagon' },
];
const GREY: Look = { stroke: 'currentColor', symbol: 'circle', opacity: 0.22 };
const PROVED = '#e0393f';

const POSITION = { x: ({ length }: Point) => lg(BigInt(length)), y: 'value' };

/** Values against N, both on log axes, as one SVG element with its legend inside. */
export function drawChart({ label, series, named = 5, proved, envelope }: Chart): string {
  const looks = LOOKS.slice(0, named);
  const points = series.flatMap((each) => each.points);
  const legend = series.slice(0, looks.length).map(({ name }) => name);
  const rest = series.slice(looks.length);
  if (rest.length > 0) legend.push(rest.length === 1 ? rest[0].name : `${rest.length} others`);
  const marginBottom = FRAME.axis + LEGEND.row * Math.ceil(legend.length / LEGEND.columns) + 6;
  const levels = [proved, envelope].flatMap((level) => level?.value ?? []);
  const x = lengthAxis(points.map(POSITION.x));
  const y = valueAxis([...points.map(({ value }) => value), ...levels]);
  const flagged = points.filter((point) => point.flagged);

  const svg = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: WIDTH,
    height: FRAME.top + FRAME.height + marginBottom,
    marginTop: FRAME.top,
    marginRight: FRAME.right,
    marginBottom,
    marginLeft: FRAME.left,
    style: { fontSize: '12px' },
    ariaLabel: `${label}, against N`,
    x: { type: 'log', domain: x.domain },
    y: { type: 'log', domain: y.domain },
    marks: [
      // A log scale's own axis would leave some ticks without a label.
      Plot.axisX(x.ticks, {
        text: x.text,
        label: 'text length N',
        labelAnchor: 'center',
        labelOffset: 36,
      }),
      Plot.axisY(y.ticks, { text: y.text, label }),
      Plot.gridX(x.ticks),
      Plot.gridY(y.ticks),
      Plot.frame({ strokeOpacity: 0.25 }),
      series.map((each, place) => seriesMarks(each, looks[place] ?? GREY)).reverse(),
      legend.map((name, place) => legendMarks(name, place, looks[place] ?? GREY)),
      envelope && levelMarks(envelope, 'right', 'currentColor', '5 4'),
      proved && levelMarks(proved, 'left', PROVED),
      Plot.dot(flagged, { ...POSITION, r: 6, stroke: PROVED, className: 'flagged' }),
    ],
  });
  // A tenth of a pixel is all that shows, and further digits would double the page.
  for (const element of svg.querySelectorAll('path, circle')) {
    for (const name of ['d', 'transform', 'cx', 'cy']) {
      const value = element.getAttribute(name);
      if (value) element.setAttribute(name, value.replace(/(\.\d)\d+/g, '$1'));
    }
  }
  return svg.outerHTML;
}

function seriesMarks({ name, className, points, scattered }: Series, look: Look): Plot.Markish {
  // With several seeds, the line follows the highest value at each length.
  const highest = groupBy(points, ({ length }) => length).map((same) =>
    same.reduce((one, other) => (other.value > one.value ? other : one)),
  );
  const { stroke, symbol, opacity } = look;
  const mark = { ...POSITION, className, stroke, opacity };
  return [false, true].map((isEstimate) => {
    const ofKind = ({ estimate = false }: Point): boolean => estimate === isEstimate;
    const joined = scattered ? [] : highest.filter(ofKind);
    const dotted = look !== GREY || joined.length < 2 ? points.filter(ofKind) : [];
    const [strokeDasharray, fill] = isEstimate ? ['2 3', 'none'] : [undefined, stroke];
    const title = (): string => printable(name);
    return [
      joined.length > 1 ? Plot.line(joined, { ...mark, strokeDasharray, title }) : null,
      dotted.length > 0
        ? Plot.dot(dotted, { ...mark, symbol, fill, strokeWidth: 1, r: 2.4 })
        : null,
    ];
  });
}

function legendMarks(name: string, place: number, look: Look): Plot.Markish {
  const entry = {
    frameAnchor: 'bottom-left',
    dx: 16 - FRAME.left + (place % LEGEND.columns) * (WIDTH / LEGEND.columns - 4),
    dy: FRAME.axis + LEGEND.row * (Math.floor(place / LEGEND.columns) + 0.7),
  } as const;
  const text = [clipped(printable(name), LEGEND.characters)];
  return [
    Plot.dot(text, { ...entry, ...look, fill: look.stroke, r: 3.6 }),
    Plot.text(text, { ...entry, dx: entry.dx + 10, lineAnchor: 'middle' }),
  ];
}

function levelMarks(
  level: Level,
  frameAnchor: 'left' | 'right',
  stroke: string,
  strokeDasharray?: string,
): Plot.Markish {
  const dx = frameAnchor === 'left' ? 6 : -6;
  const label = { y: 'value', text: 'label', fill: stroke, fontWeight: 600 };
  return [
    Plot.ruleY([level.value], { stroke, strokeWidth: 1.5, strokeDasharray }),
    Plot.text([level], { ...label, frameAnchor, dx, dy: -9 }),
  ];
}
