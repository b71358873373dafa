import uPlot from 'uplot';
import { type Chart, type Curve, figure, valueOn } from '../chart.js';
import { dataOf, element } from './dom.js';

/** After Okabe and Ito's palette, which people with any colour vision can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#22272e', '#8c6d31'];
const HEIGHT = 220;
const FONT = '12px system-ui, sans-serif';
/** A press that moves further than this many pixels zooms, and does not seek. */
const DRAG = 4;
const LOGARITHMIC = 3;

/** A chart. Dragging zooms it, and a double click shows it all. With `seek`, a click moves the player. */
export class Plot {
  private readonly plot: uPlot;
  private readonly marker = element('div', { className: 'marker', hidden: true });
  private time: number | undefined;

  constructor(holder: HTMLElement, seek?: (time: number) => void) {
    const chart = dataOf<Chart>(holder);
    const { categories } = chart;
    const data = uPlot.join(chart.curves.map(({ x, y }) => [[...x], [...y]]));
    // The legend reads where the mouse is, or else where the player is.
    const placeOf = (index: number | null): number | undefined => (index === null ? this.time : data[0][index]);
    const scale = chart.logarithmic ? { distr: LOGARITHMIC } : {};
    const nameOf = (x: number): string => (categories ? (categories[x] ?? '') : figure(x, 6));
    const margin = chart.curves.some(({ style }) => style === 'line and points') && !chart.logarithmic ? 0.06 : 0;
    const options: uPlot.Options = {
      width: holder.clientWidth,
      height: HEIGHT,
      padding: [8, 18, 0, 0],
      cursor: { y: false, drag: { dist: DRAG } },
      scales: {
        x: {
          time: false,
          ...scale,
          ...(margin > 0 && {
            range: (_, low, high) => [low - margin * (high - low || 1), high + margin * (high - low || 1)],
          }),
        },
        y: scale,
      },
      axes: [
        { ...axis(chart.x, nameOf), size: 26, ...(categories && { incrs: [1] }) },
        {
          ...axis(chart.y, (y) => figure(y, 8)),
          size: (_, labels) => 18 + 7 * Math.max(3, ...(labels ?? []).map((label) => label.length)),
        },
      ],
      series: [
        { label: chart.x, value: (_plot, _x, _series, index) => shown(placeOf(index), nameOf) },
        ...chart.curves.map((curve, k) => seriesOf(curve, COLOURS[k % COLOURS.length], placeOf)),
      ],
      hooks: { draw: [() => this.placeMarker()] },
    };
    this.plot = new uPlot(options, data, holder);
    new ResizeObserver(() => this.plot.setSize({ width: holder.clientWidth, height: HEIGHT })).observe(holder);
    if (seek) this.listen(seek);
  }

  /** Shows where the player is. */
  mark(time: number): void {
    this.time = time;
    this.placeMarker();
    if (this.plot.cursor.idx == null) this.plot.setLegend({ idx: undefined });
  }

  private listen(seek: (time: number) => void): void {
    const { over } = this.plot;
    over.append(this.marker);
    let pressedAt = NaN;
    over.addEventListener('pointerdown', ({ clientX }) => {
      pressedAt = clientX;
    });
    over.addEventListener('pointerup', ({ clientX }) => {
      if (Math.abs(clientX - pressedAt) < DRAG)
        seek(this.plot.posToVal(clientX - over.getBoundingClientRect().left, 'x'));
    });
  }

  private placeMarker(): void {
    if (this.time === undefined) return;
    const left = this.plot.valToPos(this.time, 'x');
    this.marker.hidden = !(left >= -1 && left <= this.plot.over.clientWidth + 1);
    this.marker.style.left = `${left}px`;
  }
}

function shown(value: number | undefined, name: (value: number) => string = figure): string {
  return value === undefined ? '–' : name(value);
}

function axis(label: string, name: (value: number) => string): uPlot.Axis {
  return {
    label,
    labelSize: 18,
    font: FONT,
    labelFont: FONT,
    stroke: '#57606a',
    grid: { stroke: '#e9ecef', width: 1 },
    ticks: { stroke: '#d0d7de', width: 1, size: 4 },
    values: (_, splits) => splits.map((value) => (value === null ? '' : name(value))),
  };
}

function seriesOf(curve: Curve, colour: string, placeOf: (index: number | null) => number | undefined): uPlot.Series {
  const { label, style } = curve;
  return {
    label,
    stroke: colour,
    width: 1.5,
    spanGaps: true,
    points: { show: style === 'points' || style === 'line and points', size: 7, width: 1.5 },
    ...(style === 'dashed' && { dash: [6, 5] }),
    ...(style === 'points' && { paths: () => null }),
    value: (_plot, _y, _series, index) => shown(valueOn(curve, placeOf(index) ?? NaN)),
  };
}
