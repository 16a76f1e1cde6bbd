import { expect, test } from 'vitest';
import { MAIN_BOARD } from '../../shared/boards/board-name.ts';
import { connectServices } from '../../tests/support/services.ts';

test("only the contract's calls can be reached", async () => {
  const { services } = await connectServices();
  const names = [
    ['nothing', 'info'],
    ['app', 'constructor'],
    ['__proto__', 'toString'],
    ['build', 'buildFirmware'],
  ];
  for (const [service, call] of names) {
    const reply = await services.answer({ id: 1, service, call });
    expect(reply.failure.message).toBe(`There is no call named ${service}.${call}.`);
  }
  for (const junk of [null, 'text', [], { id: 'one' }]) {
    expect(await services.answer(junk)).toBeUndefined();
  }
});

test('input is checked, and the refusal names the field', async () => {
  const { api } = await connectServices();
  await expect(api.files.read({ path: 7 })).rejects.toThrow(/files\.read[^]*path/);
  await expect(api.run.reset({ boardName: 'other' })).rejects.toThrow('No board has this name');
  await expect(
    api.terminals.open({ kind: 'emulator', boardName: MAIN_BOARD, line: 'uart9' }),
  ).rejects.toThrow(/line/);
  await expect(api.terminals.send({ id: 'uart1', bytes: [1] })).rejects.toThrow(/bytes/);
});
