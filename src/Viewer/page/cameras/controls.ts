import type { Viewer } from '../viewer';

/** Pixels that the pointer may move in what still counts as a click. */
const SLACK = 4;

const HELD = /^(Key[WASDRFQE]|Arrow.*|Shift.*|Minus|Equal|Numpad(Add|Subtract))$/;

export const HINTS = {
  rts: [['Drag, WASD', 'pan'], ['Wheel', 'zoom'], ['Q E', 'turn'], ['C', 'ship'], ['H', 'hide']],
  ship: [
    ['W S', 'thrust'], ['A D', 'strafe'], ['R F', 'rise, sink'], ['Q E', 'roll'], ['Mouse', 'yaw, pitch (click to capture)'], ['Shift', 'boost'],
    ['Right-click', 'city editor'], ['C', 'RTS'],
  ],
};

/** Gives the keyboard to the cameras, except while it is needed for typing. */
export function bindKeys(viewer: Viewer): void {
  const { pilot } = viewer;
  addEventListener('keydown', event => {
    const isTyping = event.target instanceof HTMLElement && event.target.matches(event.code.startsWith('Arrow') ? 'input, select, textarea' : '[type=text], select, textarea');
    if (isTyping || event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }

    if (!pilot.ship && (event.code === 'KeyQ' || event.code === 'KeyE')) {
      pilot.rts.turn(event.repeat ? 0 : event.code === 'KeyQ' ? -1 : 1);
    } else if (HELD.test(event.code)) {
      pilot.keys.add(event.code);
    } else if (event.code === 'KeyC' && !event.repeat) {
      viewer.fly(!pilot.ship);
    } else if (event.code === 'KeyH' && !event.repeat) {
      document.body.toggleAttribute('data-bare');
    } else if (event.code === 'Escape' && pilot.ship) {
      pilot.ship.isFrozen = false;
    } else {
      return;
    }

    viewer.wake();
  });
  addEventListener('keyup', event => pilot.keys.delete(event.code));
  addEventListener('blur', () => { pilot.keys.clear(); });
}

export function bindPointer(viewer: Viewer): void {
  const { pilot, stage } = viewer, { canvas } = stage;
  const pressed = new Map<number, PointerEvent>();
  let travel = 0;
  const rayOf = (event: MouseEvent) => stage.rayAt(event.clientX, event.clientY);
  const gap = (one: MouseEvent, other: MouseEvent) => Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY);

  canvas.oncontextmenu = event => { event.preventDefault(); };
  canvas.onpointerdown = event => {
    if (event.button === 2 && pilot.ship) {
      pilot.ship.isFrozen = !pilot.ship.isFrozen;
      document.exitPointerLock();
      viewer.wake();
    } else if (!document.pointerLockElement) {
      canvas.setPointerCapture(event.pointerId);
      pressed.set(event.pointerId, event);
      travel = 0;
    }
  };

  canvas.onpointermove = event => {
    const last = pressed.get(event.pointerId), other = [...pressed.values()].find(press => press.pointerId !== event.pointerId);
    if (document.pointerLockElement) {
      pilot.ship?.look(event.movementX, event.movementY);
    } else if (!last) {
      viewer.point(event);
      return;
    } else if (pilot.ship) {
      pilot.ship.look(event.clientX - last.clientX, event.clientY - last.clientY);
    } else if (other) {
      pilot.rts.zoom((gap(last, other) + 1) / (gap(event, other) + 1), rayOf(other), viewer.terrain);
    } else {
      pilot.rts.drag(rayOf(last), rayOf(event));
    }

    if (last) {
      travel += gap(last, event);
      pressed.set(event.pointerId, event);
    }

    viewer.wake();
  };

  canvas.onpointerup = event => {
    if (pressed.delete(event.pointerId) && travel <= SLACK && event.button === 0 && !viewer.click(event) && pilot.ship?.isFrozen === false) {
      // Where a browser refuses, dragging still steers.
      void Promise.resolve(canvas.requestPointerLock()).catch(() => undefined);
    }
  };

  canvas.onpointercancel = event => pressed.delete(event.pointerId);
  addEventListener('wheel', event => {
    if (!pilot.ship && event.target instanceof Element && event.target.matches('#view, #labels *')) {
      event.preventDefault();
      pilot.rts.zoom(Math.exp(Math.max(-1, Math.min(1, event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.06)))), rayOf(event), viewer.terrain);
      viewer.wake();
    }
  }, { passive: false });
}
