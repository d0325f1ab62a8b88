// The Explore view: sliders that move a prediction as they are dragged.
import { byId, element, labelled, paint, setChoices, setTabs, showError } from './dom.js';
import { showModels } from './models.js';
import { newest } from './newest.js';
import { paperChoices, paperEvents } from './papers.js';
import { colours, Plot } from './plot.js';
import * as server from './server.js';
import { keep } from './work.js';

const { blue, orange, green, violet, grey } = colours;
const plots = [
  new Plot('gain', 'TVI (points)', [0, 25], [
    { label: 'Total', colour: blue, key: 'tvi' },
    { label: 'Physical part', colour: orange, key: 'physicalGain' },
    { label: 'Pinned total', colour: grey, key: 'tvi', pinned: true },
  ]),
  new Plot('reflectance', 'Reflectance (%)', [0, 100], [
    { label: 'Tint R', colour: blue, key: 'reflectance' },
    { label: 'Paper between Rp', colour: green, key: 'paperReflectance' },
    { label: 'Dots Ri', colour: violet, key: 'inkReflectance' },
    { label: 'Pinned R', colour: grey, key: 'reflectance', pinned: true },
  ]),
];

// Each slider: its option, label, range, step and start, then its unit as shown and as the option takes it.
const sliders = [
  ['--paper-k', 'Light spread in the paper, k', 0.01, 2, 0.01, 0.25, 'mm', ''],
  ['--ruling', 'Ruling', 30, 300, 1, 150, 'lpi', 'lpi'],
  ['--dot-size', 'Dot size', 10, 100, 1, 20, 'µm', 'um'],
  ['--spread', 'Physical spread of the ink', -10, 20, 0.5, 0, 'µm', 'um'],
  ['--solid-density', 'Density of the solid', 0.4, 2.5, 0.01, 1.5, 'D', ''],
  ['--paper-reflectance', 'Reflectance of the paper', 50, 100, 1, 90, '%', '%'],
  ['--ink-index', 'Refractive index of the ink', 1, 1.7, 0.05, 1, '', ''],
  ['--soak', 'Soak of the ink', 0, 5, 0.1, 0, '', ''],
  ['--picture', 'Tint in the picture', 2, 98, 1, 30, '%', '%'],
];

const control = option => byId(`slider${option}`);
const fail = (message, option) => showError(byId('sliders'), byId('explore-error'), message, option);
let current, pinned;

function form() {
  const isRuled = server.setup.ruledScreens.includes(control('--screen').value);
  const hasSurface = control('--ink-index').value > 1;
  const unused = { '--paper-k': control('--paper').value !== '', '--ruling': !isRuled, '--dot-size': isRuled, '--soak': !hasSurface };
  const options = { '--paper': control('--paper').value, '--screen': control('--screen').value };
  for (const [option, , , , , , shownUnit, unit] of sliders) {
    const { value, parentElement: field } = control(option);
    field.hidden = unused[option] ?? false;
    field.querySelector('output').textContent = control(option).ariaValueText = `${value} ${shownUnit}`.trim();
    if (!field.hidden && option !== '--picture') {
      options[option] = value + unit;
    }
  }

  return { flow: 'predict', options };
}

/** The [label, value] of every setting that counts. */
const shownSettings = () => [...byId('sliders').querySelectorAll('.field:not([hidden])')].map(field =>
  [field.querySelector('label').textContent, field.querySelector('output')?.textContent ?? field.querySelector('select').selectedOptions[0].text]);

function showTint(canvas, caption, prediction, prefix) {
  paint(byId(canvas), prediction.picture);
  byId(caption).textContent = `${prefix}${prediction.label}. A ${prediction.tint}% tint, ${prediction.field.toFixed(2)} mm across.`;
}

function draw() {
  const points = value => `${(Math.round(1000 * value) / 10 + 0).toFixed(1)} points`;
  const readings = [
    ['TVI at 50%', prediction => points(prediction.midtone.tvi)],
    ['Optical', prediction => points(prediction.midtone.opticalGain)],
    ['Physical', prediction => points(prediction.midtone.physicalGain)],
    ['Yule–Nielsen n', prediction => prediction.n?.toFixed(2) ?? '–'],
    ['Arney w', prediction => prediction.w?.toFixed(2) ?? '–'],
  ];
  byId('readout').replaceChildren(...readings.map(([label, text]) =>
    element('div', {}, element('dt', {}, label), element('dd', {}, text(current), pinned ? element('small', {}, `pinned: ${text(pinned)}`) : ''))));
  plots.forEach(plot => plot.show(current, pinned));
  showTint('dots', 'dots-caption', current, '');
  byId('explore-notes').replaceChildren(...current.notes.map(note => element('li', {}, note)));
  byId('explore-command').textContent = current.command;
}

const predict = newest(async () => {
  const tint = control('--picture').value;
  const [request, settings] = [form(), shownSettings()];
  current = { ...await server.explore(request, tint / 100), tint, settings };
  draw();
}, fail);

function update() {
  form();
  return predict();
}

function select(option, label, choices) {
  const list = element('select');
  setChoices(list, choices);
  return labelled('slider', option, label, list);
}

const [paperK, ...others] = sliders.map(([option, label, min, max, step, value]) =>
  labelled('slider', option, label, element('input', { type: 'range', min, max, step, value }), element('output', { ariaHidden: 'true' })));
const screens = server.setup.flows.find(flow => flow.name === 'predict').fields.find(field => field.option === '--screen').choices;
byId('sliders').append(select('--paper', 'Paper', paperChoices()), paperK, select('--screen', 'Screen', screens), ...others);
control('--screen').value = 'round';
byId('sliders').oninput = update;

const before = keep('explore', () => ({ values: [...byId('sliders').elements].filter(input => input.id).map(input => [input.id, input.value]), pinned }));
before?.values.forEach(([id, value]) => { byId(id).value = value; });

paperEvents.addEventListener('added', event => setChoices(control('--paper'), paperChoices(), event.detail));

function pin(prediction) {
  pinned = prediction;
  Object.assign(byId('pin'), { ariaPressed: String(pinned !== undefined), textContent: pinned ? 'Unpin' : 'Pin to compare' });
  byId('pinned').hidden = byId('pinned-settings').hidden = !pinned;
  byId('pinned-values').replaceChildren(...pinned?.settings.flatMap(([label, value]) => [element('dt', {}, label), element('dd', {}, value)]) ?? []);
  if (pinned) {
    showTint('pinned-dots', 'pinned-caption', pinned, 'Pinned: ');
  }
}

pin(before?.pinned);
byId('pin').onclick = () => {
  pin(pinned ? undefined : current);
  draw();
};

byId('predict-report').onclick = async () => {
  try {
    const job = await server.jobs.follow(await server.jobs.startJob(form()));
    const [{ error, cause, report }] = job.steps;
    error ? fail(error, cause) : element('a', { href: server.jobs.downloadAddress(job, report), download: report }).click();
  } catch (error) {
    fail(error.message, error.cause);
  }
};

const parts = { Prediction: update, 'The papers’ models': showModels };
let part = keep('explore-part', () => part) ?? 'Prediction';

function showPart(title) {
  part = title;
  setTabs(byId('explore-parts'), Object.keys(parts), part, showPart);
  document.querySelectorAll('#explore [data-part]').forEach(node => { node.hidden = (node.dataset.part === 'prediction') !== (part === 'Prediction'); });
  return parts[part]();
}

// Another view asks for a paper to be explored, which only a prediction has.
addEventListener('explore', () => { part = 'Prediction'; });

export async function showExplorer() {
  // A canvas draws its text at once, in whatever font is there.
  await document.fonts.load('12px Inter');
  await showPart(part);
}
