// Small documents, each about one kind of drawing, that both painters must reproduce as the browser shows them.
const WORDS = 'Sphinx of black quartz, judge my vow; the jovial wizard offers five dozen liquor jugs quickly.';
const tiles = (styles, content = '') =>
  styles.map((style) => `<div class="tile" style="${style}">${content}</div>`).join('');
const svgUrl = (body, attributes) =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${body}</svg>`)}`;
const FLAG = svgUrl(
  '<path d="M0 0h40v20H0z" fill="#fc3"/><circle cx="12" cy="10" r="8" fill="#26c"/>',
  'width="40" height="20"',
);
const ARROW = svgUrl('<path d="M2 5l6 6 6-6" fill="none" stroke="#000" stroke-width="2"/>', 'viewBox="0 0 16 16"');

export const GALLERY_CSS = `#root{width:400px;display:flow-root}
.tile{display:inline-block;vertical-align:top;width:76px;height:56px;margin:12px;box-sizing:border-box}
table{margin:6px}td,th{padding:3px 8px}`;

const PAINTED_CANVAS = `<canvas width="120" height="80"></canvas><script>{
const context = document.currentScript.previousSibling.getContext('2d');
context.fillStyle = '#0a6'; context.fillRect(0, 0, 120, 80); context.clearRect(70, 40, 30, 30);
}</script>`;
const WIDGET = `<p style="font-size:24px;line-height:30px">${WORDS}</p>${PAINTED_CANVAS}<img src="${FLAG}" width="120">
<svg width="120" height="80"><circle cx="60" cy="40" r="36" fill="#c33"/><text x="30" y="48" font-size="24">Chart</text></svg>
<span style="display:inline-block;width:120px;height:60px;border:8px solid #36c;border-radius:20px;overflow:hidden">
<b style="display:block;height:90px;background:#fc3;translate:50px 20px"></b></span>`;

export const GALLERY = {
  scaled: `<div style="height:200px;overflow:clip"><div style="width:800px;transform:scale(.5);transform-origin:0 0">${WIDGET}
<div style="position:relative;height:300px;overflow:hidden;background:#eee"><div style="transform:translate3d(-60px,20px,0)">
<div style="position:absolute;width:900px;transform:translate(20px,30px)">${WIDGET}</div></div></div></div></div>`,
  blendingInContexts: `<div style="background:#6c6">${tiles(
    ['z-index:1', 'isolation:isolate', 'will-change:transform', 'opacity:1'].map(
      (style) => `position:relative;${style}`,
    ),
    '<div style="height:30px;background:#fc3"></div><div style="position:absolute;inset:14px 0 0;background:#39f;mix-blend-mode:difference"></div>',
  )}</div>`,
  drawnTicks: `<style>.tick{appearance:none;position:relative;width:90px;height:48px;border-radius:24px;background:#999}
.tick::before{content:"";position:absolute;top:6px;left:6px;width:36px;height:36px;border-radius:50%;background:#fff}
.tick:checked{background:#06c}.tick:checked::before{translate:42px}[type=radio]::after{content:"On";color:#fff}</style>
<input class="tick" type="checkbox"><input class="tick" type="checkbox" checked><input class="tick" type="radio" checked>`,
  frames: `<iframe style="display:block" width="300" height="190" srcdoc="<body style='background:#fec;font:20px serif'><p style='color:#c00'>${WORDS}</p>
<iframe width='200' height='50' srcdoc='<body bgcolor=teal>'></iframe>"></iframe>`,
  borders: tiles([
    ...['solid', 'double', 'groove', 'inset'].map((style) => `border:9px ${style} #48c`),
    'border:solid;border-width:4px 14px 8px 2px;border-color:red green blue orange',
    'border:8px solid;border-color:red green blue orange;border-radius:50%',
    'border-left:10px solid #c33;border-radius:14px;background:#fdd',
    'border:6px solid #0008;background:#fc3;border-radius:24px 4px/12px;background-clip:padding-box',
    'outline:4px solid #393;outline-offset:3px;background:#cec',
    'width:0;height:0;border:30px solid transparent;border-bottom-color:#639',
    'border:10px solid;border-image:linear-gradient(red,blue) 1',
  ]),
  brokenBorders: tiles([
    'border:1px dashed',
    'border:2px dotted',
    'border:4px dashed #c33',
    'border:2px dashed;border-radius:16px',
    'border:6px dotted #36c',
  ]),
  gradients: tiles(
    [
      'linear-gradient(red,blue)',
      'linear-gradient(to top right,#fc3 20%,#0a8 20% 60%,#fff)',
      'linear-gradient(100deg in oklch,red,blue)',
      'linear-gradient(to right,transparent,#000),#fc3',
      'linear-gradient(to right,#f008,20%,#00f)',
      'repeating-linear-gradient(45deg,#c33 0 8px,#fff 8px 16px)',
      'radial-gradient(circle at 20% 30%,#fff,#06c)',
      'radial-gradient(closest-side,red,transparent)',
      'repeating-radial-gradient(#000 0 5px,#fff 5px 10px)',
      'conic-gradient(red 25%,gold 0 60%,teal 0)',
      'radial-gradient(#000 1px,transparent 2px) 0 0/4px 4px',
    ].map((background) => `background:${background}`),
  ),
  images:
    tiles(
      [
        '',
        'no-repeat right 4px bottom 6px',
        'center/cover',
        'center/contain no-repeat',
        'repeat-x 0 50%',
        'space',
        '0 0/30px auto round',
      ].map((rest) => `background:#eee url(${FLAG}) ${rest}`),
    ) +
    tiles([`background:url(${ARROW}) no-repeat`]) +
    ['fill', 'contain', 'cover', 'none']
      .map((fit) => `<img class="tile" src="${FLAG}" style="object-fit:${fit};border-radius:12px;padding:3px">`)
      .join(''),
  shadows:
    tiles(
      [
        '0 6px 14px #0008',
        '6px 6px #c33',
        '0 0 0 5px #36c',
        'inset 0 0 14px #000',
        'inset 0 0 0 9999px #fc3',
        'inset 6px 0 #393',
        '0 0 8px 4px red,8px 8px 2px blue',
      ].map((shadow) => `border-radius:10px;box-shadow:${shadow}`),
    ) + '<p style="font:bold 30px Test;text-shadow:3px 3px 2px red">Shadowed words</p>',
  transforms: tiles(
    [
      'transform:rotate(20deg)',
      'rotate:-15deg;scale:.8;translate:10% 6px',
      'transform:skewX(20deg);transform-origin:0 0',
      'transform:scaleX(-1)',
      'zoom:.7',
      'transform:rotate(90deg);overflow:hidden;border-radius:20px',
    ].map((style) => `background:#9cf;${style}`),
    'Turned text',
  ),
  effects:
    tiles(
      [
        'opacity:.5',
        'filter:blur(2px)',
        'filter:grayscale(1) drop-shadow(4px 4px 0 red)',
        'mask-image:linear-gradient(#000,transparent)',
        'clip-path:circle(40%)',
        'clip-path:polygon(50% 0,100% 100%,0 100%)',
        'clip-path:inset(6px round 12px)',
        'mix-blend-mode:multiply;margin-left:-50px;background:#fc3',
      ].map((style) => `background:#39f;border:6px solid #036;${style}`),
      'Effect',
    ) +
    '<p style="font:bold 34px Test;background:linear-gradient(90deg,red,blue);background-clip:text;color:transparent">Gradient letters</p>' +
    '<p style="font:bold 34px Test;-webkit-text-stroke:1px #c00;color:#fc3">Stroked letters</p>',
  browserEffects:
    '<svg width="0" height="0" style="position:absolute"><filter id="hue"><feColorMatrix type="hueRotate" values="90"/></filter>' +
    '<clipPath id="disc"><circle cx="38" cy="28" r="26"/></clipPath></svg>' +
    tiles(
      [
        'filter:url(#hue)',
        'clip-path:url(#disc)',
        'mask:conic-gradient(#000 70%,#0000 0)',
        'transform:rotateY(180deg);backface-visibility:hidden',
        `content:url(${FLAG})`,
        `background:url(${FLAG}) #f88;background-blend-mode:multiply`,
      ].map((style) => `background:red;${style}`),
    ) +
    '<p style="line-height:40px"><span style="text-emphasis:dot">Emphasis</span> <math><mfrac><mi>a</mi><mn>2</mn></mfrac></math></p>',
  stacking: `<div style="position:relative;height:120px;background:#eee;overflow:hidden">${WORDS}
    <div style="position:absolute;z-index:2;left:30px;top:10px;width:80px;height:80px;background:#c33"></div>
    <div style="position:absolute;z-index:1;left:70px;top:30px;width:80px;height:180px;background:#36c"></div></div>
    <div style="isolation:isolate;position:relative">${WORDS}<div style="position:absolute;z-index:-1;inset:0 50% 0 0;background:#fc3"></div></div>
    <div style="float:right;width:90px;height:50px;background:#393"></div><p style="background:#ddf">${WORDS}</p>
    <p style="visibility:hidden">Hidden <b style="visibility:visible">but this shows</b></p>`,
  inlines: `<p style="font-size:18px;line-height:32px">Plain <mark>${WORDS}</mark>
    <span style="border:2px solid #c33;border-radius:8px;padding:0 6px">${WORDS}</span>
    <a href="https://example.com/">A jumpy <b>bold</b> link</a> <s>struck</s> x<sup>2</sup>
    <u style="text-decoration:underline 3px red;text-underline-offset:5px">thick</u></p>`,
  typography: `<p style="letter-spacing:3px;text-transform:uppercase">Spaced straße</p>
    <p style="text-transform:capitalize;word-spacing:12px">each word be<b>gins</b> large</p>
    <p style="font-size:24px;line-height:30px;font-variant-numeric:tabular-nums">1111.11 1717.17 1111.11</p>
    <p style="text-align:justify;width:300px">${WORDS}</p>
    <p style="width:200px;overflow:hidden;white-space:nowrap;text-overflow:ellipsis">${WORDS}</p>
    <p style="width:200px;overflow:hidden;display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:2">${WORDS}</p>
    <p style="width:90px">An extra&shy;ordi&shy;narily long word</p>
    <p style="font-variant:small-caps;font-style:italic">Small Capitals</p>
    <p style="writing-mode:vertical-rl;height:40px">Up down</p>`,
  tables: `<table style="border-collapse:collapse;border:3px solid"><caption>Caption</caption><colgroup><col style="background:#ffd"></colgroup>
    <tr style="background:#cde;border-bottom:2px solid red"><th>One<th colspan="2" style="border:1px solid">Two
    <tr><td rowspan="2" style="border:1px solid">a<td style="border:5px solid green">b<td style="border:1px solid">c
    <tr><td style="border:1px solid">d<td style="border-right:hidden">e</table>
    <table style="border-spacing:6px;border:1px solid;background:#eee"><tr style="background:#fc3"><td>a<td style="border:2px solid">b<tr><td>c<td>d</table>
    <table style="display:block;border-collapse:collapse"><tr><td style="border:2px solid #36c">block<td style="border:2px solid #36c">table</table>
    <table border="4" style="position:absolute;left:200px;top:0"><td>Old</table>
    <fieldset style="border:2px solid"><legend>Legend</legend>Field</fieldset>`,
  lists: `<ol style="margin:0"><li>One<li>Two<ul><li>Inner</ul></ol><hr>
    <div style="columns:2;column-rule:3px solid #c33">${WORDS}</div><details><summary style="display:block">Summary</summary>Closed away</details>`,
  svg: `<style>svg use.dot{fill:#4a8}</style><svg width="400" height="140" viewBox="0 0 200 70">
    <defs><circle id="dot" r="12"/><linearGradient id="fade"><stop stop-color="red"/><stop offset="1" stop-color="blue" stop-opacity=".4"/></linearGradient>
    <clipPath id="cut"><rect x="150" y="5" width="30" height="20"/></clipPath>
    <symbol id="tick" viewBox="0 0 10 10"><path d="M1 5l3 3 5-7" fill="none" stroke="currentColor" stroke-width="2" stroke-linecap="round"/></symbol></defs>
    <use href="#dot" x="15" y="15" class="dot"/><rect x="35" y="4" width="50" height="24" rx="5" fill="url(#fade)"/>
    <path d="M95 28a14 14 0 1 1 28 0q10-30 20 0" fill="#fc3" stroke="#000" stroke-dasharray="4 2"/>
    <circle cx="165" cy="20" r="16" fill="teal" clip-path="url(#cut)"/><use href="#tick" x="5" y="38" width="26" height="26" color="#c33"/>
    <g opacity=".5" transform="rotate(10 50 50)"><polygon points="40,40 70,40 55,65"/><rect x="50" y="45" width="25" height="10" fill="red"/></g>
    <text x="130" y="50" font-size="10" text-anchor="middle" dominant-baseline="middle">Chart <tspan font-weight="700">label</tspan></text>
    <svg x="80" y="34" width="16" height="10" viewBox="0 0 10 10"><circle cx="5" cy="5" r="9" fill="navy"/></svg>
    <text transform="translate(192 66) rotate(-90)" font-size="9">Axis</text></svg>
    <svg width="400" height="100"><filter id="soft"><feGaussianBlur stdDeviation="3"/></filter>
    <marker id="tip" markerWidth="4" markerHeight="4" refY="2" orient="auto"><path d="M0 0l4 2-4 2z"/></marker>
    <rect x="20" y="20" width="80" height="50" class="dot" filter="url(#soft)"/><path d="M120 50h80" stroke="#000" stroke-width="4" marker-end="url(#tip)"/>
    <text x="240" y="55" font-size="22">Filtered</text></svg>`,
  controls: `<style>input,select,textarea,button{font:14px Test;margin:4px}</style>
    <input value="Typed" size="10"><input placeholder="Hint" size="8"><input type="password" value="secret" size="6">
    <input type="checkbox" checked><input type="radio" checked><select><option>Chosen</select><button>Button</button><input type="submit" value="Send">
    <input type="range" value="30"><progress value=".6"></progress><textarea rows="2">First\nSecond</textarea>
    <input value="Styled" style="border:2px solid #36c;border-radius:8px;padding:6px;text-align:right;width:100px">
    <select style="background:#fc3;border:0;padding:6px"><option>Styled</select><select size="2"><option>One<option>Two</select>`,
  dashedShapes: `<svg width="400" height="110" fill="none" stroke="#36c" stroke-width="16">
    <circle cx="60" cy="55" r="40" stroke-dasharray="70 300"/><ellipse cx="200" cy="55" rx="60" ry="36" stroke-dasharray="90 400"/>
    <rect x="290" y="15" width="90" height="80" rx="24" stroke-dasharray="80 400"/></svg>`,
  backdrops: `<div style="background:repeating-linear-gradient(90deg,#f00 0 8px,#00f 0 16px)">${tiles(
    ['blur(8px)', 'invert(1)', 'grayscale(1);border-radius:50%', 'blur(4px) brightness(2);background:#fff4'].map(
      (filter) => `backdrop-filter:${filter}`,
    ),
  )}</div>`,
  depth: `<style>.scene{perspective:120px}.card{position:relative;height:56px;transform-style:preserve-3d;transform:rotateY(150deg)}
    .card p{position:absolute;inset:0;backface-visibility:hidden;background:#c33}.card p+p{background:#36c;rotate:y 180deg}</style>
    <div class="tile scene"><div style="height:56px;background:#393;transform:rotateY(50deg)"></div></div>
    <div class="tile scene"><div class="card"><p></p><p></p></div></div>${tiles(['background:#fc3;transform:perspective(90px) rotateX(50deg)'])}`,
  shortLayerLists: `<style>.tile{background:linear-gradient(#c33,#c33),linear-gradient(#36c,#36c),linear-gradient(#393,#393);
    background-size:24px 24px;background-repeat:no-repeat;background-position:0 0,50px 30px}</style>${tiles([''])}`,
  layersWithoutSize: tiles(
    ['0 2px no-repeat', '100% 0', '0 0'].map((size) => `background:linear-gradient(#00f,#00f) 0 0/${size} #fc3`),
  ),
  highlights: `<style>::highlight(low){background:#fc3}::highlight(high){background:#009;color:#fff}</style>
    <p style="font-size:24px;line-height:32px">Sphinx of <b>black</b> quartz, judge my vow</p><script>{
    const { firstChild, lastChild } = document.currentScript.previousSibling;
    const range = (startContainer, startOffset, endOffset) => new StaticRange({ startContainer, startOffset, endContainer: lastChild, endOffset });
    CSS.highlights.set('high', Object.assign(new Highlight(range(lastChild, 4, 12)), { priority: 1 })).set('low', new Highlight(range(firstChild, 3, 7)));
    }</script>`,
  pictureMarkers: `<ul style="margin:0;padding-left:70px"><li style='list-style-image:url("${FLAG}")'>Flag
    <li style="list-style-image:linear-gradient(#c33,#c33);font-size:40px;line-height:48px">Large</ul><input type="image" src="${FLAG}" width="80">`,
  markersBesidePictures: `<ol style="margin:0;font-size:24px;line-height:28px"><li><img src="${FLAG}" width="140"><p>Title</p>
    <li><span></span><li><p><a><img src="${FLAG}" width="140"></a></p></ol>`,
  badgesAtTheirLines: `<style>.block::after{display:block}b::after,.block::after{content:"";position:absolute;width:24px;height:24px;background:#c33}</style>
    <p><b>Inline</b></p><p style="margin:30px 0"><span class="block">Block</span></p>`,
  behindWhatIsAnimated: `<style>@keyframes idle{to{transform:translateX(0)}}</style><div style="background:#fc3"><div style="animation:idle 9s infinite;height:60px">
    <div style="position:absolute;z-index:-1;width:60px;height:60px;background:#00f"></div></div></div>`,
  partsInShadowTrees: `<div><template shadowrootmode="open"><style>*{font:700 40px/48px Test}::placeholder,::marker{color:#f00}
    b::after{content:"";position:absolute;width:24px;height:24px;background:#00f}</style>
    <input placeholder="Hint" size="6" style="border:0;padding:0"><ol style="margin:0;padding-left:80px"><li><b>One</b></ol></template></div>`,
  textThatIsItsShadow: `<p style="font:700 40px/48px Test;color:transparent;text-shadow:0 0 #222">Button</p>`,
};
