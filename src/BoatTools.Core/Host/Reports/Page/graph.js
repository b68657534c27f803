'use strict';

// Names reach the page through textContent alone. Every plan comes ready from the planner; this only lays it out.
const data = JSON.parse(document.getElementById('data').textContent);
const find = selector => document.querySelector(selector);
const seconds = value => `${value.toFixed(value < 10 ? 2 : 0)} s`;
const showsProjects = () => nodes[0]?.kind === 'project';
const isCached = node => node.result?.endsWith('cache');

// Above this many, lines are drawn for the chosen project alone.
const mostEdges = 60;

let nodes = [];
let chosen = null;

function element(tag, className, ...content) {
  const result = document.createElement(tag);
  result.className = className;
  result.append(...content);
  return result;
}

function button(node) {
  node.button = element('button', `node ${node.kind}`, node.name);
  if (node.result) {
    node.button.append(element('small', '', isCached(node) ? 'cached' : node.result === 'succeeded' ? seconds(node.seconds) : node.result));
  }

  node.button.classList.toggle('cached', !!isCached(node));
  node.button.classList.toggle('failed', node.result === 'failed');
  node.button.classList.toggle('critical', !!node.critical);
  node.button.onclick = () => {
    chosen = chosen === node ? null : node;
    highlight();
  };
  return node.button;
}

// A chain's members stand in order, and neighbours of one stage share a frame.
function members(chain) {
  const row = element('div', 'row');
  let frame = row;
  chain.children.forEach((member, index) => {
    const staysInFrame = member.stage && member.stage === chain.children[index - 1]?.stage;
    (staysInFrame ? frame : row).append(index > 0 ? element('span', 'then', '→') : '');
    if (!staysInFrame) {
      frame = member.stage ? element('div', 'row') : row;
      row.append(member.stage ? element('div', 'stage', element('span', '', member.stage), frame) : '');
    }

    frame.append(draw(member));
  });
  return row;
}

function draw(node) {
  return node.children.length === 0
    ? button(node)
    : element('div', `block ${node.kind}`, button(node), node.kind === 'chain' ? members(node) : element('div', 'row', ...node.children.map(draw)));
}

function nest() {
  nodes.forEach(node => Object.assign(node, { children: [], needers: [], parent: nodes[node.chain] }));
  for (const node of nodes) {
    for (const need of node.needs.map(index => nodes[index])) {
      need.needers.push(node);
      need.parent ??= node.kind === 'group' && node.parent ? node : undefined;
    }
  }

  nodes.forEach(node => node.parent?.children.push(node));
}

// Each row holds what needs only the rows above it.
function levels() {
  const top = node => (node.parent ? top(node.parent) : node);
  const level = new Map();
  for (const node of nodes) {
    const needs = node.needs.map(index => top(nodes[index])).filter(need => need !== top(node));
    level.set(top(node), needs.reduce((most, need) => Math.max(most, (level.get(need) ?? -1) + 1), level.get(top(node)) ?? 0));
  }

  const rows = [];
  nodes.filter(node => !node.parent).forEach(node => (rows[level.get(node)] ??= []).push(node));
  return rows.filter(row => row);
}

function reach(start, next) {
  const found = new Set(start ? next(start) : []);
  found.forEach(node => next(node).forEach(further => found.add(further)));
  return found;
}

function edges() {
  const all = nodes.flatMap(node => node.needs.map(index => [nodes[index], node]));
  if (chosen) {
    return all.filter(edge => edge.includes(chosen));
  }

  return all.length <= mostEdges ? all : [];
}

// A curve from the bottom of what is needed to the top of what needs it.
function curve([from, to], origin) {
  const start = from.button.getBoundingClientRect();
  const end = to.button.getBoundingClientRect();
  const [x1, y1] = [start.left + start.width / 2 - origin.left, start.bottom - origin.top];
  const [x2, y2] = [end.left + end.width / 2 - origin.left, end.top - origin.top];
  const path = document.createElementNS(find('#edges').namespaceURI, 'path');
  path.setAttribute('d', `M${x1} ${y1} C${x1} ${(y1 + y2) / 2} ${x2} ${(y1 + y2) / 2} ${x2} ${y2}`);
  path.classList.toggle('chosen', !!chosen);
  return path;
}

function drawEdges() {
  const origin = find('#edges').getBoundingClientRect();
  find('#edges').replaceChildren(...(showsProjects() ? edges().map(edge => curve(edge, origin)) : []));
}

function highlight() {
  const words = find('#search').value.trim().toLowerCase();
  const needed = reach(chosen, node => node.needs.map(index => nodes[index]));
  const needing = reach(chosen, node => node.needers);
  const direct = new Set(chosen ? [...chosen.needs.map(index => nodes[index]), ...chosen.needers] : []);
  const matches = node => node.name.toLowerCase().includes(words);
  for (const node of nodes) {
    node.button.classList.toggle('chosen', node === chosen);
    node.button.classList.toggle('needed', needed.has(node));
    node.button.classList.toggle('needing', needing.has(node));
    node.button.classList.toggle('indirect', (needed.has(node) || needing.has(node)) && !direct.has(node));
    node.button.classList.toggle('dim', !matches(node));
  }

  drawEdges();

  const work = nodes.filter(node => node.kind !== 'chain' && node.kind !== 'group');
  const critical = nodes.reduce((sum, node) => sum + (node.critical ? node.seconds : 0), 0);
  find('#legend').hidden = !work.some(node => node.result);
  find('#totals').textContent = [
    words && `${nodes.filter(matches).length} found`,
    `${work.length} ${showsProjects() ? 'projects' : 'steps'}`,
    !find('#legend').hidden && `${work.filter(isCached).length} from the cache · critical path ${seconds(critical)}`,
  ].filter(text => text).join(' · ');
}

function show(view) {
  [nodes, chosen] = [view.nodes ?? [], null];
  nest();
  find('main').classList.toggle('projects', showsProjects());
  const rows = levels().map((row, index) => element('section', 'level', `${index + 1}`, element('div', 'row', ...row.map(draw))));
  find('main').replaceChildren(...(view.error ? [element('pre', 'failed', view.error)] : rows));
  highlight();
}

const switches = data.stages.map(stage => {
  const box = Object.assign(element('input', ''), { type: 'checkbox', checked: stage.selected });
  box.onchange = () => show(data.choices[switches.reduce((bits, other, index) => bits | (other.checked << index), 0)]);
  find('#stages').append(element('label', '', box, ` ${stage.name}`));
  return box;
});

find('#stages').hidden = switches.length === 0;
find('h1').textContent = document.title = data.title;
find('#search').oninput = () => {
  highlight();
  find('.node:not(.dim)')?.scrollIntoView({ block: 'center' });
};
window.onresize = drawEdges;
show(data.first);
