/** A project's settings as linked data, so that changing one never recompiles the framework. */
import type { Settings } from '../../../shared/settings/settings.ts';
import { generatedFile, table } from './c-text.ts';

export function settingsSource({ services, task, uart }: Settings): string {
  const buffers = Array.from({ length: uart.ports }, (_, index) => `uart${index + 1}Buffer`);
  return generatedFile('The settings of flyport.json.', [
    '#include "flyport/kernel.h"',
    '#include "flyport/project.h"',
    // Not from the kernel's heap, so that the linker counts it when it checks that the RAM suffices.
    `static TASK_MEMORY(${Math.ceil(task.stackBytes / 2)}) userTask;`,
    'const FlyportBuffer flyportUserTaskMemory = {(char *)&userTask, sizeof userTask};',
    `const long flyportDebugBaud = ${services.debugUart ? uart.debugBaud : 0};`,
    ...buffers.map((name) => `static char ${name}[${uart.bufferSize}];`),
    table(
      'const FlyportBuffer flyportUartBuffers[UART_COUNT]',
      buffers.map((name) => `{${name}, sizeof ${name}}`),
    ),
  ]);
}
