import { join } from 'node:path';
import { platformChecks } from 'commandry/testing';
import { SquidServer } from '../support/squid-server';

describe.each(['1.16.5', '1.21.4'])('flying-squid %s as a platform', (version) => {
  let server: SquidServer;

  beforeAll(async () => {
    const module = join(__dirname, 'conformance.fixture.ts');
    server = await SquidServer.start({
      version,
      module,
      options: { version },
      bare: true,
      settings: { 'view-distance': 1 },
    });
  });
  afterAll(() => server.stop());

  test.each(platformChecks.map(({ name }) => name))('%s', async (name) => {
    expect(await server.call('check', name)).toBe('passed');
  });
});
