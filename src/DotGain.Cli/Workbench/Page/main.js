// Starts the page: the two views, the theme, and the ways to hand over a file.
import { byId, element, setTabs } from './dom.js';
import { showExplorer } from './explore.js';
import { addFiles } from './measure.js';
import { quit } from './server.js';
import { keep } from './work.js';

function showView(title) {
  setTabs(byId('views'), ['Measure', 'Explore'], title, showView);
  byId('measure').hidden = title !== 'Measure';
  byId('explore').hidden = title !== 'Explore';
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

function take(files) {
  if (files.length > 0) {
    showView('Measure');
    addFiles([...files]);
  }
}

const prefersDark = matchMedia('(prefers-color-scheme: dark)');
prefersDark.onchange = () => setTheme(prefersDark.matches ? 'dark' : 'light');
const before = keep('page', () => ({ view: byId('explore').hidden ? 'Measure' : 'Explore', theme: document.documentElement.dataset.theme }));
before ? setTheme(before.theme) : prefersDark.onchange();
showView(before?.view ?? 'Measure');
addEventListener('explore', () => showView('Explore'));

byId('quit').onclick = async () => {
  if (confirm('Stop DotGain? Results that you have not downloaded will be lost.')) {
    await quit().catch(() => undefined);
    document.body.replaceChildren(element('p', { id: 'stopped' }, 'DotGain has stopped. You can close this tab.'));
  }
};

byId('choose').onclick = () => byId('picker').click();
byId('picker').onchange = event => {
  take(event.target.files);
  event.target.value = '';
};

for (const type of ['dragover', 'dragleave', 'drop']) {
  addEventListener(type, event => {
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    take(type === 'drop' ? event.dataTransfer.files : []);
  });
}

addEventListener('paste', event => {
  // A spreadsheet puts a picture of the cells on the clipboard too, so rows come first.
  const rows = event.clipboardData.getData('text/plain');
  if (rows.trim().includes('\n')) {
    event.preventDefault();
    take([new File([rows], 'pasted.txt')]);
  } else {
    take(event.clipboardData.files);
  }
});

for (const button of document.querySelectorAll('.copy')) {
  button.onclick = async () => {
    await navigator.clipboard.writeText(button.previousElementSibling.textContent);
    button.textContent = 'Copied';
    setTimeout(() => { button.textContent = 'Copy'; }, 1500);
  };
}
