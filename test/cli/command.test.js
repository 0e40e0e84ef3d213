import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { findBrowser } from '../../scripts/find-browser.mjs';
import { serve } from '../support/browser.js';
import { readPdf } from '../support/pdf.js';
import { parse } from '../standards/read.js';
import { otherPdf } from '../support/other-pdf.js';
import { audit } from '../standards/rules.js';
import { useCommand } from './support.js';

const folderWith = useCommand();
const says = (word) => `p::after { content: " ${word}" }`;

async function served(files) {
  const server = await serve(files);
  onTestFinished(server.close);
  return server;
}

describe('the command', () => {
  it('turns HTML into a PDF, with the files beside it', async () => {
    const folder = folderWith(
      {
        'my docs/In put.HTML': '<link rel=stylesheet href="a b.css"><p>Hello',
        'my docs/a b.css': says('there'),
      },
      { usersBrowser: true },
    );
    expect(await folder.run(['my docs/In put.HTML'])).toMatchObject({ code: 0, stderr: '' });
    expect((await folder.pdf('my docs/In put.pdf')).words).toEqual(['Hello', 'there']);
  });

  it('makes an accessible invoice with attachments and fields, or lists why it cannot', async () => {
    const folder = folderWith({
      'a.html': '<title>A</title><label>Name <input name=n></label>',
      'b.html': '<p>Untitled <canvas></canvas>',
      'a.xml': '<Invoice/>',
      'a.png': Buffer.of(0, 255, 128),
    });
    const { code, stderr } = await folder.run(
      'a.html b.html --conformance pdfua-1,pdfa-3u --lang de --forms --attach a.png --factur-x a.xml --factur-x-level BASIC',
    );
    expect([code, stderr]).toEqual([1, expect.stringMatching(/b\.html.*\n- .*no title.*\n- <canvas>/)]);
    const bytes = readFileSync(join(folder.cwd, 'a.pdf'));
    expect(await audit(bytes)).toEqual({ claims: ['pdfua-1', 'pdfa-3u'], faults: [] });
    const { AF, AcroForm, Lang } = (await parse(bytes)).catalog;
    expect(AF.map(({ EF }) => EF.F.data())).toEqual([Buffer.from('<Invoice/>'), Buffer.of(0, 255, 128)]);
    expect([`${AcroForm.Fields[0].T}`, `${Lang}`]).toEqual(['n', 'de']);
    expect(await folder.run('a.html --conformance pdfx')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--conformance must be'),
    });
  });

  it('puts a batch together from its flags', async () => {
    const folder = folderWith({
      'a.html': '<article>One<p>Slip</p></article><article>Two</article>',
      'head.pdf': Buffer.from(await otherPdf([{ text: 'Head' }])),
      'terms.pdf': Buffer.from(await otherPdf([{ text: 'Terms' }])),
    });
    const flags =
      '--letterhead head.pdf --append terms.pdf --documents article --duplex --pin-to-foot p --wait-for still';
    expect(await folder.run(`a.html ${flags}`)).toMatchObject({ code: 0 });
    const { pages } = await folder.pdf('a.pdf');
    expect(pages.map(({ items }) => items.map(({ text }) => text).join(' '))).toEqual([
      'Head One Slip',
      '',
      'Head Two',
      '',
      'Terms',
      '',
    ]);
    expect(pages[0].items.at(-1).baseline).toBeGreaterThan(1000);
  });

  it('sets the footnotes of Markdown at the foot of the page', async () => {
    const folder = folderWith({ 'a.md': 'Claim[^1]\n\n[^1]: Ibid.\n\nLast' });
    expect(await folder.run(['a.md'])).toMatchObject({ code: 0, stderr: '' });
    expect((await folder.pdf('a.pdf')).words.join('')).toBe('Claim1Last1.Ibid.');
  });

  it('turns Markdown on standard input into a PDF on standard output', async () => {
    const { stdout } = await folderWith().run(
      [],
      '# Café\n\n[Top](#café) and [next](next.md)\n\n| a | b |\n|-|-|\n| 1 | 2 |',
    );
    const { words, info, pages } = await readPdf(stdout);
    expect([words.join(' '), info.Title]).toEqual(['Café Top and next a b 1 2', 'Café']);
    expect(pages[0].links).toMatchObject([{ page: 1 }]);
  });

  it('passes the page flags on', async () => {
    const folder = folderWith({
      'a.html': '<body style="margin:0">No<main>Yes</main>',
      'o.json': '{"footer":"lost","header":"Head"}',
    });
    await folder.run([
      'a.html',
      '--format=4x3in',
      '--margin=0.5in 0 0.5in 1in',
      '--select=main',
      '--render=vector',
      '--options=o.json',
      '--footer={page}/{pages}',
    ]);
    const [page] = (await folder.pdf('a.pdf')).pages;
    expect([page.width, page.height, page.items.find(({ text }) => text === 'Yes').x].map(Math.round)).toEqual([
      384, 288, 96,
    ]);
    expect(page.words.toSorted()).toEqual(['1/1', 'Head', 'Yes']);
  });

  it('turns the page of what is too wide with --orientation auto', async () => {
    const folder = folderWith({ 'a.html': '<div style="width:1400px;background:#eee">Wide</div>' });
    await folder.run('a.html --orientation auto');
    const [page] = (await folder.pdf('a.pdf')).pages;
    expect([page.width > page.height, page.words]).toEqual([true, ['Wide']]);
  });

  it("obeys the document's own @page rule for print", async () => {
    const folder = folderWith({ 'a.html': '<style>@page{size:300px 200px;margin:20px}body{margin:0}</style>Yes' });
    await folder.run('a.html --media print');
    const [page] = (await folder.pdf('a.pdf')).pages;
    expect([page.width, page.height, page.items[0].x].map(Math.round)).toEqual([300, 200, 20]);
  });

  it('goes on after an input fails, and leaves the old PDF of that one as it was', async () => {
    const folder = folderWith({
      'a.html': '<p>A',
      'a.pdf': 'old',
      'c.html': '<main>C</main>',
      'd.html': '<main>D</main>',
    });
    const { code, stderr } = await folder.run('a.html b.html c.html d.html --select main --jobs 2');
    expect([code, folder.list().join(' ')]).toEqual([1, 'a.html a.pdf c.html c.pdf d.html d.pdf']);
    expect(stderr).toContain('a.html: error: nothing matches --select "main"');
    expect(stderr).toContain('b.html: error: there is no such file');
    expect(readFileSync(join(folder.cwd, 'a.pdf'), 'utf8')).toBe('old');
  });

  it('gives up on a document that never finishes', async () => {
    const folder = folderWith({ 'a.html': '<script>for (;;);</script>' });
    const { code, stderr } = await folder.run('a.html --allow-scripts --timeout 1');
    expect([code, stderr, folder.list()]).toEqual([1, expect.stringContaining('--timeout'), ['a.html']]);
  });

  it.skipIf(process.platform === 'win32')('ends the whole batch when told to', async () => {
    const folder = folderWith({ 'a.html': '<img src=gone.png>', 'b.html': '<p>B' });
    const atFirstWarning = (child) => child.stderr.once('readable', () => child.kill('SIGTERM'));
    const { code } = await folder.run('a.html b.html --wait-for main', '', atFirstWarning);
    expect([code, folder.list()]).toEqual([143, ['a.html', 'b.html']]);
  });

  it('keeps the token of an address out of its error', async () => {
    const { origin, close } = await serve({});
    onTestFinished(close);
    const { code, stderr } = await folderWith().run(
      ['--connect', `${origin.replace('http', 'ws')}/secret?key=secret`],
      'A',
    );
    expect([code, stderr.includes('No browser answers'), stderr.includes('secret')]).toEqual([3, true, false]);
  });

  it('writes nothing under --strict if there is a warning', async () => {
    const folder = folderWith({ 'a.html': '<img src=gone.png>' });
    const { code, stderr } = await folder.run('a.html --strict');
    expect([code, stderr, folder.list()]).toEqual([1, expect.stringContaining('gone.png was not loaded'), ['a.html']]);
  });

  it('uses a remote browser, and leaves it running', async () => {
    const server = await chromium.launchServer({ executablePath: findBrowser(), host: '127.0.0.1' });
    onTestFinished(() => server.close());
    const folder = folderWith({ 'a.html': '<link rel=stylesheet href=a.css><p>Far', 'a.css': says('away') });
    await folder.run(['a.html', '--connect', server.wsEndpoint(), '--browser', 'unused']);
    expect([(await folder.pdf('a.pdf')).words, server.process().exitCode]).toEqual([['Far', 'away'], null]);
  });

  it.each([
    ['--colour', 2, "Unknown option '--colour'"],
    ['a.html b.html -o x.pdf', 2, '--out-dir'],
    ['a.html a.md', 2, 'a.html goes there'],
    ['a.html -o a.html', 2, 'it is an input'],
    ['a.html --margin wide', 2, '--margin takes lengths'],
    ['a.html --render fast', 2, 'raster or vector'],
    ['a.html --encoding klingon', 2, 'not known'],
    ['a.docx', 1, '--from'],
    ['a.html --browser nowhere', 3, 'CHROME_PATH'],
  ])('answers "%s" with exit code %d and the cause', async (args, code, cause) => {
    const result = await folderWith({ 'a.html': '<p>A', 'a.docx': 'PK' }).run(args);
    expect(result).toMatchObject({ code, stderr: expect.stringContaining(cause) });
  });

  it('documents the same flags in --help and in the manual', async () => {
    const flagsIn = (text) => [...new Set(String(text).match(/--[a-z][a-z-]+/g))].sort();
    expect(flagsIn(readFileSync('docs/command.md'))).toEqual(
      expect.arrayContaining(flagsIn((await folderWith().run('--help')).stdout)),
    );
  });
});

describe('a document', () => {
  it('reads no file outside its folder, unless --root allows it', async () => {
    const links = ['../up.css', '..%2fup.css', 'link/up.css'].map((href) => `<link rel=stylesheet href="${href}">`);
    const folder = folderWith({ 'in/a.html': `${links.join('')}<p>Plain`, 'up.css': says('wide') });
    symlinkSync(folder.cwd, join(folder.cwd, 'in/link'), 'junction');
    const { stderr } = await folder.run('in/a.html');
    expect([(await folder.pdf('in/a.pdf')).words, stderr.match(/outside the document's folder/g).length]).toEqual([
      ['Plain'],
      3,
    ]);
    await folder.run('in/a.html --root .');
    expect((await folder.pdf('in/a.pdf')).words).toEqual(['Plain', 'wide']);
  });

  it('runs scripts only when allowed', async () => {
    const scripts =
      '<script>p.append(" inline")</script><script src=a.js></script><body onload="p.append(\' event\')">';
    const folder = folderWith({
      'a.html': `<p id=p>Text</p><noscript>off</noscript>${scripts}`,
      'a.js': 'p.append(" file")',
    });
    expect((await folder.run('a.html')).stderr).toContain('--allow-scripts');
    expect((await folder.pdf('a.pdf')).words).toEqual(['Text', 'off']);
    await folder.run('a.html --allow-scripts');
    expect((await folder.pdf('a.pdf')).words).toEqual(['Text', 'inline', 'file', 'event']);
  });

  it('reaches the network only when allowed', async () => {
    let requests = 0;
    const send = (_, response) =>
      response.writeHead(200, { 'content-type': 'text/css', 'x-count': ++requests }).end(says('remote'));
    const { origin, close } = await serve({ '/a.css': send });
    onTestFinished(close);
    const url = `${origin}/a.css`;
    const script = `fetch("${url}").catch(() => {}); new WebSocket("${url.replace('http', 'ws')}")`;
    const folder = folderWith({
      'a.html': `<meta http-equiv=refresh content="0;${url}"><link rel=stylesheet href=${url}><script>${script}</script><p>Text`,
    });
    const { stderr } = await folder.run('a.html --allow-scripts');
    expect([requests, stderr, (await folder.pdf('a.pdf')).words]).toEqual([
      0,
      expect.stringContaining('--allow-network'),
      ['Text'],
    ]);
    await folder.run('a.html --allow-network');
    expect((await folder.pdf('a.pdf')).words).toEqual(['Text', 'remote']);
  });

  it('finds /paths in its root, and is a secure context', async () => {
    const { origin } = await served({});
    const folder = folderWith({
      'in/a.html': `<link rel=stylesheet href=/css/a.css><p id=p></p><script>p.append(isSecureContext); fetch("${origin}/a").catch(() => {})</script>`,
      'css/a.css': '@import "../library/b.css";',
      'library/b.css': says('rooted'),
    });
    const { stderr } = await folder.run('in/a.html --root . --allow-scripts');
    expect([(await folder.pdf('in/a.pdf')).words, stderr]).toEqual([
      ['true', 'rooted'],
      expect.stringMatching(/^[^\n]*\/a was not loaded: the network is off[^\n]*\n$/),
    ]);
  });

  it('runs the scripts of a remote frame only when allowed', async () => {
    let runs = 0;
    const { origin } = await served({
      '/frame': ['text/html', `<script>document.write('<img src="/ran">')</script>`],
      '/ran': (_, response) => response.end(`${++runs}`),
    });
    const folder = folderWith({ 'a.html': `<p>Text</p><iframe src="${origin}/frame"></iframe>` });
    expect([(await folder.run('a.html --allow-network')).code, runs]).toEqual([0, 0]);
    await folder.run('a.html --allow-network --allow-scripts');
    expect(runs).toBeGreaterThan(0);
  });

  it('cannot shut the library out with a policy of its own', async () => {
    const folder = folderWith({
      'a.html': `<meta http-equiv="Content-Security-Policy" content="default-src 'none'"><p>Saved`,
    });
    await folder.run('a.html');
    expect((await folder.pdf('a.pdf')).words).toEqual(['Saved']);
  });
});
