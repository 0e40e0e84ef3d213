import spec from 'commonmark-spec';
import { describe, expect, it } from 'vitest';
import { markdownToHtml } from '../../src/cli/markdown';
import { useBrowser } from '../support/browser.js';

const { open } = useBrowser();

/** The text that each document shows. */
async function shown(documents) {
  return (await open('')).evaluate(
    (all) =>
      all.map((html) => {
        const { body } = new DOMParser().parseFromString(html, 'text/html');
        for (const each of body.querySelectorAll('script,style,img,iframe')) each.remove();
        document.getElementById('root').replaceChildren(...body.childNodes);
        return document.getElementById('root').innerText.replace(/\s+/g, ' ').trim();
      }),
    documents,
  );
}
const textOf = async (markdown) => (await shown([markdownToHtml(markdown)]))[0];

it('shows all the text of each example of CommonMark, and what follows it', async () => {
  const examples = spec.tests;
  const [wanted, got] = [
    await shown(examples.map(({ html }) => html.replaceAll('→', '\t'))),
    await shown(examples.map(({ markdown }) => markdownToHtml(`${markdown.replaceAll('→', '\t')}\n\nTheEnd\n`))),
  ];
  const lost = examples.flatMap(({ markdown }, i) => {
    const absent = [...(wanted[i].match(/[\p{L}\p{N}]+/gu) ?? []), 'TheEnd'].filter((word) => !got[i].includes(word));
    return absent.length > 0 ? [{ markdown, absent }] : [];
  });
  expect(examples.length).toBeGreaterThan(600);
  expect(lost).toEqual([]);
});

it.each(['title', 'script', 'style', 'textarea', 'select', 'template', 'svg', 'plaintext'])(
  'shows <%s> in a sentence, and at its start, as text',
  async (name) => {
    const text = `Set the <${name}> tag & a < b.\n\n<${name}> comes first.\n\nLast`;
    expect(await textOf(text)).toBe(text.replace(/\s+/g, ' '));
  },
);

it('still applies a style block, and hides a comment', async () =>
  expect(await textOf('<style>\np { color: red }\n</style>\n\n<!-- note -->\n\nText <b>bold</b>')).toBe('Text bold'));

it('opens details', async () =>
  expect(await textOf('<details><summary>More</summary>\n\nBody\n\n</details>')).toBe('More Body'));

it('does not print front matter whose rule has a space after it', async () =>
  expect(await textOf('--- \ntitle: A\n--- \nText')).toBe('Text'));

describe('a footnote', () => {
  const bodyOf = (markdown) => markdownToHtml(markdown).split('<body>')[1].trim();

  it('stands at its first call, and a later call has its number', () =>
    expect(bodyOf('A[^1] B[^X] C[^1]\n\n[^x]: *Two*\n[^1]: Ibid.')).toBe(
      '<p>A<span class="markdown-note">Ibid.</span> B<span class="markdown-note"><em>Two</em></span> C<sup>1</sup></p>',
    ));

  it('keeps its paragraphs and lists inside the paragraph that calls it', async () => {
    const markdown = 'A[^1] B\n\n[^1]: One\nlazy\n\n    Two\n\n    - Three\n\nAfter';
    expect(bodyOf(markdown).match(/<\/?(p|ul|li)>/g)).toEqual(['<p>', '</p>', '<p>', '</p>']);
    expect(await textOf(markdown)).toBe('AOne lazy Two Three B After');
  });

  it('is printed where it stands if nothing calls it, and a call without a note stays', async () =>
    expect(await textOf('A[^2]\n\n[^1]: Alone[^1]')).toBe('A[^2] [^1]: Alone[^1]'));
});
