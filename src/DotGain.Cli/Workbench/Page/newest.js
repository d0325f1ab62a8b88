// Keeps sliders smooth.

/** One request at a time, always for the sliders' newest position, so that a fast drag never builds a queue. */
export function newest(work, fail) {
  let busy = false;
  let isOutdated = false;
  return async () => {
    isOutdated = true;
    if (busy) {
      return;
    }

    busy = true;
    while (isOutdated) {
      isOutdated = false;
      try {
        await work();
        fail();
      } catch (error) {
        fail(error.message, error.cause);
      }
    }

    busy = false;
    dispatchEvent(new Event('explored'));
  };
}
