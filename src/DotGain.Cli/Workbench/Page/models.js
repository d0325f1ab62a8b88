// The papers' empirical models in the Explore view: a slider for each parameter, over the user's own points.
import { byId, element, labelled, setChoices, showError } from './dom.js';
import { newest } from './newest.js';
import { colours, Plot } from './plot.js';
import * as server from './server.js';
import { keep } from './work.js';

const { blue, green, violet, grey } = colours;
const plots = [
  new Plot('model', 'Reflectance (%)', [0, 100], [
    { label: 'Murray–Davies', colour: grey, key: 'murrayDavies' },
    { label: 'Tint R', colour: blue, key: 'reflectance' },
    { label: 'Paper between Rp', colour: green, key: 'paperReflectance' },
    { label: 'Dots Ri', colour: violet, key: 'inkReflectance' },
    { label: 'Your R', colour: blue, key: 'measured', points: true },
    { label: 'Your Rp', colour: green, key: 'measuredPaper', points: true },
    { label: 'Your Ri', colour: violet, key: 'measuredInk', points: true },
  ], 'Dot area (%)'),
  new Plot('lost', 'Murray–Davies less R (%)', [0, 20], [
    { label: 'Model', colour: blue, key: 'lost' },
    { label: 'Your points', colour: blue, key: 'measuredLost', points: true },
  ], 'Dot area (%)'),
];

// What the user has chosen. Each model keeps its own values, and the server gives those that are missing.
const state = keep('models', () => state) ?? { model: 'expanded-w', values: {}, files: [], file: '', ink: '0', paper: '100', density: '1.4' };
const control = name => byId(`model-${name}`);
const fail = (message, option) => showError(control('settings'), control('error'), message, option);
const slider = (name, label, range) =>
  labelled('model-', name, label, element('input', { type: 'range', ...range }), element('output', { ariaHidden: 'true' }));
const select = (name, label) => labelled('model-', name, label, element('select'));
const parameters = element('div');
let current;

control('settings').append(
  select('model', 'Model'),
  parameters,
  element('h2', {}, 'Print'),
  select('file', 'Your points'),
  select('ink', 'Ink'),
  slider('paper', 'Reflectance of the paper', { min: 50, max: 100, step: 1, value: state.paper }),
  slider('density', 'Density of the solid', { min: 0.4, max: 2.5, step: 0.01, value: state.density }));

function showValue(name, text) {
  control(name).parentElement.querySelector('output').textContent = control(name).ariaValueText = text;
}

function showFiles() {
  setChoices(control('file'), [['', 'None'], ...state.files], state.file);
}

/** The sliders are made again only for another model, so that one which is being dragged stays. */
function showParameters() {
  if (parameters.dataset.model !== current.model) {
    parameters.dataset.model = current.model;
    parameters.replaceChildren(...current.parameters.map(({ key, meaning }) => slider(`set-${key}`, `${key}: ${meaning}`, { step: 0.001 })));
  }

  for (const { key, least, most, value } of current.parameters) {
    const input = Object.assign(control(`set-${key}`), { min: least, max: most });
    input.value = state.values[current.model]?.[key] ?? value;
    showValue(`set-${key}`, value.toFixed(3));
  }
}

function draw() {
  setChoices(control('model'), current.models.map(name => [name, name]), state.model);
  setChoices(control('ink'), current.inks.map((name, place) => [`${place}`, name]), state.ink);
  control('ink').parentElement.hidden = current.inks.length < 2;
  ['paper', 'density'].forEach(name => { control(name).parentElement.hidden = state.file !== ''; });
  showValue('paper', `${state.paper} %`);
  showValue('density', `${state.density} D`);
  control('fit').hidden = !current.best || current.parameters.length === 0;
  showParameters();

  const readings = [
    ['R at 50%', current.midtone.toFixed(4)],
    ['TVI at 50%', `${(100 * current.midtoneTvi).toFixed(1)} points`],
    ['rms error in R', current.rms?.toFixed(4)],
    ['rms error in Ri and Rp', current.rmsOfParts?.toFixed(4)],
  ];
  control('readout').replaceChildren(...readings.filter(([, text]) => text).map(([label, text]) =>
    element('div', {}, element('dt', {}, label), element('dd', {}, text))));
  plots.forEach(plot => plot.show(current));
  control('notes').replaceChildren(...current.notes.map(note => element('li', {}, note)));
  control('command').textContent = current.command;
}

export const showModels = newest(async () => {
  const { model, file, ink, paper, density } = state;
  current = await server.exploreModel({ model, file, ink, paper: `${paper}%`, density, ...state.values[model] });
  draw();
}, fail);

control('settings').oninput = ({ target }) => {
  const name = target.id.slice('model-'.length);
  if (name.startsWith('set-')) {
    (state.values[current.model] ??= {})[name.slice('set-'.length)] = target.value;
  } else {
    Object.assign(state, name === 'file' ? { ink: '0' } : {}, { [name]: target.value });
  }

  showModels();
};

control('fit').onclick = () => {
  state.values[current.model] = current.best;
  showModels();
};

addEventListener('uploaded', ({ detail: file }) => {
  if (file.kind === 'measurements') {
    state.files.unshift([file.id, file.name]);
    Object.assign(state, { file: file.id, ink: '0' });
    showFiles();
  }
});

control('choose').onclick = () => control('picker').click();
control('picker').onchange = async ({ target }) => {
  try {
    const file = await server.upload(target.files[0]);
    file.kind === 'measurements' ? showModels() : fail(file.remark ?? `${file.name} is not a table of measurements.`);
  } catch (error) {
    fail(error.message, error.cause);
  }

  target.value = '';
};

showFiles();
