// The frame of an app: a side bar, which is not exported, beside `main`, which is.
import { CARDS } from './data.js';
import './shell.css';

/** Fills the body, and gives the element that the widget goes into. */
export function shell(title, style = '') {
  document.body.innerHTML = `<div class="shell">
    <nav><div>Overview</div><div>Reports</div><div>Settings</div></nav>
    <main>
      <h1>${title}</h1>
      <p>Intro000 says what this screen is for, in a sentence that is long enough to wrap on paper but not in a window.</p>
      <div id="widget" style="${style}"></div>
      <p>Closing000 stands below everything else.</p>
    </main>
  </div>`;
  return document.getElementById('widget');
}

/** A wide card above two that stand side by side. Gives the three elements that charts go into. */
export function chartCards(title) {
  const card = ({ tint }, i) =>
    `<section class="panel" style="background:${tint}">
      <h2>Card00${i}</h2><div style="position:relative;height:260px"></div></section>`;
  const widget = shell(title);
  widget.innerHTML = `<div class="panels">${CARDS.map(card).join('')}</div>`;
  return [...widget.querySelectorAll('.panel > div')];
}
