import { attach } from '../attach';
import { type Stage, UNPACED, useStages } from '../stage.fixture';

const setStage = useStages();

function recordEvents({ manager }: Stage): string[] {
  const events: string[] = [];
  for (const name of ['join', 'leave', 'chat'] as const)
    manager.on(name, ({ player }) => events.push(`${name} ${player.name}`));
  manager.on('time', ({ time }) => events.push(`time ${time}`));
  return events;
}

describe('two bots of one manager on one server', () => {
  let stage: Stage;
  beforeEach(async () => {
    stage = await setStage('1.21.4', UNPACED);
    await stage.addBot('Bot2', { ...UNPACED, prefix: ['!', '#'] });
  });

  it('run each public line once, however often it is repeated', async () => {
    for (let count = 0; count < 3; count++) stage.server.say('Eve', '!echo again');
    await stage.server.sync();
    expect(stage.server.lines).toEqual(['again', 'again', 'again']);
  });

  it('run a line once when one hears it late, even after the other has gone', async () => {
    const line = stage.server.packets.player('chat', 'Eve', '!who');
    await stage.typedAfter(() => stage.server.send(line, 'Bot'));
    await stage.client.quit();
    await stage.clock.advance('20s');
    await stage.typedAfter(() => stage.server.send(line, 'Bot2'));
    expect(stage.sources).toHaveLength(1);
  });

  it('each answer their own whispers and their own prefix', async () => {
    const events = recordEvents(stage);
    await stage.typedAfter(() => stage.server.whisper('Eve', 'Bot', '!echo psst'));
    await stage.typedAfter(() => stage.server.whisper('Eve', 'Bot2', '!echo psst'));
    await stage.answersTo('Eve', '#echo hash');
    expect(stage.server.received.items.map(({ from }) => from)).toEqual(['Bot', 'Bot2', 'Bot2']);
    expect(events).toEqual([]);
  });

  it("ignore each other's lines", async () => {
    const events = recordEvents(stage);
    for (const name of ['Bot', 'Bot2']) for (const line of ['!who', 'hello']) await stage.answersTo(name, line);
    expect([stage.sources, events]).toEqual([[], []]);
  });

  it('announce each event once, before and after the first bot leaves', async () => {
    const events = recordEvents(stage);
    const visit = () =>
      stage.typedAfter(() => {
        stage.server.addPlayers('Alex');
        stage.server.say('Alex', 'hello');
        stage.server.setTime(7);
        stage.server.removePlayer('Alex');
      });
    const expected = ['join Alex', 'chat Alex', 'time 7', 'leave Alex'];
    await visit();
    expect(events).toEqual(expected);
    await stage.client.quit();
    await stage.server.sync();
    events.length = 0;
    await visit();
    expect(events).toEqual(expected);
    expect(stage.manager.platforms).toHaveLength(1);
  });
});

it('runs the same line on two servers twice', async () => {
  const [stage, other] = [await setStage(), await setStage()];
  const client = other.server.connect('Bot2');
  attach(client.bot, stage.manager);
  await client.spawned();
  await stage.answersTo('Eve', '!who');
  await other.answersTo('Eve', '!who');
  expect(stage.sources.map(({ platform }) => platform?.serverId)).toEqual([
    `localhost:${stage.server.port}`,
    `localhost:${other.server.port}`,
  ]);
});

it('carries on after a reconnect, with its cooldowns and known players, and greets nobody again', async () => {
  const stage = await setStage('1.20.2');
  stage.manager.command('daily', { cooldown: '1d' }, () => 'Here you are.');
  await stage.answersTo('Steve', '!daily');
  const events = recordEvents(stage);
  await stage.client.quit();
  expect(stage.manager.platforms).toEqual([]);
  await stage.typedAfter(() => stage.server.removePlayer('Eve'));

  const [, { platform }] = await stage.addBot('Bot');
  expect(stage.manager.platform).toBe(platform);
  expect(await stage.answersTo('Steve', '!daily')).toEqual([expect.stringContaining('Wait 1d')]);
  expect((await platform.knownPlayers()).map(({ name }) => name)).toContain('Eve');
  expect(events).toEqual([]);
});

it('takes those before the bot in a late first list as already there', async () => {
  const stage = await setStage('1.20.2');
  await stage.typedAfter(() => stage.server.send(['login', { ...stage.client.bot.registry.loginPacket, entityId: 9 }]));
  const events = recordEvents(stage);
  await stage.typedAfter(() => stage.server.addPlayers('Eve', 'Bot', 'Alex'));
  expect(events).toEqual(['join Alex']);
});
