// A user's project, outside the checkout. Its components are the recipes of the manual.
import { execSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const recipe = (language, index = 0) =>
  [...readFileSync('docs/recipes.md', 'utf8').matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))][index][1];
const page = (name) => `<!doctype html><div id="app"></div><script type="module" src="/${name}"></script>`;

const TYPED_USE = `
const options: Html2PdfOptions = { margin: [1, 2], jsPDF: { unit: 'in' } };
const chain: html2pdf.Worker = html2pdf().set(options).from(document.body);
chain.toPdf().get('pdf').then((pdf) => pdf.addPage()).save();
paginate('text').then(({ pages }) => pages.length);
layoutDocument([{ kind: 'paragraph', lines: [1] }], { pageSize: { width: 1, height: 1 } });
// @ts-expect-error A margin is not a string.
const wrong: html2pdf.Options = { margin: 'wide' };`;
const IMPORTS = `import html2pdf, { paginate, type Html2PdfOptions } from 'html2pdf-paged';
import { layoutDocument } from 'html2pdf-paged/layout';`;

const FILES = {
  'package.json': '{ "name": "app", "private": true, "type": "module" }',
  'vite.config.js': `import vue from '@vitejs/plugin-vue';
    export default { plugins: [vue()], build: { rollupOptions: { input: ['react.html', 'preview.html', 'vue.html', 'deep.html', 'plain.html'] } } };`,
  'exportable.jsx': recipe('jsx'),
  'exportable.vue': recipe('vue'),
  'react.html': page('react.jsx'),
  'react.jsx': `import { createRoot } from 'react-dom/client';
    import { Exportable } from './exportable.jsx';
    createRoot(document.getElementById('app')).render(<Exportable filename="a.pdf">Hello paper</Exportable>);`,
  'live-preview.jsx': recipe('jsx', 1),
  'preview.html': page('preview.jsx'),
  'preview.jsx': `import { StrictMode, useState } from 'react';
    import { createRoot } from 'react-dom/client';
    import { LivePreview } from './live-preview.jsx';
    const options = { margin: 15 };
    function App() {
      const [name, setName] = useState('paper');
      return <><input onChange={(event) => setName(event.target.value)} /><LivePreview options={options}><p>Hello {name}</p></LivePreview></>;
    }
    createRoot(document.getElementById('app')).render(<StrictMode><App /></StrictMode>);`,
  'vue.html': page('vue.js'),
  'vue.js': `import { createApp, h } from 'vue';
    import Exportable from './exportable.vue';
    createApp(() => h(Exportable, { filename: 'a.pdf' }, () => 'Hello paper')).mount('#app');`,
  'deep.html': `${page('deep.js')}<button>Save as PDF</button>`,
  'deep.js': `import html2pdf from 'html2pdf-paged/dist/html2pdf.bundle.min.js';
    document.querySelector('button').onclick = () => html2pdf('Hello paper', { render: 'vector' });`,
  'plain.html': `${page('plain.js')}<p style="border:1px solid">Hello paper</p><button>Save as PDF</button>`,
  'plain.js': `import html2pdf from 'html2pdf-paged';
    document.querySelector('button').onclick = () => html2pdf(document.querySelector('p'));`,
  'typed.mts': IMPORTS + TYPED_USE,
  'typed.cts': IMPORTS + TYPED_USE,
  'hello.md': 'Hello paper',
};

/** The environment without what `npm run` and vitest add, which would leak the checkout's settings. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_(ENV|PATH)$)/i.test(name),
  ),
);

export function createApp(folder) {
  mkdirSync(folder);
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
  const attempt = (command) => spawnSync(command, { cwd: folder, env, shell: true, encoding: 'utf8' });
  return {
    folder,
    attempt,
    /** Gives standard output, and throws with all the output if the command fails. */
    run(command) {
      const { status, stdout, stderr } = attempt(command);
      if (status !== 0) throw new Error(`${command} ended with code ${status}:\n${stdout}${stderr}`);
      return stdout.trim();
    },
    read: (path) => readFileSync(join(folder, path)),
  };
}

/** Builds and packs the checkout, and gives the tarball's path. */
export function pack(folder) {
  const output = execSync(`npm pack --pack-destination "${folder}"`, { env, encoding: 'utf8', stdio: 'pipe' });
  return join(folder, output.trim().split('\n').at(-1));
}
