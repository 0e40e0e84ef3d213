// What the command and the demo add to marked, so that no text of a Markdown file is lost.
import type { MarkedExtension, Token, Tokens } from 'marked';

/** For the option `footnotes`. */
export const NOTES = '.markdown-note';

/** Between two rules at the very start, and only if each line looks like YAML, so that no prose is taken for it. */
const FRONT_MATTER = /^---[ \t]*\n([\w-]+:.*\n(?:(?:[\w-]+:|[ \t#-]).*\n|\n)*?)---[ \t]*(?:\n|$)/;

export function withoutFrontMatter(markdown: string): { text: string; fields: string } {
  const [frontMatter = '', fields = ''] = FRONT_MATTER.exec(markdown) ?? [];
  return { text: markdown.slice(frontMatter.length), fields };
}

/** GitHub shows these tags as text. */
const FILTERED = 'title|textarea|style|xmp|iframe|noembed|noframes|script|plaintext';
/** These hide what is in them, and without an end tag that is the rest of the document. */
const HIDING = `${FILTERED}|template|select|datalist|noscript|svg|math|object|video|audio|canvas|dialog|meter|progress|rp`;
const IN_SENTENCE = new RegExp(`^</?(${FILTERED})(?=[\\s/>])`, 'i');
const OPENING = new RegExp(`<(${HIDING})(?=[\\s>]|$)|<!--`, 'gi');

function isEndless([opening, name]: string[], rest: string): boolean {
  return !rest.toLowerCase().includes(name ? `</${name.toLowerCase()}` : '-->', opening.length - 2);
}

function startsEndless(source: string): boolean {
  const [first] = source.trimStart().matchAll(OPENING);
  return first?.index === 0 && isEndless(first, source.trimStart());
}

const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export function tagsAsText(): MarkedExtension {
  return {
    tokenizer: {
      // Nothing leaves the line to a paragraph, and false to marked.
      html: (source) => (startsEndless(source) ? undefined : false),
      tag: (source) => (IN_SENTENCE.test(source) || startsEndless(source) ? undefined : false),
    },
    hooks: {
      postprocess: (html) =>
        html
          .replace(OPENING, (tag, name: string, at: number) =>
            isEndless([tag, name], html.slice(at)) ? escaped(tag) : tag,
          )
          .replace(/<details(?=[\s>])/gi, '$& open'),
    },
  };
}

interface Note extends Tokens.Generic {
  label: string;
}

const LABEL = String.raw`\[\^([^\]\s]+)\]`;
const CALL = new RegExp(`^${LABEL}`);
/** A note goes on in the lines right below it, and in indented blocks. */
const DEFINITION = new RegExp(
  String.raw`^ {0,3}${LABEL}: *(.*(?:\n(?! {0,3}(?:\[\^|#|>|\x60{3}|[-*+] )).*\S.*|\n\s*\n(?: {4}|\t).*)*)\n*`,
);
/** A note stands inside a paragraph, which any of these would end. */
const BLOCKS = /<(\/?)(p|div|[uo]l|li|pre|blockquote|h\d|hr|table|thead|tbody|tr|t[dh])\b[^>]*>/g;

/** Each note becomes an element at its first call. It keeps state, so it serves one document. */
export function footnotes(): MarkedExtension {
  const notes = new Map<string, Token[]>();
  const numbers = new Map<string, number>();
  const called = new Set<string>();
  let inNote = false;
  return {
    extensions: [
      {
        name: 'note',
        level: 'block',
        start: (source) => source.slice(0, 5000).match(/\n(?= {0,3}\[\^[^\]\s]+\]:)/)?.index,
        tokenizer(source) {
          const [raw, label, text] = DEFINITION.exec(source) ?? [];
          if (!raw) return undefined;
          const tokens = this.lexer.blockTokens(text.replace(/^( {1,4}|\t)/gm, ''), []);
          if (!notes.has(label.toLowerCase())) notes.set(label.toLowerCase(), tokens);
          return { type: 'note', raw, label, tokens };
        },
        // One that nothing calls is printed where it stands.
        renderer(token) {
          const { label, tokens = [] } = token as Note;
          const placed = called.has(label.toLowerCase()) && notes.get(label.toLowerCase()) === tokens;
          return placed ? '' : `<p>[^${escaped(label)}]:</p>${this.parser.parse(tokens)}`;
        },
      },
      {
        name: 'call',
        level: 'inline',
        start: (source) => source.indexOf('[^'),
        tokenizer(source) {
          const [raw, label] = CALL.exec(source) ?? [];
          return raw && notes.has(label.toLowerCase()) ? { type: 'call', raw, label: label.toLowerCase() } : undefined;
        },
        renderer(token) {
          const { label, raw } = token as Note;
          if (inNote || !called.has(label)) return escaped(raw);
          if (numbers.has(label)) return `<sup>${numbers.get(label)}</sup>`;
          numbers.set(label, numbers.size + 1);
          inNote = true;
          const html = this.parser.parse(notes.get(label) as Token[]).replace(/^<p>([^]*?)<\/p>\s*/, '$1');
          inNote = false;
          const inline = html.replace(BLOCKS, (_, end: string, name: string) =>
            end ? '</span> ' : ` <span class="markdown-${name}">${name === 'hr' ? '</span>' : ''}`,
          );
          return `<span class="${NOTES.slice(1)}">${inline}</span>`;
        },
      },
    ],
    hooks: {
      processAllTokens(tokens) {
        JSON.stringify(tokens, (_, value: Partial<Note> | null) => {
          if (value?.type === 'call') called.add(value.label as string);
          return value?.type === 'note' || value?.type === 'image' ? undefined : value;
        });
        return tokens;
      },
    },
  };
}

/** For the blocks inside a note. */
export const NOTE_STYLE = `
${NOTES} [class^=markdown-]:not(.markdown-td, .markdown-th) { display: block }
${NOTES} .markdown-pre { white-space: pre-wrap }
${NOTES} .markdown-li::before { content: '– ' }`;
