// The Measure view: what becomes of the files that arrive, and the jobs that a result leads on to.
import { Bench } from './bench.js';
import { byId, element } from './dom.js';
import { roleName } from './files.js';
import { subject } from './job.js';
import { addPaper } from './papers.js';
import { showPicture } from './picture.js';
import { begin, flowToJoin, isPress, join, taskOnPress } from './roles.js';
import * as server from './server.js';
import { showProof } from './zoom.js';

// Reading more bytes than this, or fitting a model to more patches, takes seconds.
const quickBytes = 8 << 20;
const quickPatches = 200;

// A job's name is that of its downloads, whether or not its command prints it.
const nameField = server.setup.flows.find(flow => flow.name === 'check').fields.find(field => field.option === '--job');
const flows = server.setup.flows.filter(flow => flow.about || flow.accepts.length > 0).map(flow =>
  flow.fields.some(field => field.option === '--job') ? flow : { ...flow, fields: [...flow.fields, { ...nameField, local: true }] });

const bench = new Bench({
  prefix: '',
  api: server.jobs,
  flows,
  offered: () => {
    const reads = flow => job.files.some(file => file.role === subject && flow.accepts.includes(file.kind));
    return [...flows.filter(reads), ...flows.filter(flow => !reads(flow) && (flow.about || flow === job.flow))];
  },
  startsByItself: () => {
    const used = job.files.filter(file => job.uses(file));

    // Curves for a whole chart, and a check against one, need a model of it.
    const fitsModel = used.some(file => file.flow === 'chart' && file.patches > quickPatches && (job.flow.name === 'ramp' || file.role === '--aim'));
    const isBestFit = job.has('--method') && job.get('--method') === 'best-fit';
    return job.flow && !job.flow.heavy && !fitsModel && !isBestFit && used.reduce((sum, file) => sum + file.bytes, 0) < quickBytes;
  },
  action: () => result.shown ? 'Update' : 'Start',
  mayRun: () => true,
  tabs: () => [
    ['Zoom', byId('zoom'), () => showProof(result, job.name, bench.isStale), result.steps.some(step => step.downloads.includes('proof.png'))],
    ['Region and scale', byId('picture'), () => showPicture(bench), job.subjects()[0]?.kind === 'image' && job.has('--region') && job.state.flow !== 'plates'],
  ],
  buttons: ({ downloads, next }) => {
    const carried = downloads.filter(name => next && name.startsWith(next.start));
    return [
      ...carried.length > 0 ? [[next.label, () => carryOn(carried)]] : [],
      ...downloads.includes('paper.json') ? [['Explore this paper', explorePaper]] : [],
      ...job.state.flow === 'check' ? [['Keep in a press’s history', () => dispatchEvent(new CustomEvent('keep', { detail: job.state }))]] : [],
    ];
  },
});
const { job, result } = bench;

/** Says what became of the files that arrived, and offers [label, action] for what else they may have been for. */
function tell(text, ...others) {
  byId('file-remark').textContent = text;
  byId('file-others').replaceChildren(...others.map(([label, action]) => element('button', {
    type: 'button',
    onclick: () => {
      byId('choose').focus();
      action();
    },
  }, label)));
}

function startJob(added, flow = undefined, options = {}) {
  let remark;
  bench.change(() => {
    remark = begin(job, added, flow);
    Object.entries(options).forEach(([option, value]) => job.set(option, value));
  }, { isNewJob: true });
  showCurves(added);
  tell(remark);
}

/** Whoever brings earlier curves wants the next ones. */
function showCurves(added) {
  if (added.some(file => file.kind === 'curves') && job.has('--previous')) {
    result.tab = 'Correction curve';
    bench.draw();
  }
}

/** Offers the open job's press to the next job, which never takes it unasked. */
function offerPress(added) {
  const presses = job.has('--press') ? job.files.filter(file => file.role === '--press' && job.uses(file))
    : job.subjects().filter(file => isPress(file) && (file.flow === 'chart' || file.kind !== 'measurements'));
  const [task, label] = taskOnPress(added) ?? [];
  const start = () => {
    job.undo();
    bench.change(() => {
      begin(job, added, task);
      join(job, presses, '--press');
    }, { isNewJob: true });
  };

  return task && presses.length === 1 ? [[`${label} ${presses[0].name}`, start]] : [];
}

/** Files join the open job where they have a place in it. Nothing that is there is dropped or recast. */
function accept(added) {
  const flow = job.flow && (job.files.length > 0 || job.flow.about) ? flowToJoin(job, added, flows) : undefined;
  if (!flow && added.every(file => file.kind === 'paper')) {
    added.forEach(addPaper);
    dispatchEvent(new Event('explore'));
    return;
  }

  // Files that wait for others, such as a chart's list or a white frame, make a job with whatever comes next.
  const waiting = job.flow ? [] : job.files;
  const earlier = job.flow && job.files.length > 0 ? job.flow.title : undefined;
  const asJoined = () => {
    job.undo();
    bench.change(() => join(job, added), { isNewJob: true });
  };

  if (!flow) {
    const onPress = offerPress(added);
    startJob([...waiting, ...added]);
    if (earlier) {
      tell(`${byId('file-remark').textContent} This is a new job, since the files had no place in “${earlier}”.`.trim(),
        ...onPress, ['Add them to that job instead', asJoined]);
    }

    return;
  }

  const hadOwn = job.subjects();
  bench.change(() => {
    job.state.flow = flow.name;
    join(job, added);
  });
  showCurves(added);
  const joined = job.files.filter(file => added.some(other => other.id === file.id));
  const byRole = [...Map.groupBy(joined, file => file.role)];
  const said = byRole.map(([role, files]) => `${files.length > 2 ? `${files.length} files` : files.map(file => file.name).join(' and ')} joined as “${roleName(job, role, flows)}”.`);
  const replace = () => bench.change(() => { job.state.files = job.files.filter(file => hadOwn.every(old => old.id !== file.id)); });
  const afresh = () => {
    job.undo();
    startJob(added);
  };

  tell(said.join(' '),
    ...hadOwn.length > 0 && joined.some(file => file.role === subject) ? [['Use in place of the earlier ones', replace]] : [],
    ...joined.some(file => file.flow) ? [['Start a new job instead', afresh]] : []);
}

/** `load` gives the browser's files, and perhaps what was assumed about them. */
export const addFiles = load => bench.receive('Reading the files', async () => {
  const { files, remark } = await load();
  accept(await server.uploadAll(files));
  byId('file-remark').prepend(remark ? `${remark} ` : '');
});

export const undo = () => bench.undo();

const carryOn = names => bench.receive('Reading the files', async () => {
  const files = await Promise.all(names.map(name => result.fetched(name)));

  // A prediction is for one ink, so it opens on the first of a ladder's.
  const optics = files.find(file => file.name === 'optics.json');
  startJob(await server.uploadAll(files), undefined, optics ? { '--ink': JSON.parse(await optics.text()).inks[0].name } : {});
});

const explorePaper = () => bench.receive('Reading the paper', async () => {
  addPaper(await server.upload(await result.fetched('paper.json')));
  dispatchEvent(new Event('explore'));
});

const loadExample = name => bench.receive('Reading the example', async () => {
  const example = await server.example(name);
  startJob(example.files, name, example.options);
  if (job.flow.heavy) {
    bench.run();
  }
});

function addCard(list, title, about, action, open) {
  // A card goes with the first page, so the keyboard needs another place to go on from.
  const onclick = () => {
    byId('choose').focus();
    open();
  };

  byId(list).append(element('button', { type: 'button', onclick }, title));
  byId('cards').append(element('button', { type: 'button', onclick }, element('b', {}, title), element('span', {}, about), element('i', {}, `${action} →`)));
}

server.setup.examples.forEach(({ title, about, flow }) => addCard('examples', title, about, 'Open the example', () => loadExample(flow)));
flows.filter(flow => flow.about).forEach(({ title, about, name }) => addCard('tasks', title, about, 'Open', () => startJob([], name)));
byId('new-job').onclick = () => startJob([]);
bench.addEventListener('changed', () => tell(''));
bench.addEventListener('drawn', () => { byId('welcome').hidden = job.flow !== undefined; });
bench.restore();
