import { bindKeys, bindPointer } from './cameras/controls';
import { Stage } from './draw/stage';
import { StepTab } from './step/tab';
import { element } from './ui/dom';
import { CityEditor } from './ui/editor';
import { ExploreTab } from './ui/explore';
import { InspectTab } from './ui/inspect';
import { Labels } from './ui/labels';
import { Messages } from './ui/messages';
import { Minimap } from './ui/minimap';
import { Panel, type Tab } from './ui/panel';
import { TuneTab } from './ui/tune';
import { Viewer } from './viewer';

function start(canvas: HTMLCanvasElement, messages: Messages): void {
  const viewer = new Viewer(new Stage(canvas), messages);
  const explore = new ExploreTab(viewer), labels = new Labels(viewer, explore);
  const tabs = { explore, inspect: new InspectTab(viewer), tune: new TuneTab(viewer), step: new StepTab(viewer, explore) };
  viewer.parts.push(...Object.values<Tab>(tabs), labels, new Minimap(viewer, explore), new CityEditor(viewer), new Panel(viewer, tabs));
  bindKeys(viewer);
  bindPointer(viewer);
  addEventListener('resize', () => { viewer.wake(); });
  addEventListener('hashchange', () => { location.reload(); });
  canvas.addEventListener('webglcontextlost', () => { messages.show('webgl', 'The browser has taken WebGL away. Reload the page if the picture does not come back.'); });
  canvas.addEventListener('webglcontextrestored', () => {
    messages.clear('webgl');
    viewer.wake();
  });
  viewer.wake();
}

const view = document.body.appendChild(element('canvas', { id: 'view', tabIndex: 0, ariaLabel: 'The world' }));
const notices = new Messages();
try {
  start(view, notices);
} catch (error) {
  notices.show('start', error);
  document.body.dataset.state = 'ready';
}
