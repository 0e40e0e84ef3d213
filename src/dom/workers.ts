/** Gives nothing where a policy refuses at once. One that refuses later shows as an `error` event, or not at all. */
export function startWorker(source: string): Worker | undefined {
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  try {
    const worker = new Worker(url);
    worker.addEventListener('error', (event) => event.preventDefault());
    for (const type of ['message', 'error'])
      worker.addEventListener(type, () => URL.revokeObjectURL(url), { once: true });
    return worker;
  } catch {
    URL.revokeObjectURL(url);
    return undefined;
  }
}
