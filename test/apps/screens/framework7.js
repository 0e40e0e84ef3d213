import Framework7 from 'framework7/bundle';
import 'framework7/css/bundle';
import { uniques } from './shared/data.js';

const item = (title) =>
  `<li class="item-content"><div class="item-inner"><div class="item-title">${title}</div></div></li>`;
const tab = (title) => `<a class="tab-link">${title}</a>`;

document.body.innerHTML = `<main><div class="view view-main"><div class="page">
  <div class="navbar"><div class="navbar-bg"></div><div class="navbar-inner"><div class="title">Orders000</div></div></div>
  <div class="toolbar toolbar-bottom tabbar"><div class="toolbar-inner">${uniques('Tab', 3).map(tab).join('')}</div></div>
  <div class="page-content"><div class="list list-strong list-dividers"><ul>${uniques('Parcel', 50).map(item).join('')}</ul></div></div>
</div></div></main>`;
new Framework7({ el: 'main', theme: 'md' });
