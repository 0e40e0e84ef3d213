// @vitest-environment jsdom
import { afterEach, describe, expect, it, vi } from 'vitest';
import html2pdf from '../../src';

const { Worker } = html2pdf;
afterEach(() => vi.restoreAllMocks());

describe('a worker', () => {
  it('is a promise whose callbacks stay chainable and get a worker as this', async () => {
    const worker = html2pdf().then(function () {
      return this instanceof Worker && this.opt.filename;
    });
    expect([worker instanceof Promise, worker instanceof Worker, await worker.finally(() => {})]).toEqual([
      true,
      true,
      'file.pdf',
    ]);
  });

  it('gives a plain promise from thenExternal, and a worker from convert', async () => {
    expect(html2pdf().thenExternal(() => {})).not.toBeInstanceOf(Worker);
    expect(await Worker.convert(Promise.resolve(2)).thenList([(n) => n * 3, (n) => n + 1])).toBe(7);
  });

  it('lets a set affect only the steps after it, and keeps unknown keys', async () => {
    const seen = [];
    await html2pdf()
      .using({ mine: 1 })
      .get('mine', (v) => seen.push(v))
      .set({ mine: 2 })
      .get('mine')
      .run((v) => seen.push(v));
    expect(seen).toEqual([1, 2]);
  });

  it('shares its state, so an unchained set takes effect', async () => {
    const worker = html2pdf();
    worker.set({ filename: 'x.pdf' });
    expect(await worker.get('filename')).toBe('x.pdf');
  });

  it('replaces nested options', async () => {
    expect(await html2pdf(null, { image: { type: 'png' } }).get('image')).toEqual({ type: 'png' });
  });

  it('takes its defaults from the template', async () => {
    const template = { ...Worker.template, opt: { filename: 'all.pdf' } };
    vi.spyOn(Worker, 'template', 'get').mockReturnValue(template);
    expect(await new html2pdf().get('filename')).toBe('all.pdf');
  });

  it.each([
    [1, [1, 1, 1, 1]],
    [
      [1, '2'],
      [1, 2, 1, 2],
    ],
    [
      [1, 2, 3, 4],
      [1, 2, 3, 4],
    ],
  ])('reads the margin %j back as four values', async (margin, sides) => {
    expect(await html2pdf().setMargin(margin).get('margin')).toEqual(sides);
  });

  it.each([
    [{}, { width: 793, height: 1122 }],
    [
      { unit: 'in', format: 'Letter', orientation: 'L' },
      { width: 1056, height: 816 },
    ],
    [
      { unit: 'px', format: [200, 100] },
      { width: 100, height: 200 },
    ],
    ['landscape', { width: 1122, height: 793 }],
  ])('works out the page size for %j', async (jsPDF, px) => {
    expect((await html2pdf().set({ jsPDF }).get('pageSize')).inner.px).toEqual(px);
  });

  it('counts its steps', async () => {
    const worker = html2pdf()
      .set({})
      .then(() => {});
    await worker;
    expect(worker.progress.ratio).toBe(1);
  });

  it.each([
    ['Unknown source type.', () => html2pdf().from(null)],
    ['Unknown source type.', () => html2pdf({ margin: 1 })],
    ['Cannot duplicate - no source HTML.', () => html2pdf().save()],
    ['Invalid target.', () => html2pdf().to('paper')],
    ['Invalid margin array.', () => html2pdf().set({ margin: '1cm' })],
    ['jsPDF.format', () => html2pdf().set({ jsPDF: { format: 'a44' } })],
    ['jsPDF.unit', () => html2pdf().set({ jsPDF: { unit: 'ft' } })],
    ['jsPDF.orientation', () => html2pdf().set({ jsPDF: 'up' })],
    ['"gif" is not supported', () => html2pdf().from(new Image(), 'img').outputImg('gif')],
  ])('rejects with an Error that says %s', async (message, start) => {
    const error = await start().catch((reason) => reason);
    expect([error instanceof Error, error.message]).toEqual([true, expect.stringContaining(message)]);
  });
});

describe('html2pdf(source)', () => {
  const savesOf = async (use) => {
    const saved = [];
    vi.spyOn(Worker.prototype, 'toPdf').mockImplementation(function () {
      return this.set({ pdf: { save: (name) => saved.push(name), output: () => 'bytes' } });
    });
    await use(html2pdf('<p>a</p>'), saved);
    await new Promise((later) => setTimeout(later));
    return saved;
  };

  it.each([
    ['left alone', () => {}, ['file.pdf']],
    ['followed by save', (worker) => worker.save('a.pdf'), ['a.pdf']],
    ['followed by set', (worker) => void worker.set({ filename: 'a.pdf' }), ['a.pdf']],
    ['followed by then and save', (worker) => worker.then(() => {}).saveAs('a.pdf'), ['a.pdf']],
    [
      'followed by then, which waits for it',
      (worker, saved) => worker.then(() => saved.push('then')),
      ['file.pdf', 'then'],
    ],
    ['awaited, which waits for it', async (worker, saved) => saved.push(await worker), ['file.pdf', undefined]],
    ['followed by output', (worker) => worker.output('blob'), []],
  ])('saves as it should when %s', async (_, use, saved) => expect(await savesOf(use)).toEqual(saved));
});
