// Files from a drop, a chooser or the clipboard. Each function gives a loader, whose answer is { files, remark }.

const inNaturalOrder = (a, b) => a.name.localeCompare(b.name, 'en', { numeric: true });
const isOwnFile = file => !/^\.|^(thumbs\.db|desktop\.ini)$/i.test(file.name);

/** Names that differ only in a number go by that number. Any others stay as they were given. */
function ordered(files) {
  const stems = new Set(files.map(file => file.name.replace(/\d+/g, '#')));
  return stems.size === 1 ? files.toSorted(inNaturalOrder) : files;
}

function atLeastOne(files) {
  if (files.length === 0) {
    throw new Error('There is no file in that folder.');
  }

  return { files };
}

async function inside(entry) {
  if (entry.isFile) {
    return [await new Promise((resolve, reject) => entry.file(resolve, reject))];
  }

  // A folder gives its entries some at a time.
  const [reader, entries] = [entry.createReader(), []];
  const next = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let some = await next(); some.length > 0; some = await next()) {
    entries.push(...some.filter(isOwnFile));
  }

  return (await Promise.all(entries.toSorted(inNaturalOrder).map(inside))).flat();
}

export function filesOfChoice(list) {
  const files = [...list];
  return async () => atLeastOne(files.some(file => file.webkitRelativePath) ? files.filter(isOwnFile).toSorted(inNaturalOrder) : ordered(files));
}

/** A drop's items can be read only while its event lasts. */
export function filesOfDrop(transfer) {
  const items = [...transfer.items].filter(item => item.kind === 'file').map(item => [item.webkitGetAsEntry(), item.getAsFile()]);
  return async () => atLeastOne(ordered((await Promise.all(items.map(([entry, file]) => entry?.isDirectory ? inside(entry) : [file]))).flat()));
}

/** Two bare columns are tints and densities, if they can be: the second rises with the first, and stays under 4. */
export function filesOfRows(text) {
  const rows = text.trim().split(/\r?\n/).map(row => row.trim().split(/[\t; ]+/.test(row.trim()) && !/\d, /.test(row) ? /[\t; ]+/ : /, */));
  const numbers = rows.map(cells => cells.map(cell => Number(cell.replace(',', '.').replace(/%$/, '') || NaN))).toSorted((a, b) => a[0] - b[0]);
  const isBare = numbers.every(row => row.length === 2 && row.every(Number.isFinite) && row[1] < 4) && numbers.at(-1)[1] > numbers[0][1] && numbers.at(-1)[1] !== 1;
  return async () => isBare
    ? {
      files: [new File([['Tint\tDensity', ...rows.map(cells => cells.join('\t'))].join('\n')], 'pasted.txt')],
      remark: 'The two columns were taken as tints and densities. If they are not, paste them with their headings.',
    }
    : { files: [new File([text], 'pasted.txt')] };
}
