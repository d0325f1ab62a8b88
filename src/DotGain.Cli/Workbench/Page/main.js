// Starts the page: the views, the theme, and the ways to hand over a file.
import { byId, element, setTabs } from './dom.js';
import { filesOfChoice, filesOfDrop, filesOfRows } from './drop.js';
import { showExplorer } from './explore.js';
import * as measure from './measure.js';
import * as presses from './presses.js';
import { quit } from './server.js';
import { keep } from './work.js';

const views = ['Measure', 'Presses', 'Explore'];
let view;

function showView(title) {
  view = title;
  setTabs(byId('views'), views, title, showView);
  views.forEach(name => { byId(name.toLowerCase()).hidden = name !== title; });
  if (title === 'Explore') {
    showExplorer();
  }
}

function setTheme(theme) {
  document.documentElement.dataset.theme = theme;
  const other = theme === 'dark' ? 'light' : 'dark';
  Object.assign(byId('theme'), { textContent: other === 'dark' ? 'Dark theme' : 'Light theme', onclick: () => setTheme(other) });
  dispatchEvent(new Event('themechange'));
}

function take(load) {
  if (view === 'Presses') {
    presses.addSheets(load);
  } else {
    showView('Measure');
    measure.addFiles(load);
  }
}

const prefersDark = matchMedia('(prefers-color-scheme: dark)');
prefersDark.onchange = () => setTheme(prefersDark.matches ? 'dark' : 'light');
const before = keep('page', () => ({ view, theme: document.documentElement.dataset.theme }));
before ? setTheme(before.theme) : prefersDark.onchange();
showView(before?.view ?? 'Measure');
addEventListener('explore', () => showView('Explore'));
addEventListener('presses', () => showView('Presses'));

byId('quit').onclick = async () => {
  if (confirm('Stop DotGain? Results that you have not downloaded or recorded will be lost.')) {
    await quit().catch(() => undefined);
    document.body.replaceChildren(element('p', { id: 'stopped' }, 'DotGain has stopped. You can close this tab.'));
  }
};

for (const [button, picker] of [['choose', 'picker'], ['choose-folder', 'folder-picker'], ['press-choose', 'picker']]) {
  byId(button).onclick = () => byId(picker).click();
  byId(picker).onchange = ({ target }) => {
    take(filesOfChoice(target.files));
    target.value = '';
  };
}

// A report's frame would take a drop for itself, so it lets the pointer through while something is dragged.
for (const type of ['dragenter', 'dragover', 'dragleave', 'drop']) {
  addEventListener(type, event => {
    if (event.dataTransfer.types.includes('Files')) {
      event.preventDefault();
      document.body.classList.toggle('dragging', type !== 'drop' && (type !== 'dragleave' || event.relatedTarget !== null));
      if (type === 'drop') {
        take(filesOfDrop(event.dataTransfer));
      }
    }
  });
}

const isTyping = event => event.target.matches?.('input:not([type=range], [type=checkbox])');

addEventListener('paste', event => {
  // A spreadsheet puts a picture of the cells on the clipboard too, so rows come first. What is pasted into a field is that field's.
  const rows = event.clipboardData.getData('text/plain');
  if (!isTyping(event) && (rows.trim().includes('\n') || event.clipboardData.files.length > 0)) {
    event.preventDefault();
    take(rows.trim().includes('\n') ? filesOfRows(rows) : filesOfChoice(event.clipboardData.files));
  }
});

addEventListener('keydown', event => {
  if (event.key === 'z' && (event.ctrlKey || event.metaKey) && !isTyping(event) && view !== 'Explore') {
    event.preventDefault();
    (view === 'Presses' ? presses : measure).undo();
  }
});

for (const button of document.querySelectorAll('.copy')) {
  button.onclick = async () => {
    await navigator.clipboard.writeText(button.previousElementSibling.textContent);
    button.textContent = 'Copied';
    setTimeout(() => { button.textContent = 'Copy'; }, 1500);
  };
}

document.body.dataset.ready = 'yes';
