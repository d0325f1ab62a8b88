// The papers that can be chosen anywhere: those measured or dropped here, and the presets.
import { setup } from './server.js';
import { keep } from './work.js';

const own = keep('papers', () => own) ?? [];

export const paperEvents = new EventTarget();

export const paperChoices = (classes = []) => [['', 'By its k'], ...classes, ...own, ...setup.papers];

export function addPaper(file) {
  const earlier = own.filter(([, label]) => label.startsWith(file.name)).length;
  own.unshift([file.id, earlier ? `${file.name} (${earlier + 1})` : file.name]);
  paperEvents.dispatchEvent(new CustomEvent('added', { detail: file.id }));
}
