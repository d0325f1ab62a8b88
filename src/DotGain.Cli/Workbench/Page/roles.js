// Decides which new files are a job's own, and which only serve it in one of its fields.
import { setup } from './server.js';

// Frames are known by their names, as a laboratory would save them.
const frames = { '--white': /^white|(white|paper|table)\.\w+$/i, '--dark': /^dark|dark\.\w+$/i, '--solid': /^solid|solid\.\w+$/i };

// These are never a job's own files.
const helpers = ['curves', 'chart', 'limits', 'scannertable'];

export const flowNamed = name => setup.flows.find(flow => flow.name === name);

/** The option of the field that a file would fill in a task, if any. */
function fieldFor(file, flow) {
  if (file.kind === 'image') {
    return Object.keys(frames).find(option => frames[option].test(file.name) && flow.fields.some(field => field.option === option));
  }

  return flow.fields.find(field => field.kind === 'file' && field.accepts.includes(file.kind))?.option;
}

/** Whether a file that comes later joins the open task, where it could also start one of its own. */
function joins(file, flow, isEmpty) {
  const option = fieldFor(file, flow);
  const wouldBeOwn = file.kind === 'measurements' && flow.accepts.includes(file.kind);
  return option !== undefined && !wouldBeOwn && (helpers.includes(file.kind) || file.kind === 'image' || isEmpty(option) || option === '--aim');
}

/**
 * Gives { flow, replaces, roles }: the task to show, whether the new files replace the old, and the [option, file] of each that serves.
 * `open` is the task that is shown, if any.
 */
export function assign(added, open, isEmpty) {
  if (open && added.every(file => joins(file, open, isEmpty))) {
    return { flow: open.name, replaces: false, roles: added.map(file => [fieldFor(file, open), file]) };
  }

  // Plates and pictures lead, and measurements that come with them serve them.
  const ranks = ['plate', 'document', 'image', 'measurements'];
  const rank = file => ranks.includes(file.kind) ? ranks.indexOf(file.kind) : ranks.length + (file.flow ? 0 : 1);
  const isFrame = file => file.kind === 'image' && Object.values(frames).some(name => name.test(file.name));
  const [first] = added.toSorted((a, b) => isFrame(a) - isFrame(b) || rank(a) - rank(b));
  const sheets = added.filter(file => file.kind === 'measurements');
  const withList = first.kind === 'image' && added.some(file => file.kind === 'chart');
  const withTable = first.kind === 'image' && !first.flow && added.some(file => file !== first && isFrame(file));
  const flow = flowNamed(withList ? 'scan' : withTable ? 'formation' : first.kind === 'measurements' && sheets.length > 1 ? 'check' : first.flow);
  const serves = file => file !== first && (file.kind !== first.kind || isFrame(file)) && fieldFor(file, flow);
  return { flow: flow?.name, replaces: true, roles: flow ? added.filter(serves).map(file => [fieldFor(file, flow), file]) : [], remark: flow ? '' : first.remark };
}
