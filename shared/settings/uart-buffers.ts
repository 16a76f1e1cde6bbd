/** A UART that the plan gives a pin to receive on needs a buffer, which `uart.ports` provides. */
import type { PinPlan } from '../pinout/plan.ts';
import type { SettingProblem } from '../setting-fields.ts';
import { bufferBudget } from './budgets.ts';
import type { Settings } from './settings.ts';

export type BufferSettings = Pick<Settings, 'pins' | 'uart' | 'udp'>;

/** The UART that the function receives for, or 0. */
export function receivingUart(functionName = ''): number {
  return Number(/^UART(\d)RX$/.exec(functionName)?.[1] ?? 0);
}

/** The least change to `uart` with which every receiver of the plan has a buffer. */
export function buffersFor(
  plan: PinPlan,
  { uart, udp }: BufferSettings,
): Pick<Settings['uart'], 'ports' | 'bufferSize'> {
  const receivers = Object.values(plan).map((given) => receivingUart(given.function));
  const ports = Math.max(uart.ports, ...receivers);
  const { limitBytes, usedBytes } = bufferBudget({ udp, uart: { ports: 0, bufferSize: 0 } });
  const largest = Math.floor((limitBytes - usedBytes) / ports);
  return { ports, bufferSize: Math.min(uart.bufferSize, largest) };
}

export function missingBuffer(settings: BufferSettings): SettingProblem | undefined {
  const { ports, bufferSize } = buffersFor(settings.pins, settings);
  if (ports === settings.uart.ports) return undefined;
  const size =
    bufferSize < settings.uart.bufferSize ? `uart.bufferSize to ${bufferSize} or less, and ` : '';
  const message = `must cover UART${ports}, which has no receive buffer: set ${size}uart.ports to ${ports}`;
  return { key: 'uart.ports', message };
}
