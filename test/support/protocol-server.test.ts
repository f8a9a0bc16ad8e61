import { ProtocolServer } from './protocol-server';

describe.each(['1.16.5', '1.21.4'])('the protocol server on %s', (version) => {
  let server: ProtocolServer;
  beforeAll(async () => (server = await ProtocolServer.start({ version, clock: { monotonic: () => 0 } })));
  afterAll(() => server.stop());

  it('relays chat and whispers that a client renders as vanilla does', async () => {
    const steve = await server.join('Steve');
    expect(await steve.ask('hello', 'hello')).toBe('<Steve> hello');
    expect(await steve.ask('/tell Steve psst', 'psst')).toBe('Steve whispers to you: psst');
    await server.sync();
    expect(server.lines).toEqual(['hello', '/tell Steve psst']);
  });

  it.each([
    ['Colour', ['§cred'], 'multiplayer.disconnect.illegal_characters'],
    ['Long', ['x'.repeat(257)], 'disconnect.packetError'],
    ['Spam', Array(11).fill('again'), 'disconnect.spam'],
  ])('kicks %s', async (name, lines, reason) => {
    const player = await server.join(name);
    for (const line of lines) player.bot._client.chat(line);
    await expect(player.hears('never said')).rejects.toThrow('was kicked');
    expect(server.kicks.at(-1)).toEqual({ name, reason });
  });
});
