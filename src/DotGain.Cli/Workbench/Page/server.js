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

  return announce(await ask('POST', `files?name=${encodeURIComponent(file.name)}`, file));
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
export const downloadAddress = (job, name) => `api/jobs/${job.id}/${encodeURIComponent(name)}`;
export const startJob = form => ask('POST', 'jobs', JSON.stringify(form));
export const job = id => ask('GET', `jobs/${id}`);
export const quit = () => ask('POST', 'quit');
export const detail = async (id, region, dpi, signal) => (await send('GET', `details/${id}?region=${region}&dpi=${dpi}`, undefined, signal)).blob();

/** Tells onChange of every state of a job, and gives the last. The signal cancels the work. */
export async function follow(job, onChange = () => {}, signal = undefined) {
  while (job.state === 'running' && !signal?.aborted) {
    onChange(job);
    await new Promise(resolve => setTimeout(resolve, 100));
    job = await ask('GET', `jobs/${job.id}`);
  }

  return signal?.aborted ? ask('DELETE', `jobs/${job.id}`) : job;
}
