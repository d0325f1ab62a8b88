// The Presses view: each press's runs and control charts, from the store that the command line keeps.
import { Bench } from './bench.js';
import { byId, element } from './dom.js';
import { emptyJob } from './job.js';
import { filesOfDrop } from './drop.js';
import { join } from './roles.js';
import * as server from './server.js';

// The list of runs beside the report has the newest of them. The report has them all.
const listedRuns = 30;

const noSecret = 'The presses’ history opens only from the whole address that DotGain printed, with the part after the #.';
const setup = await server.store.setup().catch(() => undefined);
const flows = setup?.flows.filter(flow => flow.name !== 'presses') ?? [];
let presses = [];
let runs = { press: undefined, list: [] };

const bench = new Bench({
  prefix: 'press-',
  api: server.store,
  flows,
  offered: () => flows,

  // Nothing is written to the store unasked.
  startsByItself: () => job.state.flow === 'history' && presses.some(press => press.name === chosen()),
  action: () => ({ record: 'Check and record', remove: 'Remove for good', rename: 'Change', 'new-curves': 'Make curves', export: 'Export' })[job.state.flow] ?? 'Show',
  mayRun: () => job.state.flow !== 'remove' || confirm(`Remove this from ${chosen()} for good?`),
  tabs: () => [],
  buttons: () => [],
});
const { job, result } = bench;
const chosen = () => job.get('--record').trim();

function open(flow, press, edit = () => {}) {
  bench.change(() => {
    job.state = emptyJob(flow);
    job.set('--record', press);
    edit();
  }, { isNewJob: true });
}

async function numbersOf(flow, options = {}) {
  const done = await server.store.follow(await server.store.startJob({ flow, options }));
  if (done.steps[0].error) {
    throw new Error(done.steps[0].error);
  }

  return (await fetch(server.store.downloadAddress(done, 'history-numbers.json'))).json();
}

function draw() {
  const focused = document.activeElement.dataset?.key;
  const button = (key, isChosen, onclick, ...content) => {
    const made = element('button', { type: 'button', ariaPressed: String(isChosen), onclick }, ...content);
    made.dataset.key = key;
    return made;
  };

  byId('press-list').replaceChildren(...presses.map(({ name, runCount, lastRun }) => {
    const about = `${runCount} ${runCount === 1 ? 'run' : 'runs'}${lastRun ? `, the last on ${(lastRun.date ?? lastRun).slice(0, 10)}` : ''}`;
    const made = button(`press ${name}`, name === chosen(), () => open('history', name), element('b', {}, name), element('small', {}, about));
    made.dataset.press = name;
    return made;
  }));

  const shown = runs.press === chosen() ? runs.list.slice(-listedRuns).reverse() : [];
  const showRun = number => {
    open('run', chosen(), () => job.set('--run', String(number)));
    bench.run();
  };

  byId('press-runs').parentElement.hidden = shown.length === 0;
  byId('press-runs').replaceChildren(...shown.map(run => button(`run ${run.number}`, job.state.flow === 'run' && job.get('--run') === String(run.number), () => showRun(run.number),
    element('b', {}, `${run.number}. ${run.date.slice(0, 10)}: ${run.within ? 'within' : 'outside'}`), element('small', {}, run.job ?? ''))));
  byId('press-welcome').hidden = job.flow !== undefined;
  [...byId('presses').querySelectorAll('.choices button')].find(node => focused && node.dataset.key === focused)?.focus();
}

/** The first page offers each press too, so that yesterday's check is one click away. */
function offerRecent() {
  byId('recent').hidden = presses.length === 0;
  byId('recent-presses').replaceChildren(...presses.map(({ name }) => element('button', {
    type: 'button',
    onclick: () => {
      dispatchEvent(new Event('presses'));
      open('history', name);
    },
  }, name)));
}

async function refresh() {
  try {
    presses = (await numbersOf('presses')).presses;
    const press = chosen();
    runs = { press, list: presses.some(known => known.name === press) ? (await numbersOf('history', { '--record': press })).runs : [] };
    byId('press-error').textContent = '';
  } catch (error) {
    byId('press-error').textContent = error.message;
  }

  offerRecent();
  draw();
}

/** Sheets that are dropped on a known press are a run of it. Others wait for a press's name. */
export const addSheets = (load, press = chosen()) => bench.receive('Reading the files', async () => {
  if (!setup) {
    throw new Error(noSecret);
  }

  const added = await server.uploadAll((await load()).files);
  const isPending = job.state.flow === 'record' && press === chosen() && result.steps.length === 0;
  isPending ? bench.change(() => join(job, added)) : open('record', press, () => join(job, added));

  // A reference or limits among the files would change what the press remembers, so the user confirms that.
  if (!isPending && presses.some(known => known.name === press) && job.files.every(file => job.subjects().includes(file))) {
    bench.run();
  }
});

export const undo = () => bench.undo();

byId('press-list').addEventListener('drop', event => {
  const press = event.target.closest('[data-press]')?.dataset.press;
  if (press !== undefined) {
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.remove('dragging');
    addSheets(filesOfDrop(event.dataTransfer), press);
  }
});

addEventListener('keep', ({ detail: checked }) => {
  dispatchEvent(new Event('presses'));
  if (setup) {
    open('record', '', () => {
      // The check's own aim and limits go with it, be they the first choices or not.
      job.state = { ...structuredClone(checked), flow: 'record' };

      // What the check did not use, such as earlier curves, is no part of the run.
      job.state.files = job.files.filter(file => job.uses(file));
      job.get('--aim') || job.set('--aim', job.field('--aim').choices[1][0]);
      job.get('--limits') || job.set('--limits', 'usual');
    });
    byId('press-setting--record').focus();
  }
});

byId('press-new').onclick = () => {
  open('record', '', () => job.set('--aim', job.field('--aim').choices[1][0]));
  byId('press-setting--record').focus();
};

bench.addEventListener('drawn', draw);
bench.addEventListener('finished', refresh);
if (setup) {
  refresh().then(() => bench.restore());
} else {
  byId('press-error').textContent = noSecret;
  byId('press-new').disabled = true;
}
