import { Lexer, Marked, type Token, type TokensList } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';
import { NOTE_STYLE, footnotes, tagsAsText, withoutFrontMatter } from './markdown-rules';

const STYLE = `
body { margin: 0; font: 11pt/1.5 system-ui, sans-serif; color: #1c2630; overflow-wrap: break-word }
body > :first-child { margin-top: 0 }
h1, h2, h3, h4 { margin: 1.4em 0 0.5em; line-height: 1.25 }
a { color: #0b57a4 }
img { max-width: 100% }
code { font: 0.88em/1.45 ui-monospace, Menlo, Consolas, 'Liberation Mono', monospace }
pre { padding: 10px 12px; border-radius: 4px; background: #f3f5f7; line-height: 1.3; white-space: pre-wrap }
blockquote { margin-inline: 0; padding-inline: 1em 0; border-inline-start: 3px solid #d0d7de; color: #505c68 }
table { margin: 1em 0; border-collapse: collapse }
th, td { padding: 5px 10px; border: 1px solid #d0d7de }
th { background: #f3f5f7 }
hr { border: 0; border-top: 1px solid #d0d7de }`;

/** A list takes two elements a level, and the library allows 400 inside one another. */
const DEEPEST = 190;

/** The lexer calls itself for whatever is nested, and would do so until the stack ran out. */
class BoundedLexer extends Lexer {
  private depth = 0;

  override blockTokens(source: string, tokens?: Token[], clipped?: boolean): TokensList {
    return this.deeper(() => super.blockTokens(source, tokens, clipped)) as TokensList;
  }

  override inlineTokens(source: string, tokens?: Token[]): Token[] {
    return this.deeper(() => super.inlineTokens(source, tokens));
  }

  private deeper(read: () => Token[]): Token[] {
    if (this.depth++ > DEEPEST)
      throw new RangeError(`its quotes, lists or emphasis are nested beyond the limit of ${DEEPEST} levels.`);
    const tokens = read();
    this.depth--;
    return tokens;
  }
}

const provideLexer =
  () =>
  (source: string, options?: object): TokensList =>
    new BoundedLexer(options).lex(source);

/** A whole HTML document. Its title is the front matter's, else the first heading's. */
export function markdownToHtml(markdown: string): string {
  const { text, fields } = withoutFrontMatter(markdown);
  const marked = new Marked(gfmHeadingId(), tagsAsText(), footnotes(), { hooks: { provideLexer } });
  const body = marked.parse(text, { async: false });
  const named = /^title:\s*(["']?)(.+)\1\s*$/m.exec(fields)?.[2].replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const title = named ?? /<h1[^>]*>(.*?)<\/h1>/s.exec(body)?.[1].replace(/<[^>]*>/g, '') ?? '';
  return `<!doctype html><title>${title}</title><style>${STYLE}${NOTE_STYLE}</style><body>${body}`;
}
