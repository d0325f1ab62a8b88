// The right half of the Measure view: progress, a tab for each report, the downloads and the command.
import { byId, element, setTabs } from './dom.js';
import { addPaper } from './papers.js';
import { downloadAddress, upload } from './server.js';
import { keep } from './work.js';
import { showProof } from './zoom.js';

const pictureTab = 'Region and scale';
const zoomTab = 'Zoom';
let job, tab;
let tabBeforeReload = keep('tab', () => tab);
let hasPicture = false;

export const resultEvents = new EventTarget();

const finishedSteps = () => job?.steps.filter(step => !step.error) ?? [];

function label(name) {
  return name.endsWith('.html') ? 'Report' : name.endsWith('-numbers.json') ? 'JSON' : name;
}

const fetched = async name => new File([await (await fetch(downloadAddress(job, name))).blob()], name);

async function explorePaper() {
  addPaper(await upload(await fetched('paper.json')));
  dispatchEvent(new Event('explore'));
}

/** The buttons that carry a step's files on to another job. */
function nextButtons({ downloads, next }) {
  const button = (text, onclick) => element('button', { type: 'button', className: 'primary', onclick }, text);
  const carried = downloads.filter(name => next && name.startsWith(next.start));
  const carry = async () => resultEvents.dispatchEvent(new CustomEvent('next', { detail: await Promise.all(carried.map(fetched)) }));
  return [...carried.length > 0 ? [button(next.label, carry)] : [], ...downloads.includes('paper.json') ? [button('Explore this paper', explorePaper)] : []];
}

function draw() {
  const hasProof = finishedSteps().some(step => step.downloads.includes('proof.png'));
  const titles = [...finishedSteps().map(step => step.title), ...hasProof ? [zoomTab] : [], ...hasPicture ? [pictureTab] : []];
  const waiting = job === undefined || (job.state === 'running' && job.steps.length === 0);
  const current = titles.includes(tab) ? tab : waiting ? undefined : titles[0];
  const step = finishedSteps().find(known => known.title === current);
  setTabs(byId('steps'), titles, current, choose);
  byId('result-bar').hidden = titles.length === 0;
  byId('picture').hidden = current !== pictureTab;
  byId('zoom').hidden = current !== zoomTab;
  byId('report').hidden = byId('command-bar').hidden = step === undefined;
  byId('remark').textContent = step?.remark ?? job?.steps.filter(known => known.error).map(known => `${known.title}: no result. The reason is shown on the left.`).join('') ?? '';
  byId('command').textContent = step?.command ?? '';
  byId('downloads').replaceChildren(
    ...step?.downloads.map(name => element('a', { className: 'download', href: downloadAddress(job, name), download: name }, label(name))) ?? [],
    ...step ? nextButtons(step) : []);
  if (current === zoomTab) {
    showProof(job);
  }

  if (step && byId('report').getAttribute('src') !== downloadAddress(job, step.report)) {
    // A frame that is shown again and sent elsewhere in one go is sometimes never painted, so each report gets a new one.
    byId('report').replaceWith(Object.assign(byId('report').cloneNode(), { src: downloadAddress(job, step.report) }));
  }
}

function choose(title) {
  tab = title;
  draw();
}

/** Shows what is being done and how far it is; with no activity, that nothing is. */
export function showWork(activity, progress = null) {
  byId('working').hidden = activity === undefined;
  byId('activity').textContent = activity === undefined ? '' : `${activity}…${progress === null ? '' : ` ${Math.round(100 * progress)}%`}`;
  progress === null ? byId('progress').removeAttribute('value') : byId('progress').value = progress;
  if (activity === 'Starting') {
    byId('remark').textContent = '';
    byId('report').parentElement.classList.add('stale');
  }
}

export function showJob(state) {
  showWork(state.state === 'running' ? state.activity : undefined, state.progress);

  // The last result stays, greyed, until there is a new one to put in its place.
  if (state.steps.length > 0 && (state.id !== job?.id || state.steps.length !== job.steps.length)) {
    job = state;
    byId('report').parentElement.classList.remove('stale');
    draw();
  }
}

export function clearResult(welcome) {
  [job, tab, hasPicture] = [undefined, tabBeforeReload, false];
  tabBeforeReload = undefined;
  byId('welcome').hidden = !welcome;
  showWork();
  draw();
}

export function offerPicture(offered) {
  hasPicture = offered;
}
