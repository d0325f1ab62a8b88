// A live plot against dot area, in the page's current theme.
import { byId, element } from './dom.js';

const percent = values => values?.map(value => value === null ? null : 100 * value);

export const colours = { blue: '#1f85c7', orange: '#e06c1b', green: '#2c9a62', violet: '#9a62d0', grey: '#8a949e' };

export class Plot {
  #name; #areaLabel; #label; #lines; #range; #chart; #data; #look;

  /** Each line is { label, colour, key, pinned, points }, where key names a column of a prediction. */
  constructor(name, label, range, lines, areaLabel = 'Nominal area (%)') {
    [this.#name, this.#label, this.#range, this.#lines, this.#areaLabel] = [name, label, range, lines, areaLabel];
    new ResizeObserver(() => this.#draw()).observe(byId(`${name}-plot`));
    addEventListener('themechange', () => this.#draw());
  }

  show(current, pinned) {
    this.#data = [current.area, ...this.#lines.map(line => (line.pinned ? pinned : current)?.[line.key])].map(percent);
    const hasValues = (_, place) => this.#data[place + 1]?.some(value => value !== null);
    byId(`${this.#name}-legend`).replaceChildren(...this.#lines.filter(hasValues).map(line => {
      const key = element('i', { className: line.points ? 'point' : line.pinned ? 'dashed' : '' });
      key.style.color = line.colour;
      return element('span', {}, key, line.label);
    }));
    this.#draw();
  }

  #draw() {
    const box = byId(`${this.#name}-plot`);
    if (!this.#data || box.clientWidth === 0) {
      return;
    }

    const data = this.#data.map(column => column ?? this.#data[0].map(() => null));
    const look = `${box.clientWidth} ${document.documentElement.dataset.theme}`;
    if (look === this.#look) {
      this.#chart.setData(data);
      return;
    }

    const { color: ink, borderTopColor: rule } = getComputedStyle(byId('dots'));
    const font = '12px Inter, sans-serif';
    const axis = label => ({ label, font, labelFont: font, labelSize: 18, size: 34, stroke: ink, grid: { stroke: rule, width: 1 }, ticks: { show: false } });
    this.#look = look;
    this.#chart?.destroy();
    this.#chart = new uPlot({
      width: box.clientWidth,
      height: 270,
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false }, y: { range: (_, low, high) => [Math.min(this.#range[0], 5 * Math.floor(low / 5 + 0.01)), Math.max(this.#range[1], high)] } },
      axes: [{ ...axis(this.#areaLabel), size: 24 }, axis(this.#label)],
      series: [{}, ...this.#lines.map(line => line.points
        ? { stroke: line.colour, paths: () => null, points: { show: true, size: 7, fill: line.colour } }
        : { stroke: line.colour, width: 2, dash: line.pinned ? [6, 4] : [], spanGaps: true, points: { show: false } })],
    }, data, box);
  }
}
