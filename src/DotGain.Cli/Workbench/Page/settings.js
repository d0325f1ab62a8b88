// The form of the Measure view, built from the server's list of each task's fields.
import { byId, element, labelled, setChoices } from './dom.js';
import { paperChoices, paperEvents } from './papers.js';
import { keep } from './work.js';

// The choice in a list of files that asks for one more.
const addFile = '+';
const bareNumber = /^[-+]?\d*[.,]?\d+$/;

// What the user has entered, by option. It outlives errors, and a change of task.
const entered = new Map(keep('settings', () => [...entered]));
let fields = [];
let files = [];

const controlOf = option => byId(`setting${option}`);

export const settingEvents = new EventTarget();

function choicesOf(field) {
  const offered = file => field.accepts.includes(file.kind) || entered.get(field.option) === file.id;
  switch (field.kind) {
    case 'paper': return paperChoices(field.choices);
    case 'file': return [...field.choices, ...files.filter(offered).map(file => [file.id, file.name]), [addFile, 'Add a file…']];
    default: return field.choices;
  }
}

function newControl(field, value) {
  if (field.kind === 'switch') {
    return element('input', { type: 'checkbox', checked: value !== '' });
  }

  if (field.kind === 'number' || field.kind === 'text') {
    return element('input', { value, placeholder: field.hint, autocomplete: 'off' });
  }

  const list = element('select');
  setChoices(list, choicesOf(field), value);
  return list;
}

function build(field) {
  const control = newControl(field, entered.get(field.option) ?? (field.initial || (field.kind === 'mode' ? field.choices[0][0] : '')));
  control.oninput = () => {
    if (control.value === addFile && field.kind === 'file') {
      setChoices(control, choicesOf(field), entered.get(field.option));
      settingEvents.dispatchEvent(new CustomEvent('wantsfile', { detail: field.option }));
      return;
    }

    set(field.option, valueOf(control));
    if (control.matches('select, [type=checkbox]')) {
      settingEvents.dispatchEvent(new Event('chosen'));
    }
  };

  return labelled('setting', field.option, field.label, control, element('span', { className: 'unit' }, field.unit));
}

const valueOf = control => control.type === 'checkbox' ? (control.checked ? 'on' : '') : control.value;

function applies({ replacedBy, onlyWith }) {
  const isFile = value => files.some(file => file.id === value);
  const matches = value => onlyWith.values.includes(isFile(value) ? 'file' : value);
  return replacedBy.every(option => get(option) === '') && (!onlyWith || matches(get(onlyWith.option)));
}

function hideUnused() {
  for (const field of fields) {
    controlOf(field.option).closest('.field').hidden = !applies(field);
  }
}

export function showSettings(flow, uploads) {
  // Two tasks may use one option for different things, such as an ink limit for all inks and one for each.
  fields.filter(old => flow.fields.some(field => field.option === old.option && field.label !== old.label && field.kind !== 'file'))
    .forEach(old => entered.delete(old.option));
  [fields, files] = [flow.fields, uploads];
  const rare = fields.filter(field => field.rare);
  const open = rare.some(field => entered.get(field.option));
  byId('fields').replaceChildren(
    ...fields.filter(field => !field.rare).map(build),
    rare.length > 0 ? element('details', { open }, element('summary', {}, 'More'), ...rare.map(build)) : '');
  hideUnused();
}

export function set(option, value) {
  entered.set(option, value);
  const control = controlOf(option);
  if (control && valueOf(control) !== value) {
    control.value = value;
  }

  hideUnused();
}

export const has = option => fields.some(field => field.option === option && applies(field));

export const get = option => controlOf(option) ? valueOf(controlOf(option)) : '';

/** Forgets what was entered, except for these options. */
export function reset(kept = []) {
  [...entered.keys()].filter(option => !kept.includes(option)).forEach(option => entered.delete(option));
}

/** A bare number is in the unit that its field shows, with a decimal point or a comma. */
function typed(field) {
  const text = get(field.option).trim();
  if (field.kind !== 'number' || field.typedUnit === null || !bareNumber.test(text)) {
    return text;
  }

  const number = text.replace(',', '.');
  const [least, most] = field.plausible ?? [-Infinity, Infinity];
  if (number < least || number > most) {
    throw new Error(`This is in ${field.unit}, from ${least} to ${most}.`, { cause: field.option });
  }

  return number + field.typedUnit;
}

export const options = () => Object.fromEntries(fields.filter(applies).map(field => [field.option, typed(field)]));

paperEvents.addEventListener('added', event => {
  const field = fields.find(known => known.kind === 'paper');
  if (field) {
    setChoices(controlOf(field.option), choicesOf(field));
  }

  set('--paper', event.detail);
});
