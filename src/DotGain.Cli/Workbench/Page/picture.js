// An image on which the user drags out the region, clicks a wedge's corners, and marks a known length to set the scale.
import { byId, paint, setTabs } from './dom.js';
import { preview } from './server.js';

// Each tool that drags out a box has the option that it sets, and a colour.
const tools = {
  Region: { option: '--region', colour: '#ff8c1a', hint: 'Drag out the part to measure. Click once to use the whole image.' },
  'Bare paper': { option: '--white-region', colour: '#1f85c7', hint: 'Drag out some bare paper, well clear of ink.' },
  Solid: { option: '--solid-region', colour: '#2c9a62', hint: 'Drag out some solid ink, well clear of its edge.' },
  Corners: { hint: 'Click the centres of the first and last patch of the first row, then of the last row. A single row needs its two ends twice.', sets: '--corners' },
  Scale: { sets: '--pixel-size', hint: 'Click both ends of something whose length you know.' },
};
const canvas = byId('image');
const backdrop = document.createElement('canvas');
let bench, file, image, tool, dragStart, dragged;
let marks = [];

const isOffered = name => bench.job.has(tools[name].option ?? tools[name].sets);
const set = (option, value) => bench.change(job => job.set(option, value));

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
    const box = (dragStart && tools[tool].option === option ? dragged : bench.job.get(option)).split(',').map(value => zoom * Number(value));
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
  const typed = bench.job.get('--corners').split(',').map(Number);
  const points = marks.length === 0 && typed.length === 8 ? [0, 2, 4, 6].map(i => typed.slice(i, i + 2)) : marks;
  points.forEach(([x, y]) => pen.lineTo(zoom * x, zoom * y));
  pen.stroke();
  points.forEach(([x, y]) => pen.strokeRect(zoom * x - 7, zoom * y - 7, 14, 14));
}

function chooseTool(name) {
  [tool, marks] = [name, []];
  setTabs(byId('tools'), Object.keys(tools).filter(isOffered), name, chooseTool);
  byId('tool-hint').textContent = tools[name].hint;
  byId('known-length').hidden = true;
  draw();
}

function dragTo(event) {
  const [[x1, y1], [x2, y2]] = [dragStart, position(event)].map(point => point.map(Math.round));
  const [width, height] = [Math.abs(x2 - x1), Math.abs(y2 - y1)];
  dragged = width < 8 || height < 8 ? '' : [Math.min(x1, x2), Math.min(y1, y2), width, height].join(',');
  draw();
}

canvas.onpointerdown = event => {
  if (image && tools[tool].option) {
    [dragStart, dragged] = [position(event), ''];
    canvas.setPointerCapture(event.pointerId);
  }
};

canvas.onpointermove = event => dragStart && dragTo(event);

canvas.onpointerup = event => {
  if (dragStart) {
    dragTo(event);
    dragStart = undefined;
    set(tools[tool].option, dragged);
  } else if (image && tool === 'Corners') {
    marks = [...marks, position(event).map(Math.round)];
    if (marks.length === 4) {
      set('--corners', marks.splice(0).flat().join(','));
    }

    draw();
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
    set('--pixel-size', String(Number((1000 * millimetres / pixels).toPrecision(4))));
    byId('known-length').hidden = true;
  }
};

/** Shows the first picture of a bench's job. */
export async function showPicture(of) {
  bench = of;
  const [shown] = bench.job.subjects();
  if (shown.id !== file) {
    [file, image] = [shown.id, undefined];
    canvas.width = 0;
    chooseTool('Region');

    // An image that cannot be read fails its measurement too, which says why.
    const loaded = await preview(shown).catch(() => undefined);
    if (loaded && file === shown.id) {
      paint(backdrop, image = loaded);
    }
  } else if (Object.keys(tools).filter(isOffered).join() !== [...byId('tools').children].map(button => button.textContent).join()) {
    chooseTool(isOffered(tool) ? tool : 'Region');
  }

  draw();
}
