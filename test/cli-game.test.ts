import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { answering, useProject } from './cli/project';
import { ProtocolServer } from './support/protocol-server';
import { TestPlayer } from './support/test-player';

const project = useProject();
const version = '1.21.4';
const cleanups: (() => unknown)[] = [];

afterEach(async () => {
  for (const cleanup of cleanups.splice(0)) await cleanup();
});

/** A port on which every connection is dropped at once. */
async function rudePort(): Promise<number> {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  cleanups.push(() => server.close());
  return (server.address() as AddressInfo).port;
}

test('a bot logs in, takes edits without leaving, says why it was kicked, comes back, and leaves in order', async () => {
  const server = await ProtocolServer.start({ version, operators: ['Helper'] });
  cleanups.push(() => server.stop());
  const settings = `server: 127.0.0.1:${server.port}\nbot:\n  username: Helper\n  on-join: /login \${PASSWORD}\n`;
  const running = project()
    .write({ 'commandry.yml': settings, 'plugins/ping.ts': answering('ping', 'pong') })
    .start('run --watch', { PASSWORD: 'hunter2' });
  running.child.stdin!.end();
  const steve = await server.join('Steve');
  await running.logs('Joined');
  await steve.ask('!ping', 'pong');

  project().write({ 'commandry.yml': `${settings}prefix: '.'`, 'plugins/ping.ts': answering('ping', 'again') });
  await running.logs('Reloaded ping');
  await steve.ask('.ping', 'again');
  expect(server.lines.filter((line) => line === '/login hunter2')).toHaveLength(1);

  server.kick('Helper', 'multiplayer.disconnect.idling');
  expect(await running.logs('Kicked')).toMatch(/: You have been idle for too long!\.? Trying again in 2s\.$/);
  await running.logs('Joined');
  await steve.ask('.ping', 'again');

  const left = once(steve.bot, 'playerLeft');
  const { status, stderr } = await running.signal('SIGTERM');
  expect([status, (await left)[0].username]).toEqual([0, 'Helper']);
  expect(stderr).not.toContain('hunter2');
}, 120_000);

test('a bot that cannot join tries again after growing pauses, and stops on a signal meanwhile', async () => {
  const running = project()
    .write({ 'commandry.yml': `server: 127.0.0.1:${await rudePort()}` })
    .start('run');
  expect(await running.logs('Cannot join')).toMatch(/Trying again in 2s\.$/);
  expect(await running.logs('Cannot join')).toMatch(/Trying again in 4s\.$/);
  expect((await running.signal('SIGINT')).status).toBe(0);
});

test.each([
  ['mineflayer', 'version: 1.99', /^commandry: The bot cannot start: .*1\.99/m],
  ['flying-squid', '', /^commandry: The server cannot start on .*: another program is using that port\.$/m],
])('%s that cannot start says why, with no stack', async (platform, more, message) => {
  const settings = `platform: ${platform}\nserver: { host: 127.0.0.1, port: ${await rudePort()}, ${more} }`;
  const { status, stderr } = await project().write({ 'commandry.yml': settings }).run('run');
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\sat .*:\d+:\d+/);
});

test('a flying-squid server answers players and its console, and disables plugins before it closes', async () => {
  const running = project()
    .write({
      'commandry.yml': 'platform: flying-squid\nserver: { port: 0 }\nflying-squid: { online-mode: no, terrain: flat }',
      'plugins/ping.ts': answering('ping', 'pong'),
      'plugins/farewell.ts': `import { definePlugin } from 'commandry';
export const farewell = definePlugin({ name: 'farewell', disable: ({ manager }) => manager.platform?.broadcast('Farewell') });`,
    })
    .start('run');
  const port = Number(/127\.0\.0\.1:(\d+)/.exec(await running.logs('Listening'))![1]);
  const steve = new TestPlayer({ port, version }, 'Steve');
  cleanups.push(() => steve.quit());
  await steve.spawned();
  await steve.ask('/ping', 'pong');
  expect(await running.ask('ping')).toBe('pong');

  const kicked = once(steve.bot, 'kicked');
  expect(await running.signal('SIGINT')).toMatchObject({ status: 0, stdout: 'pong' });
  expect(JSON.stringify(await kicked)).toContain('Server closed');
  expect(steve.heard).toContain('Farewell');
}, 120_000);
