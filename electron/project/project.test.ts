import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { completeSettings } from '../../shared/settings/settings.ts';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { createProject } from './create-project.ts';
import { listExamples } from './examples.ts';
import { changeSettings, openProject } from './project.ts';

describe('openProject', () => {
  it('opens a bare folder, also by a file in it, and writes nothing', async () => {
    const directory = temporaryFolder({ 'TaskFlyport.c': '' });
    const project = { directory, name: 'my café', settings: completeSettings(), warnings: [] };
    expect(await openProject(directory)).toEqual(project);
    expect(await openProject(join(directory, 'TaskFlyport.c'))).toEqual(project);
    expect(readdirSync(directory)).toEqual(['TaskFlyport.c']);
  });

  it("passes over another program's .conf, file or folder", async () => {
    const directory = temporaryFolder({ 'taskFlyport.c': '', 'a.conf': 'x=1', 'b.conf/c': '' });
    expect((await openProject(directory)).old).toBeUndefined();
  });

  it('warns when it has to guess the code page of flyport.json', async () => {
    const bytes = Buffer.from('{\n"wifi": { "ssid": "Café" } }', 'latin1');
    expect(await openProject(temporaryFolder({ 'flyport.json': bytes }))).toMatchObject({
      settings: { wifi: { ssid: 'Café' } },
      warnings: [{ line: 2, message: expect.stringContaining('Windows-1252') }],
    });
  });

  it('says why a path is no project', async () => {
    const directory = temporaryFolder();
    await expect(openProject(directory)).rejects.toThrow('no flyport.json and no taskFlyport.c');
    await expect(openProject(join(directory, 'gone'))).rejects.toThrow('no such file or folder');
  });

  it("does not pass over an old project's settings in silence", async () => {
    const directory = temporaryFolder({ 'taskFlyport.c': '', 'a.conf': '', 'TCPIPConfig.h': '' });
    expect((await openProject(directory)).warnings[0].message).toContain(
      'no .conf file names the board',
    );
  });
});

describe('changeSettings', () => {
  it('creates flyport.json, and loses none of several changes made at once', async () => {
    const directory = temporaryFolder({ 'taskFlyport.c': '' });
    await Promise.all([
      changeSettings(directory, { board: 'ethernet' }),
      changeSettings(directory, { 'uart.ports': 3 }),
    ]);
    const { settings } = await openProject(directory);
    expect(settings).toEqual(completeSettings({ board: 'ethernet', uart: { ports: 3 } }));
  });

  it('keeps a key out of flyport.json and out of git', async () => {
    const directory = temporaryFolder({ 'taskFlyport.c': '', '.gitignore': 'mine' });
    const wifi = { security: 'wpa2', key: 'open sesame' };
    await changeSettings(directory, { wifi: { ...wifi, key: 'the first one' } });
    expect((await changeSettings(directory, { wifi })).settings.wifi).toMatchObject(wifi);
    const read = (name: string) => readFileSync(join(directory, name), 'utf8');
    expect(read('flyport.json')).not.toContain('sesame');
    expect(read('flyport.secrets.json')).toContain('sesame');
    expect(read('.gitignore')).toBe('mine\n/build/\n/flyport.secrets.json\n');
  });

  it('saves the file in the form that it had', async () => {
    const saved = (board: string) => Buffer.from(`\ufeff{\r\n "board": "${board}"\r\n}`, 'utf16le');
    const directory = temporaryFolder({ 'flyport.json': saved('wifi') });
    await changeSettings(directory, { board: 'wifi-g' });
    expect(readFileSync(join(directory, 'flyport.json'))).toEqual(saved('wifi-g'));
  });

  it.each(['{"version": 9}', '{"board": '])('never overwrites %s', async (text) => {
    const directory = temporaryFolder({ 'flyport.json': text });
    await expect(changeSettings(directory, { board: 'wifi' })).rejects.toThrow(/newer|not valid/);
    expect(readFileSync(join(directory, 'flyport.json'), 'utf8')).toBe(text);
  });
});

describe('createProject', () => {
  it('creates every example, the blank one being the first', async () => {
    const examples = await listExamples();
    expect(examples[0].name).toBe('blank');
    for (const { name, boards } of examples) {
      const directory = join(temporaryFolder(), 'new', name);
      const project = await createProject({ directory, board: boards.at(-1)!, example: name });
      expect(project).toMatchObject({ name, settings: { board: boards.at(-1) }, warnings: [] });
      expect(readdirSync(directory)).toContain('taskFlyport.c');
      expect(readdirSync(directory)).not.toContain('example.json');
    }
  });

  it('replaces nothing that is there', async () => {
    const cloned = temporaryFolder({ '.gitignore': 'mine' });
    await createProject({ directory: cloned, board: 'wifi' });
    expect(readFileSync(join(cloned, '.gitignore'), 'utf8')).toBe('mine');
    await expect(createProject({ directory: cloned, board: 'wifi' })).rejects.toThrow('not empty');
  });

  it('takes only the name of an example', async () => {
    const request = {
      directory: temporaryFolder(),
      board: 'wifi',
      example: '../framework',
    } as const;
    await expect(createProject(request)).rejects.toThrow(/no example .*known: blank/);
  });
});
