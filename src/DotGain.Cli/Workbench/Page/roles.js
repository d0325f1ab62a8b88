// Guesses the role of a file, once, when it arrives.
import { emptyJob, subject, takesFiles, unused } from './job.js';

// Frames are known by a word of their names, as a laboratory would save them. "newspaper" has no such word.
const frames = { '--white': ['white', 'paper', 'table'], '--dark': ['dark'], '--solid': ['solid'] };

const spotRamps = '--spot@ramps';

// In a new job, the first of these kinds leads, and the others serve it.
const ranks = ['plate', 'document', 'image', 'linetable', 'measurements', 'model', 'profile', 'optics'];

const isReadings = file => file.kind === 'measurements';
export const isPress = file => (isReadings(file) && file.inks > 0) || file.kind === 'model' || file.kind === 'profile';
const isLibrary = file => isReadings(file) && file.inks === 0;
const isRamps = file => isReadings(file) && file.flow === 'ramp';
const isLadder = file => file.flow === 'ladder';
const hasField = (flow, option) => flow.fields.some(field => field.option === option && takesFiles(field));

function frameOf(file) {
  const words = file.name.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase().split(/[^\p{L}]+/u);
  return file.kind === 'image' && !['dots', 'scan', 'screen'].includes(file.flow)
    ? Object.keys(frames).find(option => frames[option].some(word => words.includes(word)))
    : undefined;
}

/** The field that was made for this kind of file. Those that take any kind have a description in place of a label. */
const fieldFor = (file, flow) => flow.fields.find(field => takesFiles(field) && !field.help && field.accepts.includes(file.kind))?.option;

/** A file's role in a task that has these files of its own already; undefined if it has no place there. */
export function roleIn(flow, file, own) {
  if (file.kind === 'image') {
    const frame = frameOf(file);
    const isForAnother = file.flow && file.flow !== flow.name && !['plates', 'separate'].includes(flow.name) && own.every(other => other.flow !== file.flow);
    const isAlone = flow.name === 'plates' && own.some(other => other.kind !== 'image');
    return frame && hasField(flow, frame) ? frame : flow.accepts.includes('image') && !(own.length > 0 && (isForAnother || isAlone)) ? subject : undefined;
  }

  if (isPress(file) && hasField(flow, '--press')) {
    return flow.name === 'second-print' && isReadings(file) ? subject : '--press';
  }

  // Sheets of one run hold the same patches. A whole press that differs from them is a reference, and is never averaged in.
  const isAnotherPress = isPress(file) && own.length > 0 && (!isReadings(file) || (file.flow === 'chart' && own.every(other => other.patches !== file.patches)));
  if (isAnotherPress && hasField(flow, '--aim') && !flow.accepts.includes('image')) {
    return '--aim';
  }

  if (flow.accepts.includes(file.kind) && !(isReadings(file) && own.some(other => other.kind === 'image'))) {
    const isOtherPrint = isReadings(file) && own.some(other => isReadings(other) && isLadder(other) !== isLadder(file) && other.patches !== file.patches);
    return !isOtherPrint && (!isLibrary(file) || own.every(isLibrary)) ? subject : undefined;
  }

  return isReadings(file) && !(flow.name === 'scan' && file.couldCalibrate) ? undefined : fieldFor(file, flow);
}

function flowFor(lead, files) {
  const others = files.filter(file => file !== lead);
  const has = kind => others.some(file => file.kind === kind);
  if (lead.kind === 'image') {
    return has('chart') || has('scannertable') ? 'scan'
      : others.some(isPress) && lead.flow !== 'scan' ? (lead.flow === 'screen' ? 'plates' : 'separate')
      : !lead.flow && others.some(frameOf) ? 'formation'
      : lead.flow;
  }

  return !isReadings(lead) ? lead.flow
    : isLibrary(lead) && others.some(isPress) ? 'recipes'
    : has('curves') ? 'ramp'
    : has('limits') || others.some(file => isReadings(file) && file.patches === lead.patches && lead.flow !== 'ladder') ? 'check'
    : others.some(isPress) && lead.flow === 'chart' ? 'check'
    : lead.flow;
}

/** Puts files into the open job, each in the role that it seems to have there. */
export function join(job, added, fallback = unused) {
  for (const file of added) {
    const guess = (job.flow && roleIn(job.flow, file, job.subjects())) ?? fallback;

    // Beside a whole press, mere ramps are of inks that it lacks.
    const isSpot = guess === '--press' && isRamps(file) && job.has(spotRamps) && job.files.some(other => other.role === '--press' && !isRamps(other));
    const role = isSpot ? spotRamps : guess;
    job.files.push({ ...file });
    job.cast(file.id, role);

    // The next round goes to the same RIP, unless the user has chosen a format.
    const ending = name => name.toLowerCase().split('.').at(-1);
    const format = role === '--previous' && job.field('--out')?.choices.find(([name]) => ending(name) === ending(file.name));
    if (format && !job.isSet('--out')) {
      job.set('--out', format[0]);
    }
  }
}

/** Makes a new job of files, with nothing of the last. Gives what to tell the user if no task starts. */
export function begin(job, added, flow = undefined) {
  // Of readings, a library of colours leads, and then the smaller chart: a reference is the larger.
  const rank = file => [frameOf(file) ? 1 : 0, ranks.includes(file.kind) ? ranks.indexOf(file.kind) : ranks.length, isLibrary(file) ? 0 : 1];
  const count = file => added.filter(other => other.patches === file.patches).length;
  const order = (a, b) => rank(a).map((value, i) => value - rank(b)[i]).find(Boolean) || count(b) - count(a) || (a.patches ?? 0) - (b.patches ?? 0);
  const [lead] = added.toSorted(order);
  job.state = emptyJob(flow ?? (lead && flowFor(lead, added)) ?? '');
  if (lead) {
    join(job, [lead], subject);
    if (job.flow?.accepts.includes(lead.kind)) {
      job.cast(lead.id, subject);
    }

    added.filter(file => file !== lead).forEach(file => join(job, [file], !job.flow && file.kind === lead.kind ? subject : unused));

    // A folder of plates often holds the document that they were ripped from.
    added.filter(file => lead.kind === 'plate' && file.kind === 'document').forEach(file => job.cast(file.id, unused));
    job.files.sort((a, b) => added.findIndex(file => file.id === a.id) - added.findIndex(file => file.id === b.id));
  }

  return job.flow ? '' : lead?.remark ?? '';
}

/** The task in which files can join the open job: its own, or one that reads the same files. Undefined if there is none. */
export function flowToJoin(job, added, flows) {
  const own = job.subjects();
  const fits = flow => added.every(file => roleIn(flow, file, own) !== undefined);
  const serve = added.every(file => ['curves', 'limits', 'chart', 'scannertable', 'optics', 'paper'].includes(file.kind) || roleIn(job.flow, file, own) === subject);
  return fits(job.flow) ? job.flow
    : serve && own.length > 0 ? flows.find(flow => own.every(file => flow.accepts.includes(file.kind)) && fits(flow))
    : undefined;
}

/** The [task, label] in which files that had no place in a job could use its press. Undefined if there is none. */
export function taskOnPress(added) {
  return added.every(isLibrary) ? ['recipes', 'Find recipes on']
    : added.every(file => ['plates', 'screen'].includes(file.flow)) ? ['plates', 'Proof on']
    : added.length === 1 && added[0].kind === 'image' ? ['separate', 'Separate it for']
    : undefined;
}
