import 'admin-lte';
import 'admin-lte/dist/css/adminlte.css';
import { headings, marksOf, records, unique, uniques } from './shared/data.js';

const { grid } = window.screenSettings;
const each = (list, html) => list.map(html).join('');
const link = (text) => `<li class="nav-item"><a href="#" class="nav-link"><p>${text}</p></a></li>`;
const figure = (tone, i) => `<div class="col-lg-3 col-6"><div class="small-box text-bg-${tone}">
  <div class="inner"><h3>${150 + 37 * i}</h3><p>${unique('Figure', i)}</p></div>
  <a href="#" class="small-box-footer link-light">More info</a></div></div>`;
const goal = (
  colour,
  i,
) => `<div class="progress-group">${unique('Goal', i)}<span class="float-end">${60 + 10 * i}%</span>
  <div class="progress"><div class="progress-bar" style="width:${60 + 10 * i}%;background:${colour}"></div></div></div>`;
const card = (title, body) => `<div class="card mb-4">
  <div class="card-header"><h3 class="card-title">${title}</h3></div><div class="card-body">${body}</div></div>`;
const columns = headings(grid.columns);
const table = `<div class="table-responsive"><table class="table table-striped">
  <thead><tr>${each(columns, (heading) => `<th>${heading}</th>`)}</tr></thead>
  <tbody>${each(records(grid.rows), (row) => `<tr>${each(columns, (key) => `<td>${row[key]}</td>`)}</tr>`)}</tbody>
  </table></div>`;

document.body.className = 'layout-fixed sidebar-expand-lg bg-body-tertiary';
document.body.innerHTML = `<div class="app-wrapper">
  <nav class="app-header navbar navbar-expand bg-body"><div class="container-fluid">
    <ul class="navbar-nav"><li class="nav-item"><a href="#" class="nav-link">Home000</a></li></ul>
    <ul class="navbar-nav ms-auto"><li class="nav-item"><a href="#" class="nav-link">Account000</a></li></ul>
  </div></nav>
  <aside class="app-sidebar bg-body-secondary shadow" data-bs-theme="dark">
    <div class="sidebar-brand"><a href="#" class="brand-link"><span class="brand-text">Brand000</span></a></div>
    <div class="sidebar-wrapper"><nav class="mt-2">
      <ul class="nav sidebar-menu flex-column">${each(uniques('Menu', 8), link)}</ul>
    </nav></div>
  </aside>
  <main class="app-main">
    <div class="app-content-header"><div class="container-fluid"><h3 class="mb-0">Dashboard</h3></div></div>
    <div class="app-content"><div class="container-fluid">
      <div class="row">${each(['primary', 'success', 'secondary', 'danger'], figure)}</div>
      <div class="row">
        <div class="col-lg-8">${card('Latest000', table)}</div>
        <div class="col-lg-4">${card('Targets000', each(marksOf(0), goal))}</div>
      </div>
    </div></div>
  </main>
  <footer class="app-footer">Footer000</footer>
</div>`;
