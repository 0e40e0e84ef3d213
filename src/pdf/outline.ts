import { POINTS_PER_PIXEL, type PageContext } from './internals';
import { type PdfObject, type Writer, nums } from './syntax';

/** A place in the document, in CSS pixels from its page's top left. */
export interface Destination {
  page: PageContext;
  x: number;
  y: number;
  /** The structure element there, if the output under way is to name it. */
  tag?(): PdfObject | undefined;
}

export interface Bookmark {
  title: string;
  level: number;
  destination: Destination;
}

interface Entry extends PdfObject {
  level: number;
  children: Entry[];
  descendants: number;
}

/** The entry that makes a link or a bookmark lead there. */
export function jumpTo({ page, x, y, tag }: Destination, writer: Writer): string {
  const view = `/XYZ ${nums([x * POINTS_PER_PIXEL, page.mediaBox.topRightY - y * POINTS_PER_PIXEL])} null`;
  const [place, element] = [`[${page.objId} 0 R${view}]`, tag?.()];
  return element ? `/A<</S/GoTo/D${place}/SD[${writer.ref(element)}${view}]>>` : `/Dest${place}`;
}

function childEntries({ children, descendants }: Entry, writer: Writer): string {
  if (children.length === 0) return '';
  return `/First ${writer.ref(children[0])}/Last ${writer.ref(children.at(-1)!)}/Count ${descendants}`;
}

/** The tree of bookmarks, each nested under the last one of a higher rank. */
export function outlineObject(bookmarks: Bookmark[], exists: (page: PageContext) => boolean): PdfObject | undefined {
  const root: Entry = {
    level: -Infinity,
    children: [],
    descendants: 0,
    body: (writer) => `<</Type/Outlines${childEntries(root, writer)}>>`,
  };
  const open = [root];
  for (const { title, level, destination } of bookmarks) {
    if (!exists(destination.page)) continue;
    while (open.at(-1)!.level >= level) open.pop();
    const parent = open.at(-1)!;
    const index = parent.children.length;
    const link = (key: string, other: Entry | undefined, writer: Writer): string =>
      other ? `/${key} ${writer.ref(other)}` : '';
    const entry: Entry = {
      level,
      children: [],
      descendants: 0,
      body: (writer) =>
        `<</Title${writer.text(title)}${jumpTo(destination, writer)}${link('Parent', parent, writer)}` +
        link('Prev', parent.children[index - 1], writer) +
        link('Next', parent.children[index + 1], writer) +
        `${childEntries(entry, writer)}>>`,
    };
    parent.children.push(entry);
    for (const ancestor of open) ancestor.descendants++;
    open.push(entry);
  }
  return root.children.length > 0 ? root : undefined;
}
