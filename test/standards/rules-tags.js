// The rules on the structure tree.
import { childrenOf, descendantsOf, kidsOf, textOf } from './read.js';

const STANDARD =
  /^(Document|Art|Sect|Div|BlockQuote|Caption|P|H[1-6]|L|LI|Lbl|LBody|Table|T(R|H|D|Head|Body|Foot)|Span|Quote|Note|Reference|Code|Link|Figure|Formula|Form)$/;
const PARENTS = {
  TR: /^T(able|Head|Body|Foot)$/,
  TH: /^TR$/,
  TD: /^TR$/,
  LI: /^L$/,
  LBody: /^LI$/,
  THead: /^Table$/,
  TBody: /^Table$/,
  TFoot: /^Table$/,
};
/** Each kid is its type and a space; content is "? ". */
const KIDS = {
  Table: /^(Caption )?((TR )+|(THead )?(TBody )+(TFoot )?)$/,
  THead: /^(TR )+$/,
  TBody: /^(TR )+$/,
  TFoot: /^(TR )+$/,
  TR: /^(T[HD] )*$/,
  L: /^(Caption )?(LI? )+$/,
  LI: /^(Lbl |LBody )+$/,
};

const typeOf = ({ S }) => S?.slice(1) ?? '?';

function checkGrid(table, must) {
  const rows = childrenOf(table).flatMap((part) =>
    part.S === '/TR' ? [part] : part.S === '/Caption' ? [] : childrenOf(part),
  );
  const grid = rows.map(() => []);
  rows.forEach((row, y) => {
    let x = 0;
    for (const { S, A: { ColSpan = 1, RowSpan = 1, Scope } = {} } of childrenOf(row)) {
      while (grid[y][x]) x++;
      must(S !== '/TH' || Scope, 'UA 7.5: a header cell has no scope');
      must(y + RowSpan <= rows.length, 'UA 7.2: a cell spans out of its table');
      for (const line of grid.slice(y, y + RowSpan)) {
        for (let i = x; i < x + ColSpan; i++) {
          must(!line[i], 'UA 7.2: cells overlap');
          line[i] = true;
        }
      }
    }
  });
  must(
    grid.every((line) => line.length === grid[0].length && line.filter(Boolean).length === line.length),
    'UA 7.2: a table is ragged',
  );
}

/** @param marks The identifiers of each page's marked content. */
export function checkTags({ catalog, pages }, marks, must, ua) {
  const root = catalog.StructTreeRoot;
  const elements = descendantsOf(root);
  const { Nums } = root.ParentTree;
  const parents = new Map(Nums.flatMap((key, i) => (i % 2 ? [] : [[key, Nums[i + 1]]])));
  const claimed = new Map(pages.map((page) => [page, []]));
  must(catalog.MarkInfo?.Marked === true && !catalog.MarkInfo.Suspects, 'UA 6.2, A 6.7.2: the file is not marked');
  let level = 0;
  for (const element of elements) {
    const type = typeOf(element);
    must(STANDARD.test(type), `UA 7.1, A 6.7.3.4: ${type} is no standard type`);
    must(childrenOf(element).every(({ P }) => P === element) && element.P, 'UA 7.1: an element has the wrong parent');
    must(PARENTS[type]?.test(typeOf(element.P)) !== false, `UA 7.2: ${type} stands in ${typeOf(element.P)}`);
    must(
      KIDS[type]?.test(
        kidsOf(element)
          .map((kid) => `${typeOf(kid)} `)
          .join(''),
      ) !== false,
      `UA 7.2: ${type} has the wrong kids`,
    );
    for (const kid of kidsOf(element).filter((kid) => !kid.S)) {
      const [page, id] = [kid.Pg ?? element.Pg, kid.MCID ?? kid];
      if (kid.Obj)
        must(
          page.Annots?.includes(kid.Obj) && parents.get(kid.Obj.StructParent) === element,
          'an annotation does not lead back',
        );
      else
        must(
          claimed.get(page)?.push(id) && parents.get(page.StructParents)?.[id] === element,
          'content does not lead back',
        );
    }
    if (type === 'Table') checkGrid(element, must);
    if (type === 'Form')
      must(
        element.A?.Role || (kidsOf(element).length === 1 && kidsOf(element)[0].Obj),
        'UA 7.18.4: a Form is not one widget',
      );
    if (ua && /^F(igure|ormula)$/.test(type))
      must(textOf(element.Alt), `UA 7.3, 7.7: a ${type} has no alternative text`);
    if (ua && /^H\d/.test(type)) {
      must(+type[1] <= level + 1, 'UA 7.4.2: a heading level is skipped');
      level = +type[1];
    }
  }
  const notes = elements.filter(({ S }) => S === '/Note');
  must(
    new Set(notes.map(({ ID }) => textOf(ID)).filter(Boolean)).size === notes.length,
    'UA 7.9: a note has no ID of its own',
  );
  must(
    notes.every((note) => root.IDTree.Names.includes(note)),
    'a note is not in the tree of IDs',
  );
  for (const page of pages) {
    must(
      `${claimed.get(page).sort()}` === `${marks.get(page).sort()}`,
      'UA 7.1: marked content is not in the tree once',
    );
    for (const { Subtype, StructParent, Contents, TU, Parent } of page.Annots ?? []) {
      const owner = parents.get(StructParent);
      must(page.Tabs === '/S', 'UA 7.18.3: no tab order');
      must(owner?.S === { '/Link': '/Link', '/Widget': '/Form' }[Subtype], 'UA 7.18: an annotation is not tagged');
      if (ua)
        must(
          textOf(Subtype === '/Link' ? Contents : (TU ?? Parent?.TU ?? owner?.Alt)),
          'UA 7.18: an annotation has no description',
        );
    }
  }
}
