// A proof to pan and zoom. Past the proof's own pixels, the server proofs what is in view from the plates again.
import { byId, element } from './dom.js';
import * as server from './server.js';

const millimetresPerInch = 25.4;
const step = 1.6;

// Long enough for a turn of the wheel to end.
const settleMilliseconds = 250;

// At the closest, one pixel of the plates is this many on the screen.
const largestPixel = 8;

const canvas = byId('proof');
const pen = canvas.getContext('2d');

// The page and its detail are { picture, left, top, width, height }, in mm. The view is its centre in mm, and its CSS pixels a mm.
// A proof may be of a part of the plates, whose top left is then the origin of all these.
let jobName, origin, page, detail, view, plateDpi, source, timer, request, dragged;

const fitScale = () => 0.96 * Math.min(canvas.clientWidth / page.width, canvas.clientHeight / page.height);
const closestScale = () => Math.max(fitScale(), largestPixel * plateDpi / millimetresPerInch);
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

function draw() {
  if (!page || canvas.clientWidth === 0) {
    return;
  }

  view ??= { x: page.width / 2, y: page.height / 2, scale: fitScale() };
  Object.assign(canvas, { width: devicePixelRatio * canvas.clientWidth, height: devicePixelRatio * canvas.clientHeight });
  const scale = devicePixelRatio * view.scale;
  pen.setTransform(scale, 0, 0, scale, canvas.width / 2 - scale * view.x, canvas.height / 2 - scale * view.y);
  pen.imageSmoothingQuality = 'high';
  for (const { picture, left, top, width, height } of [page, detail].filter(Boolean)) {
    pen.drawImage(picture, left, top, width, height);
  }

  const across = canvas.clientWidth / view.scale;
  byId('zoom-scale').textContent = `${across.toFixed(across < 20 ? 1 : 0)} mm across`;
}

/** The edges of the view on one axis, on whole pixels of the detail, so that it lies exactly over the page. */
function span(centre, shown, size, pixel) {
  const [from, to] = [centre - shown / 2, centre + shown / 2].map(edge => clamp(edge, 0, size));
  const start = pixel * Math.floor(from / pixel);
  return [start, Math.min(pixel * Math.ceil(to / pixel), size) - start];
}

async function sharpen() {
  const shownDpi = devicePixelRatio * view.scale * millimetresPerInch;
  const dpi = plateDpi / Math.max(1, Math.floor(plateDpi / shownDpi));
  if (shownDpi <= 1.2 * millimetresPerInch * page.picture.width / page.width) {
    detail = undefined;
    draw();
    return;
  }

  const [left, width] = span(view.x, canvas.clientWidth / view.scale, page.width, millimetresPerInch / dpi);
  const [top, height] = span(view.y, canvas.clientHeight / view.scale, page.height, millimetresPerInch / dpi);
  const own = request = new AbortController();
  byId('zoom-state').textContent = 'Proofing this part…';
  try {
    const region = [origin.left + left, origin.top + top, width, height].map(length => length.toFixed(5));
    const picture = await createImageBitmap(await server.detail(source, region, dpi, own.signal));
    if (!own.signal.aborted) {
      detail = { picture, left, top, width, height };
      byId('zoom-state').textContent = `Shown at ${Math.round(dpi)} dpi`;
      draw();
    }
  } catch (error) {
    if (!own.signal.aborted) {
      byId('zoom-state').textContent = error.message;
    }
  }
}

/** Zooms about a point, given in CSS pixels from the centre, and then shifts the page by some. */
function move({ factor = 1, about = [0, 0], by = [0, 0] }) {
  if (!view) {
    return;
  }

  const scale = clamp(view.scale * factor, fitScale(), closestScale());
  const along = (centre, axis, size) => clamp(centre + about[axis] / view.scale - (about[axis] + by[axis]) / scale, 0, size);
  view = { x: along(view.x, 0, page.width), y: along(view.y, 1, page.height), scale };
  draw();
  request?.abort();
  byId('zoom-state').textContent = '';
  clearTimeout(timer);
  timer = setTimeout(sharpen, settleMilliseconds);
}

const fromCentre = event => [event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2];

canvas.addEventListener('wheel', event => {
  event.preventDefault();
  move({ factor: step ** -clamp(event.deltaY / 100, -1, 1), about: fromCentre(event) });
}, { passive: false });

canvas.ondblclick = event => move({ factor: step ** 2, about: fromCentre(event) });

canvas.onpointerdown = event => {
  dragged = [event.clientX, event.clientY];
  canvas.setPointerCapture(event.pointerId);
};

canvas.onpointermove = event => {
  if (dragged) {
    move({ by: [event.clientX - dragged[0], event.clientY - dragged[1]] });
    dragged = [event.clientX, event.clientY];
  }
};

canvas.onpointerup = canvas.onpointercancel = () => { dragged = undefined; };

const keys = {
  '+': { factor: step }, '=': { factor: step }, '-': { factor: 1 / step },
  ArrowLeft: { by: [80, 0] }, ArrowRight: { by: [-80, 0] }, ArrowUp: { by: [0, 80] }, ArrowDown: { by: [0, -80] },
};

canvas.onkeydown = event => {
  if (keys[event.key]) {
    event.preventDefault();
    move(keys[event.key]);
  }
};

byId('zoom-in').onclick = () => move({ factor: step });
byId('zoom-out').onclick = () => move({ factor: 1 / step });
byId('zoom-dots').onclick = () => move({ factor: 2 * plateDpi / millimetresPerInch / view.scale });
byId('zoom-page').onclick = () => {
  view = { x: page.width / 2, y: page.height / 2, scale: fitScale() };
  move({});
};

byId('zoom-save').onclick = () => canvas.toBlob(picture => {
  const address = URL.createObjectURL(picture);
  element('a', { href: address, download: `${jobName}-zoom.png` }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
});

new ResizeObserver(draw).observe(canvas);

/** Shows a finished job's proof. The view stays where it was if the page is the same size, so that settings can be compared. */
export async function showProof(result, name, isStale) {
  const job = result.shown;
  jobName = name;
  byId('zoom-save').disabled = isStale;
  if (source !== job.id) {
    source = job.id;
    const [numbers, file] = await Promise.all(['proof-numbers.json', 'proof.png'].map(file => fetch(result.address(file))));
    const [{ region: [left, top, width, height], plateResolution }, picture] = [await numbers.json(), await createImageBitmap(await file.blob())];
    if (source === job.id) {
      view = page?.width === width && page?.height === height ? view : undefined;
      origin = { left, top };
      [page, detail, plateDpi] = [{ picture, left: 0, top: 0, width, height }, undefined, plateResolution * millimetresPerInch];
      draw();
      move({});
    }
  }
}
