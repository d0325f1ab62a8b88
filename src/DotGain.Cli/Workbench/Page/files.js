// The list of a job's files, in which each one's role and place can be changed.
import { element, setChoices } from './dom.js';
import { subject, takesFiles, unused } from './job.js';

/** What a role is called, in this task or else in any other. */
export function roleName(job, role, flows) {
  const field = job.field(role) ?? flows.flatMap(flow => flow.fields).find(known => known.option === role);
  return role === subject ? job.flow?.role ?? 'File' : role === unused ? 'Not used' : field.label;
}

function rolesFor(job, file, flows) {
  const fields = job.fields.filter(field => takesFiles(field) && field.accepts.includes(file.kind));
  const own = !job.flow || job.flow.accepts.includes(file.kind) ? [subject] : [];
  return [...new Set([...own, ...fields.map(field => field.option), file.role, unused])].map(role => [role, roleName(job, role, flows)]);
}

/** `change` makes an edit of the job. */
export function listFiles(list, job, flows, change) {
  const focused = list.contains(document.activeElement) ? document.activeElement.dataset.key : undefined;
  const own = job.subjects();
  list.replaceChildren(...job.files.map(file => {
    const keyed = (action, node) => Object.assign(node.dataset, { key: `${action} ${file.id}` }) && node;
    const button = (action, label, text, edit) =>
      keyed(action, element('button', { type: 'button', className: 'quiet', ariaLabel: label, title: label, onclick: () => change(edit) }, text));
    const role = keyed('role', element('select', { ariaLabel: `Role of ${file.name}`, onchange: () => change(() => job.cast(file.id, role.value)) }));
    setChoices(role, rolesFor(job, file, flows), file.role);

    const move = (by, word, sign) => {
      const other = own.includes(file) && own[own.indexOf(file) + by];
      const swap = () => { job.state.files = job.files.map(each => each.id === file.id ? other : each.id === other.id ? file : each); };
      return own.length < 2 || !own.includes(file) ? '' : Object.assign(button(word, `Move ${file.name} ${word}`, sign, other ? swap : () => {}), { ariaDisabled: String(!other) });
    };

    const isIdle = job.flow && file.role !== unused && !job.uses(file);
    const canServe = file.role === subject ? job.flow?.accepts.includes(file.kind) : job.has(file.role);
    const row = element('li', { className: job.flow && !job.uses(file) ? 'idle' : '' },
      element('span', { title: file.name }, file.name),
      move(-1, 'earlier', '↑'),
      move(1, 'later', '↓'),
      button('remove', `Remove ${file.name}`, '×', () => { job.state.files = job.files.filter(other => other.id !== file.id); }),
      element('div', {}, role,
        isIdle ? element('small', {}, canServe ? 'not chosen' : 'not used here') : '',
        isIdle && canServe ? button('use', `Use ${file.name}`, 'Use', () => job.cast(file.id, file.role)) : ''));
    Object.assign(row.dataset, { id: file.id, role: file.role });
    return row;
  }));

  if (focused) {
    const controls = [...list.querySelectorAll('[data-key]')];
    (controls.find(node => node.dataset.key === focused) ?? controls.at(-1) ?? list.parentElement.querySelector('button')).focus();
  }
}
