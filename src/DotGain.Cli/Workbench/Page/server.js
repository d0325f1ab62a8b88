// Everything that the page asks of the server.

async function send(method, path, body, signal) {
  const response = await fetch(`api/${path}`, { method, body, signal }).catch(() => {
    throw new Error('The workbench does not answer. Is DotGain still running?');
  });
  if (!response.ok) {
    const reply = await response.json();
    throw new Error(reply.error, { cause: reply.cause });
  }

  return response;
}

const ask = async (method, path, body) => (await send(method, path, body)).json();

export const setup = await ask('GET', 'setup');

export async function upload(file) {
  if (file.size > setup.uploadLimit) {
    throw new Error(`${file.name} is larger than the workbench's ${setup.uploadLimit >> 20} MB. Use the dotgain command for it.`);
  }

  // A file that the browser cannot read would fail as a server that does not answer.
  await file.slice(0, 1).arrayBuffer().catch(() => {
    throw new Error(`${file.name} cannot be read. It may have been moved, or be open in another program.`);
  });
  return announce(await ask('POST', `files?name=${encodeURIComponent(file.name)}`, file));
}

export async function uploadAll(files) {
  const added = [];
  for (const file of files) {
    added.push(await upload(file));
  }

  return added;
}

/** Lets every view know of a file, whichever of them it was given to. */
function announce(file) {
  dispatchEvent(new CustomEvent('uploaded', { detail: file }));
  return file;
}

export const file = id => ask('GET', `files/${id}`);
export const example = flow => ask('POST', `examples/${flow}`).then(example => ({ ...example, files: example.files.map(announce) }));
export const preview = file => ask('GET', `files/${file.id}/preview`);
export const explore = (form, area) => ask('POST', `explore?area=${area}`, JSON.stringify(form));
export const exploreModel = query => ask('GET', `explore/model?${new URLSearchParams(query)}`);
export const quit = () => ask('POST', 'quit');
export const detail = async (id, region, dpi, signal) => (await send('GET', `details/${id}?region=${region}&dpi=${dpi}`, undefined, signal)).blob();

function jobsAt(start) {
  return {
    setup: () => ask('GET', `${start}setup`),
    startJob: form => ask('POST', `${start}jobs`, JSON.stringify(form)),
    job: id => ask('GET', `${start}jobs/${id}`),
    downloadAddress: (job, name) => `api/${start}jobs/${job.id}/${encodeURIComponent(name)}`,

    /** Tells onChange of every state of a job, and gives the last. The signal cancels the work. */
    async follow(job, onChange = () => {}, signal = undefined) {
      while (job.state === 'running' && !signal?.aborted) {
        onChange(job);
        await new Promise(resolve => setTimeout(resolve, 100));
        job = await ask('GET', `${start}jobs/${job.id}`);
      }

      return signal?.aborted ? ask('DELETE', `${start}jobs/${job.id}`) : job;
    },
  };
}

export const jobs = jobsAt('');

/** The jobs of the presses' history. Their secret is the end of the address that DotGain opened. */
export const store = jobsAt(`store/${encodeURIComponent(location.hash.slice(1) || 'none')}/`);

// Pasting the whole address over a shorter one loads nothing by itself.
addEventListener('hashchange', () => location.reload());
