// The Measure view: the user's files, what to do with them, and running it.
import { byId, element, setChoices, showAdvice, showError } from './dom.js';
import { addPaper } from './papers.js';
import { showPicture } from './picture.js';
import { clearResult, resultEvents, showJob, showWork } from './result.js';
import { assign, flowNamed } from './roles.js';
import * as server from './server.js';
import * as settings from './settings.js';
import { keep } from './work.js';

// Settings that belong to the pressroom, and not to one set of files.
const lasting = ['--paper', '--paper-k', '--aim', '--out', '--job'];

let files = [];
let running, lastJob;

const flow = () => flowNamed(byId('flow').value);
const fail = (message, option) => showError(byId('settings'), byId('file-error'), message, option);
const roleOf = file => flow()?.fields.find(field => field.kind === 'file' && settings.get(field.option) === file.id);
const subjects = () => files.filter(file => flow()?.accepts.includes(file.kind) && !roleOf(file));

function listFiles() {
  byId('files').replaceChildren(...files.map(file => element('li', {},
    element('span', { title: file.name }, file.name),
    element('small', {}, roleOf(file) ? 'in a setting' : subjects().includes(file) ? '' : 'not used'),
    element('button', { type: 'button', className: 'quiet', ariaLabel: `Remove ${file.name}`, onclick: () => remove(file) }, '×'))));
}

function remove(file) {
  files = files.filter(other => other !== file);
  byId('choose').focus();
  show(byId('flow').value);
}

/** Shows a task's form, and runs it, or follows a job that is there already. With no such task it shows the remark. */
function show(wanted, { remark = '', job = undefined } = {}) {
  const fits = known => files.some(file => known.accepts.includes(file.kind));
  const fitting = server.setup.flows.filter(known => fits(known) || (known.about && (known.name === wanted || files.length === 0)));
  const isKnown = fitting.some(known => known.name === wanted);
  setChoices(byId('flow'), [...isKnown ? [] : [['', 'Choose…']], ...fitting.map(known => [known.name, known.title])], wanted);
  byId('settings').hidden = !isKnown && !fitting.some(fits);
  byId('run').hidden = !isKnown;
  running?.abort();
  running = lastJob = undefined;
  clearResult(!isKnown);
  settings.showSettings(flow() ?? { fields: [] }, files);
  byId('file-remark').textContent = remark;
  if (isKnown) {
    run(job);
  } else {
    fail();
    listFiles();
  }
}

async function run(earlierJob) {
  running?.abort();
  const own = running = new AbortController();
  fail();
  showAdvice(byId('settings'), []);
  listFiles();
  showPicture(settings.has('--region') && subjects()[0]?.kind === 'image' ? subjects()[0] : undefined, () => run());
  showWork('Starting');
  try {
    const form = () => ({ flow: flow().name, files: subjects().map(file => file.id), options: settings.options() });
    const onChange = state => {
      if (running === own) {
        lastJob = state.id;
        showJob(state);
      }
    };

    const job = await server.follow(earlierJob ?? await server.startJob(form()), onChange, own.signal);
    if (running === own && !own.signal.aborted) {
      onChange(job);
      showAdvice(byId('settings'), job.steps.flatMap(step => step.advice));
      const failed = job.steps.find(step => step.error);
      fail(failed?.error, failed?.cause);
    }
  } catch (error) {
    if (running === own) {
      showWork();
      fail(error.message, error.cause);
    }
  }
}

/** New files replace the old, unless they only serve them: a frame, earlier curves, or the press for plates. */
function accept(added, wanted = undefined, options = {}) {
  added.filter(file => file.kind === 'paper').forEach(addPaper);
  added = added.filter(file => file.kind !== 'paper');
  if (added.length === 0) {
    files.length === 0 ? (showWork(), dispatchEvent(new Event('explore'))) : show(byId('flow').value);
    return;
  }

  const open = wanted === undefined && files.length > 0 ? flow() : undefined;
  const { flow: chosen, replaces, roles, remark } = assign(added, open, option => settings.get(option) === '');
  if (replaces) {
    files = [];
    settings.reset(lasting);
  }

  files.push(...added);
  roles.forEach(([option, file]) => settings.set(option, file.id));
  const needsPaper = replaces && chosen === 'plates' && !roles.some(([option]) => option === '--press');
  Object.entries({ ...needsPaper ? { '--paper-k': settings.get('--paper-k') || '0.25' } : {}, ...options })
    .forEach(([option, value]) => settings.set(option, value));
  show(wanted ?? chosen, { remark });
}

async function receive(activity, load) {
  showWork(activity);
  try {
    await load();
  } catch (error) {
    showWork();
    fail(error.message);
  }
}

async function uploadAll(chosen) {
  const added = [];
  for (const file of chosen.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))) {
    added.push(await server.upload(file));
  }

  return added;
}

export const addFiles = chosen => receive('Reading the files', async () => accept(await uploadAll(chosen)));

const loadExample = name => receive('Reading the example', async () => {
  const example = await server.example(name);
  accept(example.files, name, example.options);
});

function startEmpty(name) {
  files = [];
  settings.reset(lasting);
  show(name);
}

function addCard(title, about, action, onclick) {
  byId('cards').append(element('button', { type: 'button', onclick }, element('b', {}, title), element('span', {}, about), element('i', {}, `${action} →`)));
}

for (const example of server.setup.examples) {
  byId('examples').append(element('button', { type: 'button', onclick: () => loadExample(example.flow) }, example.title));
  addCard(example.title, example.about, 'Open the example', () => loadExample(example.flow));
}

for (const task of server.setup.flows.filter(known => known.about)) {
  byId('tasks').append(element('button', { type: 'button', onclick: () => startEmpty(task.name) }, task.title));
  addCard(task.title, task.about, 'Start', () => startEmpty(task.name));
}

byId('flow').onchange = () => show(byId('flow').value);
settings.settingEvents.addEventListener('chosen', () => run());
resultEvents.addEventListener('next', ({ detail: chosen }) => receive('Reading the files', async () => {
  const added = await uploadAll(chosen);
  accept(added, added[0].flow);
}));

settings.settingEvents.addEventListener('wantsfile', ({ detail: option }) => {
  byId('setting-picker').onchange = ({ target }) => receive('Reading the file', async () => {
    const file = await server.upload(target.files[0]);
    target.value = '';
    files.push(file);
    settings.set(option, file.id);
    show(byId('flow').value);
  });
  byId('setting-picker').click();
});

byId('settings').onsubmit = event => {
  event.preventDefault();
  run();
};

byId('cancel').onclick = () => {
  running?.abort();
  showWork();
  byId('remark').textContent = 'Cancelled. Press Update to start again.';
  byId('run').focus();
};

// The server still has the files and the last job, unless it has been restarted.
const before = keep('measure', () => ({ files: files.map(file => file.id), flow: byId('flow').value, job: lastJob }));
if (before) {
  const ifThere = request => request.catch(() => undefined);
  files = (await Promise.all(before.files.map(id => ifThere(server.file(id))))).filter(Boolean);
  const job = before.job && await ifThere(server.job(before.job));
  show(before.flow, { job: job?.state === 'cancelled' ? undefined : job });
}
