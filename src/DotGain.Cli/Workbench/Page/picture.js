// An image on which the user drags out the region, and marks a known length to set the scale.
import { byId, paint, setTabs } from './dom.js';
import { offerPicture } from './result.js';
import { preview } from './server.js';
import * as settings from './settings.js';

// Each tool that drags out a box has the option that it sets, and a colour.
const tools = {
  Region: { option: '--region', colour: '#ff8c1a', hint: 'Drag out the part to measure. Click once to use the whole image.' },
  'Bare paper': { option: '--white-region', colour: '#1f85c7', hint: 'Drag out some bare paper, well clear of ink.' },
  Solid: { option: '--solid-region', colour: '#2c9a62', hint: 'Drag out some solid ink, well clear of its edge.' },
  Scale: { hint: 'Click both ends of something whose length you know.' },
};
const canvas = byId('image');
const backdrop = document.createElement('canvas');
let file, image, rerun, tool, dragStart;
let marks = [];

/** The position of a pointer in the file's own pixels. The canvas is fitted, whole, into its box. */
function position(event) {
  const box = canvas.getBoundingClientRect();
  const zoom = Math.min(box.width / image.fullWidth, box.height / image.fullHeight);
  const along = (offset, size, full) => Math.min(Math.max((offset - size / 2) / zoom + full / 2, 0), full);
  return [along(event.clientX - box.left, box.width, image.fullWidth), along(event.clientY - box.top, box.height, image.fullHeight)];
}

function draw() {
  if (!image) {
    return;
  }

  // Small images are drawn enlarged, so that the marks on them stay fine.
  const zoom = 1400 / Math.max(image.fullWidth, image.fullHeight);
  const pen = Object.assign(canvas, { width: zoom * image.fullWidth, height: zoom * image.fullHeight }).getContext('2d');
  pen.drawImage(backdrop, 0, 0, canvas.width, canvas.height);
  Object.assign(pen, { lineWidth: 4, fillStyle: '#0008' });
  for (const { option, colour } of Object.values(tools).filter(known => known.option)) {
    const box = settings.get(option).split(',').map(value => zoom * Number(value));
    if (box.length === 4) {
      if (option === '--region') {
        pen.rect(0, 0, canvas.width, canvas.height);
        pen.rect(...box);
        pen.fill('evenodd');
      }

      Object.assign(pen, { strokeStyle: colour }).strokeRect(...box);
    }
  }

  pen.strokeStyle = tools.Region.colour;
  pen.beginPath();
  marks.forEach(([x, y]) => pen.lineTo(zoom * x, zoom * y));
  pen.stroke();
  marks.forEach(([x, y]) => pen.strokeRect(zoom * x - 7, zoom * y - 7, 14, 14));
}

function chooseTool(name) {
  [tool, marks] = [name, []];
  setTabs(byId('tools'), Object.keys(tools).filter(title => settings.has(tools[title].option ?? '--pixel-size')), name, chooseTool);
  byId('tool-hint').textContent = tools[name].hint;
  byId('known-length').hidden = true;
  draw();
}

function dragTo(event) {
  const [[x1, y1], [x2, y2]] = [dragStart, position(event)].map(point => point.map(Math.round));
  const [width, height] = [Math.abs(x2 - x1), Math.abs(y2 - y1)];
  settings.set(tools[tool].option, width < 8 || height < 8 ? '' : [Math.min(x1, x2), Math.min(y1, y2), width, height].join(','));
  draw();
}

canvas.onpointerdown = event => {
  if (image && tools[tool].option) {
    dragStart = position(event);
    canvas.setPointerCapture(event.pointerId);
  }
};

canvas.onpointermove = event => dragStart && dragTo(event);

canvas.onpointerup = event => {
  if (dragStart) {
    dragTo(event);
    dragStart = undefined;
    rerun();
  } else if (image && tool === 'Scale') {
    marks = [...marks.length === 1 ? marks : [], position(event)];
    byId('known-length').hidden = marks.length < 2;
    byId('length').focus();
    draw();
  }
};

byId('known-length').onsubmit = event => {
  event.preventDefault();
  const millimetres = Number(byId('length').value.replace(',', '.'));
  const pixels = Math.hypot(marks[1][0] - marks[0][0], marks[1][1] - marks[0][1]);
  const problem = pixels < 4 ? 'Mark two points further apart.' : millimetres > 0 ? '' : 'Give the length in mm, such as 0.5.';
  byId('length-error').textContent = problem;
  if (!problem) {
    settings.set('--pixel-size', String(Number((1000 * millimetres / pixels).toPrecision(4))));
    byId('known-length').hidden = true;
    rerun();
  }
};

export async function showPicture(shown, onChange) {
  rerun = onChange;
  offerPicture(shown !== undefined);
  if (shown && shown !== file) {
    [file, image] = [shown, undefined];
    canvas.width = 0;
    chooseTool('Region');

    // An image that cannot be read fails its measurement too, which says why.
    const loaded = await preview(shown).catch(() => undefined);
    if (loaded && file === shown) {
      paint(backdrop, image = loaded);
    }
  } else if (shown) {
    chooseTool(settings.has(tools[tool].option ?? '--pixel-size') ? tool : 'Region');
  }

  draw();
}
