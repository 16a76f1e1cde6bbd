/** What each pin does once start-up has applied the plan, and how running firmware differs. */
import type { PinState } from '../boards/pin-state.ts';
import { type Family, functionOfSignal, signalTitle } from './pin-functions.ts';
import { type PinPlan, type PlannedPin, pinOf } from './plan.ts';

export type Routing = Pick<PinState, 'direction' | 'pull' | 'functions'>;

export interface PinUse {
  title: string;
  family: Family;
  /** Who made it so: the framework's start-up, the plan, or the firmware's own code. */
  origin: 'default' | 'plan' | 'code';
}

function routingAtStart({ pin, function: given }: PlannedPin, plan: PinPlan): Routing {
  const functions = new Set<string>();
  if (given?.signal && given.kind !== 'fixed') functions.add(given.signal);
  if (pin.start === 'U1TX' && !given) functions.add(pin.start);
  if (pin.start === 'U1RX' && !pinOf(plan, 'UART1RX')) functions.add(pin.start);

  const mode = given?.mode ?? pin.start;
  const isOutput = mode === 'out' || mode === 'output';
  return {
    direction: isOutput ? 'output' : mode === 'analog' ? 'analog' : 'input',
    pull: mode === 'inup' ? 'up' : mode === 'indown' ? 'down' : 'none',
    functions: [...functions],
  };
}

function describe({ direction, pull, functions }: Routing): Omit<PinUse, 'origin'> {
  if (functions.length > 0) {
    const family = functionOfSignal(functions[0])?.family ?? 'timing';
    return { title: functions.map(signalTitle).join(' + '), family };
  }
  if (direction === 'analog') return { title: 'Analog input', family: 'analog' };
  if (direction === 'output') return { title: 'Output', family: 'digital' };
  return { title: pull === 'none' ? 'Input' : `Input, pull-${pull}`, family: 'digital' };
}

export function plannedUse(planned: PlannedPin, plan: PinPlan): PinUse {
  const { function: given } = planned;
  if (given) return { title: given.title, family: given.family, origin: 'plan' };
  return { ...describe(routingAtStart(planned, plan)), origin: 'default' };
}

/** `plan` is the one that the running firmware was built with. */
export function liveUse(planned: PlannedPin, plan: PinPlan, live: Routing): PinUse {
  const expected = routingAtStart(planned, plan);
  // I2C appears on its pins only once it is turned on, which the plan foresees.
  const plannedSignal = planned.function?.kind === 'fixed' ? planned.function.signal : undefined;
  const functions = live.functions.filter((signal) => signal !== plannedSignal);
  const isAsRouted = [...functions].sort().join() === [...expected.functions].sort().join();
  // A peripheral decides the direction of the pin that it sends on.
  const isDriven = live.functions.some(
    (signal) => functionOfSignal(signal)?.kind !== 'routedInput',
  );
  const isAsSet =
    isDriven || (live.direction === expected.direction && live.pull === expected.pull);
  return isAsRouted && isAsSet ? plannedUse(planned, plan) : { ...describe(live), origin: 'code' };
}
